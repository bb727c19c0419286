package ursc.deploy.text;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a file's encoding from its first bytes. */
final class Encoding {
    private static final int SAMPLE_BYTES = 256;

    private Encoding() {}

    /** The encoding that the file marks or shows; none for UTF-8 or a code page, which begin alike. */
    static Optional<Charset> of(ByteBuffer head) {
        var start = new String(
                head.array(), head.arrayOffset(), Math.min(head.limit(), SAMPLE_BYTES), StandardCharsets.ISO_8859_1);
        if (start.startsWith("\u00ff\u00fe\0\0") || start.startsWith("\0\0\u00fe\u00ff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            return Optional.of(StandardCharsets.UTF_8);
        }
        return start.startsWith("<?xml") ? declared(start) : unmarkedUtf16(start);
    }

    private static Optional<Charset> declared(String start) {
        // A declaration that can be read byte by byte is wrong if it says UTF-16, and often stale if it says UTF-8.
        Matcher name = Pattern.compile("(?i)<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!utf)([a-z][\\w.-]*)")
                .matcher(start);
        return name.lookingAt() && Charset.isSupported(name.group(1))
                ? Optional.of(Charset.forName(name.group(1)))
                : Optional.empty();
    }

    /** In UTF-16 every digit, space and Latin letter has a zero byte, always on the same side. */
    private static Optional<Charset> unmarkedUtf16(String start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length(); i++) {
            zeros[i & 1] += start.charAt(i) == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most * 8 <= start.length() || Math.min(zeros[0], zeros[1]) * 4 > most) {
            return Optional.empty();
        }
        return Optional.of(most == zeros[0] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
}
