package ursc.deploy.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Decodes in one pass. In a file that marks no encoding, a byte that is not UTF-8 is taken as Windows-1252, so the
 * choice needs no look at the whole file.
 */
final class DecodingReader extends Reader {
    /** Western words have accents here and there. This many in a row are another alphabet's code page. */
    private static final int FOREIGN_RUN = 4;

    /** What bytes that Windows-1252 lacks or hardly uses decode to. They begin Japanese characters. */
    private static final String SHIFT_JIS = "\ufffd\u0192";

    private final Path file;
    private final InputStream source;
    private final long maxBytes;
    private final ByteBuffer bytes;
    private final CharBuffer chars = CharBuffer.allocate(1 << 14).limit(0);
    private final CharsetDecoder decoder;
    private final boolean marked;
    private long totalBytes;
    private long line = 1;
    private boolean ended;
    private boolean afterReturn;
    private boolean inComment;
    private boolean codePage;
    private int accents;

    /** {@code head} holds the bytes already taken from {@code source}, and becomes the buffer. */
    DecodingReader(Path file, InputStream source, ByteBuffer head, long maxBytes) {
        Optional<Charset> charset = Encoding.of(head);
        this.file = file;
        this.source = source;
        this.maxBytes = maxBytes;
        this.bytes = head;
        this.decoder = charset.orElse(StandardCharsets.UTF_8).newDecoder();
        this.marked = charset.isPresent();
        this.totalBytes = head.limit();
    }

    @Override
    public int read(char[] target, int offset, int length) {
        if (length > 0 && !fill()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    @Override
    public int read() {
        return fill() ? chars.get() : -1;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private boolean fill() {
        while (!chars.hasRemaining()) {
            if (totalBytes > maxBytes) {
                throw TextFile.tooLarge(file, maxBytes);
            }
            if (ended && !bytes.hasRemaining()) {
                return false;
            }
            var result = decoder.decode(bytes, chars.clear(), ended);
            if (result.isError() && !marked && chars.hasRemaining()) {
                chars.put(western(bytes.get()));
                codePage = true;
            }
            tidy();
            if (result.isError() && marked) {
                throw new BadInputException(
                        file, line, "is not valid " + decoder.charset() + " here; save the file as UTF-8");
            }
            if (result.isUnderflow() && !ended) {
                readBytes();
            }
        }
        return true;
    }

    private void readBytes() {
        try {
            bytes.compact();
            int count = source.read(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
            ended = count < 0;
            totalBytes += Math.max(count, 0);
            bytes.position(bytes.position() + Math.max(count, 0)).flip();
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    /** Makes line ends uniform and drops marks, in place, leaving the buffer ready to read. */
    private void tidy() {
        char[] text = chars.array();
        int end = chars.position();
        int kept = 0;
        for (int i = 0; i < end; i++) {
            char c = text[i];
            boolean secondHalf = afterReturn && c == '\n';
            afterReturn = c == '\r';
            if (c > '#' && c < 0x80) {
                accents = 0;
                text[kept++] = c;
            } else if (!secondHalf && c != '\ufeff' && c != 0x1a) {
                text[kept++] = checked(afterReturn ? '\n' : c);
            }
        }
        chars.position(0).limit(kept);
    }

    private char checked(char c) {
        accents = c < 0x80 ? 0 : accents + 1;
        if (c == '\n') {
            line++;
            inComment = false;
            codePage = false;
        } else if (c == '#') {
            inComment = true;
        } else if (c < '\b') {
            throw new BadInputException(
                    file,
                    line,
                    "is not text; export a workbook as CSV, a sigrok session as VCD, and unpack an archive");
        } else if ((accents >= FOREIGN_RUN || SHIFT_JIS.indexOf(c) >= 0) && codePage && !inComment) {
            throw new BadInputException(
                    file, line, "is neither UTF-8 nor Windows-1252, so its code page is unknown; save it as UTF-8");
        }
        return c;
    }

    private static char western(byte b) {
        return new String(new byte[] {b}, Charset.forName("windows-1252")).charAt(0);
    }
}
