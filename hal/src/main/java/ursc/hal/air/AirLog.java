package ursc.hal.air;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import ursc.hal.Clock;
import ursc.hal.HalException;

/**
 * The latest keyings of all senders, as a ring in a file that each of them maps.
 *
 * <p>The file is 64-bit words: a magic number, the count of senders that have joined, the count of entries, and the
 * ring. An entry is one word and is written by one compare-and-swap, so a process killed at any moment leaves neither a
 * lock nor half an entry. From its top bit down it holds the time (42 bits), the sender (20), whether the carrier is on,
 * and a bit that flips with each lap of the ring.
 */
final class AirLog {
    static final String FILE_NAME = "medium";
    static final int ENTRIES = 1 << 14;

    private static final long MAGIC = 0x3172696163737275L; // "urscair1"
    private static final int SENDERS_AT = 8;
    private static final int COUNT_AT = 16;
    private static final int RING_AT = 24;
    private static final int FILE_BYTES = RING_AT + ENTRIES * Long.BYTES;

    private static final int TIME_SHIFT = 22;
    private static final int SENDER_SHIFT = 2;
    private static final int SENDER_MASK = (1 << 20) - 1;
    private static final long ON = 2;
    private static final long LAP = 1;

    private static final VarHandle WORD = MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final ByteBuffer words;

    private AirLog(ByteBuffer words) {
        this.words = words;
    }

    static AirLog open(Path folder) throws HalException {
        Path file = folder.resolve(FILE_NAME);
        try {
            Files.createDirectories(folder);
            try (FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE)) {
                long size = channel.size();
                if (size == 0 || size == FILE_BYTES) {
                    ByteBuffer words = channel.map(FileChannel.MapMode.READ_WRITE, 0, FILE_BYTES);
                    long magic = (long) WORD.compareAndExchange(words, 0, 0L, MAGIC);
                    if (magic == 0 || magic == MAGIC) {
                        return new AirLog(words);
                    }
                }
            }
        } catch (IOException e) {
            throw new HalException(
                    "cannot share the air through " + file + " (" + reason(e)
                            + "); give --air a folder that every node may write to, such as /dev/shm/ursc",
                    e);
        }
        throw new HalException(file + " is some other file; move it, or give --air another folder");
    }

    /** The JDK's own message for these is only the path. */
    private static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        return failure instanceof FileAlreadyExistsException
                ? "its folder is a file"
                : String.valueOf(failure.getMessage());
    }

    /** A number that tells a new sender from the others. */
    int join() {
        return (int) (long) WORD.getAndAdd(words, SENDERS_AT, 1L) & SENDER_MASK;
    }

    /** Adds an entry. It is stamped after the one before it was seen, so the log is in order of time. */
    void append(int sender, boolean on, Clock clock) {
        while (true) {
            long index = count();
            long old = entry(index);
            if (!isWritten(index, old) && index == (long) WORD.getVolatile(words, COUNT_AT)) {
                long entry = (clock.nanos() << TIME_SHIFT) | ((long) sender << SENDER_SHIFT) | (on ? ON : 0);
                if (WORD.compareAndSet(words, offset(index), old, entry | (~old & LAP))) {
                    return;
                }
            }
        }
    }

    /** How many entries there have ever been. Whoever looks brings the count up to date, so no writer is waited for. */
    long count() {
        while (true) {
            long count = (long) WORD.getVolatile(words, COUNT_AT);
            if (!isWritten(count, entry(count))) {
                return count;
            }
            WORD.compareAndSet(words, COUNT_AT, count, count + 1);
        }
    }

    /** The entry of that index, unless {@link #ENTRIES} more have been added since. */
    long entry(long index) {
        return (long) WORD.getVolatile(words, offset(index));
    }

    /** An entry's time, given that it is in the 73 minutes up to {@code nowNanos}. */
    static long nanos(long entry, long nowNanos) {
        return nowNanos - (((nowNanos - (entry >>> TIME_SHIFT)) << TIME_SHIFT) >>> TIME_SHIFT);
    }

    static int sender(long entry) {
        return (int) (entry >>> SENDER_SHIFT) & SENDER_MASK;
    }

    static boolean isOn(long entry) {
        return (entry & ON) != 0;
    }

    private static boolean isWritten(long index, long entry) {
        return ((index & ENTRIES) == 0) == ((entry & LAP) != 0);
    }

    private static int offset(long index) {
        return RING_AT + (int) (index & (ENTRIES - 1)) * Long.BYTES;
    }
}
