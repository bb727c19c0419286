package ursc.runtime.table;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import ursc.hal.Wiring;
import ursc.runtime.frame.FrameFormat;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;

/** The bytes of a node table, as docs/formats.md lays them out. A table has exactly one encoding. */
public final class TableFile {
    /** The format version that this release writes. */
    public static final int VERSION = 1;

    private static final byte[] MAGIC = "URSC".getBytes(US_ASCII);
    private static final int FIXED_BYTES = 52;
    private static final int MAX_GAP_BYTES = 5;
    private static final int MAX_BYTES = 1 << 20;
    private static final int FINGERPRINT_BYTES = 8;
    private static final String MEND = "; copy the table again from the plan, or run `ursc plan` anew";

    // A value's place in these lists is its code in the file, whatever becomes of the enums.
    private static final List<Framing> FRAMINGS = List.of(Framing.PAPER, Framing.CHECKED);
    private static final List<Wiring.Pull> PULLS = List.of(Wiring.Pull.NONE, Wiring.Pull.UP, Wiring.Pull.DOWN);

    private static final int TX_ACTIVE_LOW = 1;
    private static final int RX_ACTIVE_LOW = 2;
    private static final int OPEN_DRAIN = 4;

    private TableFile() {}

    /** Reads a table. The message of a failure starts with the file's name. */
    public static NodeTable read(Path file) throws TableException {
        try (InputStream in = Files.newInputStream(file)) {
            return decode(in.readNBytes(MAX_BYTES));
        } catch (NoSuchFileException e) {
            throw new TableException(file + ": no such file; tables are in a plan's nodes folder");
        } catch (AccessDeniedException e) {
            throw new TableException(file + ": permission denied; make the table readable by this user");
        } catch (IOException e) {
            throw new TableException(file + ": " + e.getMessage() + "; name a table such as PLAN/nodes/1.ursc");
        } catch (TableException e) {
            throw new TableException(file + ": " + e.getMessage());
        }
    }

    public static NodeTable decode(byte[] bytes) throws TableException {
        if (bytes.length <= MAGIC.length || !Arrays.equals(bytes, 0, MAGIC.length, MAGIC, 0, MAGIC.length)) {
            throw new TableException("not a node table (it does not start with URSC)" + MEND);
        }
        int end = bytes.length - Integer.BYTES;
        if (ByteBuffer.wrap(bytes).getInt(end) != crc32(bytes, end) || end <= MAGIC.length) {
            throw new TableException("the table is damaged or cut short (its checksum does not match)" + MEND);
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, MAGIC.length, end - MAGIC.length);
        int version = u8(in);
        if (version != VERSION) {
            throw new TableException("the table has format version " + version + ", and this release reads version "
                    + VERSION + "; upgrade ursc");
        }
        try {
            NodeTable table = fields(in);
            if (!Arrays.equals(encode(table), bytes)) {
                throw new TableException("the table holds bytes that no planner writes" + MEND);
            }
            return table;
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new TableException("the table has a field that is missing or unknown" + MEND);
        } catch (IllegalArgumentException e) {
            throw new TableException("the table is inconsistent (" + e.getMessage() + ")" + MEND);
        }
    }

    public static byte[] encode(NodeTable table) {
        FrameFormat format = table.format();
        Timing timing = table.timing();
        Wiring wiring = table.wiring();
        byte[] name = format.network().getBytes(UTF_8);
        ByteBuffer out = ByteBuffer.allocate(
                FIXED_BYTES + name.length + MAX_GAP_BYTES * table.positions().size());
        out.put(MAGIC).put((byte) VERSION);
        out.putShort((short) table.id()).putShort((short) format.nodes()).putShort((short) table.maxNeighbors());
        out.put((byte) FRAMINGS.indexOf(format.framing())).put((byte) format.leadInSlots());
        putMessages(out, format.messages());
        out.putInt((int) timing.slotNanos()).putLong(timing.positionNanos()).putInt(timing.lengthPositions());
        out.put((byte) timing.guardSlots()).putInt(timing.clockPpb());
        out.put((byte) wiring.txPin()).put((byte) wiring.rxPin());
        out.put((byte) ((wiring.txActiveLow() ? TX_ACTIVE_LOW : 0)
                | (wiring.rxActiveLow() ? RX_ACTIVE_LOW : 0)
                | (wiring.openDrain() ? OPEN_DRAIN : 0)));
        out.put((byte) PULLS.indexOf(wiring.pull()));
        out.put((byte) name.length).put(name);
        putPositions(out, table.positions());
        out.putInt(crc32(out.array(), out.position()));
        return Arrays.copyOf(out.array(), out.position());
    }

    /** The first 16 hex digits of the file's SHA-256, so that {@code sha256sum} can check it too. */
    public static String fingerprint(NodeTable table) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(encode(table));
            return HexFormat.of().formatHex(digest, 0, FINGERPRINT_BYTES);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    private static NodeTable fields(ByteBuffer in) {
        int id = in.getChar();
        int nodes = in.getChar();
        int maxNeighbors = in.getChar();
        Framing framing = FRAMINGS.get(u8(in));
        int leadInSlots = u8(in);
        MessageFormat messages = messages(framing, u8(in), u8(in), u8(in));
        var timing = new Timing(in.getInt(), in.getLong(), in.getInt(), u8(in), in.getInt());
        Wiring wiring = wiring(u8(in), u8(in), u8(in), PULLS.get(u8(in)));
        byte[] name = new byte[u8(in)];
        in.get(name);
        var format = new FrameFormat(new String(name, UTF_8), nodes, framing, leadInSlots, messages);
        return new NodeTable(id, maxNeighbors, format, timing, positions(in), wiring);
    }

    private static Wiring wiring(int txPin, int rxPin, int flags, Wiring.Pull pull) {
        return new Wiring(
                txPin,
                rxPin,
                (flags & TX_ACTIVE_LOW) != 0,
                (flags & RX_ACTIVE_LOW) != 0,
                (flags & OPEN_DRAIN) != 0,
                pull);
    }

    private static MessageFormat messages(Framing framing, int messageBytes, int needed, int widthBits) {
        if (messageBytes == 0) {
            return new MessageFormat.None();
        }
        return framing == Framing.PAPER
                ? new MessageFormat.Pieces(messageBytes, widthBits)
                : new MessageFormat.Fragments(messageBytes, needed, widthBits);
    }

    private static void putMessages(ByteBuffer out, MessageFormat messages) {
        out.put((byte) messages.messageBytes());
        if (messages instanceof MessageFormat.Fragments fragments) {
            out.put((byte) fragments.needed()).put((byte) fragments.indexBits());
        } else {
            out.put((byte) 0).put((byte) (messages instanceof MessageFormat.Pieces pieces ? pieces.pieceBits() : 0));
        }
    }

    private static List<Integer> positions(ByteBuffer in) {
        List<Integer> positions = new ArrayList<>();
        int position = 0;
        while (in.hasRemaining()) {
            int group;
            int shift = 0;
            do {
                group = u8(in);
                position += (group & 0x7F) << shift;
                shift += 7;
            } while (group >= 0x80);
            positions.add(position);
        }
        return positions;
    }

    private static void putPositions(ByteBuffer out, List<Integer> positions) {
        int previous = 0;
        for (int position : positions) {
            int gap = position - previous;
            for (; gap >= 0x80; gap >>>= 7) {
                out.put((byte) (gap | 0x80));
            }
            out.put((byte) gap);
            previous = position;
        }
    }

    private static int u8(ByteBuffer in) {
        return Byte.toUnsignedInt(in.get());
    }

    private static int crc32(byte[] bytes, int length) {
        var crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
