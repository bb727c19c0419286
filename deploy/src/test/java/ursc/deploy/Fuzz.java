package ursc.deploy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import ursc.deploy.text.BadInputException;

/** Damages a good file in many seeded ways. Set {@code ursc.fuzz.runs} for a longer run. */
public final class Fuzz {
    private static final int RUNS = Integer.getInteger("ursc.fuzz.runs", 400);
    private static final List<String> PIECES = List.of(
            "\n",
            "\r",
            " ",
            "\t",
            ",",
            ";",
            "\"",
            "'",
            "\\",
            "#",
            "%",
            "-",
            ".",
            "=",
            "{",
            "}",
            "[",
            "]",
            "<",
            ">",
            "&",
            "0",
            "1",
            "x",
            "\033",
            "1e99",
            "1e999",
            "NaN",
            "2147483648",
            "9223372036854775807",
            "$end",
            "/*",
            "--",
            "->");

    private Fuzz() {}

    /** The reader must succeed, or refuse with a message that names the file and is safe for a terminal. */
    public static void run(Path folder, String sample, Consumer<Path> reader) throws IOException {
        Path file = folder.resolve("damaged");
        int refused = 0;
        for (int seed = 0; seed < RUNS; seed++) {
            var random = new Random(seed * 0x9e3779b97f4a7c15L);
            // One character stands for one byte, so that the damage reaches the encoding too.
            var bytes = new StringBuilder(new String(sample.getBytes(UTF_8), ISO_8859_1));
            for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
                damage(bytes, random);
            }
            Files.writeString(file, bytes, ISO_8859_1);
            try {
                reader.accept(file);
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith(file + ":").doesNotContainPattern("\\p{Cntrl}");
                refused++;
            } catch (RuntimeException e) {
                throw new AssertionError("seed " + seed + " broke the reader with:\n" + bytes, e);
            }
        }
        assertThat(refused).as("files refused").isStrictlyBetween(0, RUNS);
    }

    private static void damage(StringBuilder bytes, Random random) {
        int from = random.nextInt(bytes.length() + 1);
        int to = Math.min(bytes.length(), from + random.nextInt(12));
        switch (random.nextInt(8)) {
            case 0 -> bytes.setLength(from);
            case 1 -> bytes.insert(from, (char) random.nextInt(256));
            case 2, 3 -> bytes.delete(from, to);
            case 4 -> bytes.insert(random.nextInt(bytes.length() + 1), bytes.substring(from, to));
            case 5 -> bytes.replace(from, to, PIECES.get(random.nextInt(PIECES.size())));
            default -> bytes.insert(from, PIECES.get(random.nextInt(PIECES.size())));
        }
    }
}
