package ursc.runtime.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Gets the bytes of an argument as it was typed. The JVM decodes arguments by the locale, and under cron, systemd or a
 * bare ssh that is ASCII, which turns every other byte into U+FFFD. The kernel still has the original.
 */
final class TypedText {
    private static final char UNDECODED = 0xFFFD;

    private TypedText() {}

    static byte[] utf8(String argument) throws UsageException {
        if (argument.indexOf(UNDECODED) < 0) {
            return argument.getBytes(UTF_8);
        }
        try {
            return recover(argument, Files.readAllBytes(Path.of("/proc/self/cmdline")));
        } catch (IOException e) {
            throw new UsageException("the text cannot be read in this locale; set LC_ALL=C.UTF-8, or use --hex");
        }
    }

    /** Finds the word of a raw command line that the JVM made {@code argument} of. */
    static byte[] recover(String argument, byte[] commandLine) throws UsageException {
        String[] words = new String(commandLine, ISO_8859_1).split("\0", -1);
        for (int i = words.length - 1; i >= 0; i--) {
            byte[] word = words[i].getBytes(ISO_8859_1);
            String text = new String(word, UTF_8);
            boolean same = argument.equals(new String(word, US_ASCII)) || argument.equals(text);
            if (same && Arrays.equals(text.getBytes(UTF_8), word)) {
                return word;
            }
        }
        throw new UsageException("the text is neither UTF-8 nor in this locale's encoding; convert it, or use --hex");
    }
}
