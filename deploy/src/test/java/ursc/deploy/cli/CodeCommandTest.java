package ursc.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs {@code code} and {@code contend}. In a command here, a word that starts with @ names a file in the folder. */
class CodeCommandTest {
    @TempDir
    Path folder;

    private Run ursc(String command) {
        return Run.ursc(List.of(command.split(" ")).stream()
                .map(word -> word.startsWith("@") ? folder.resolve(word.substring(1)) : word)
                .toArray());
    }

    @BeforeEach
    void writeASmallCode() throws IOException {
        Files.writeString(
                folder.resolve("small.json"),
                "{\"length\": 300, \"codewords\": [[0, 3, 6, 9], [0, 12, 24, 36], [0, 15, 30, 45], [0, 21, 42, 63]]}");
    }

    @Test
    void generateWritesACodeThatVerifiesTheSame() {
        Run generated = ursc("code generate --nodes 64 --contenders 8 --alpha 1 --out @code.json --json");
        Run verified = ursc("code verify @code.json --json");
        assertThat(List.of(generated.exit(), verified.exit())).containsOnly(Exit.YES);
        JsonNode json = verified.json();
        assertThat(json.get("verdict").asText()).isEqualTo("certified");
        assertThat(json.get("length").asInt()).isEqualTo(1395);
        assertThat(json.get("elongation").fieldNames()).toIterable().containsExactly("2", "3", "4", "5", "6", "7", "8");
        assertThat(json.at("/clean_frames/8").asInt()).isEqualTo(1);
        json.fieldNames()
                .forEachRemaining(key -> assertThat(generated.json().get(key)).isEqualTo(json.get(key)));
    }

    @Test
    void thePapersMethodReportsACThatGivesTheSameFileAgain() {
        JsonNode found = ursc("code generate --nodes 8 --contenders 3 --method paper --out @a.json --json")
                .json();
        assertThat(found.get("verdict").asText()).isEqualTo("certified");
        assertThat(found.at("/paper_elongation/3").asInt())
                .isEqualTo(found.get("length").asInt() - 1);
        ursc("code generate --nodes 8 --contenders 3 --method paper --out @b.json --c " + found.get("c"));
        assertThat(folder.resolve("b.json")).hasSameBinaryContentAs(folder.resolve("a.json"));
    }

    @Test
    void withoutContendersThePapersCodeServesAllNodesOrThoseThatFitTheLength() {
        String command = "code generate --method paper --c 200 --out @a.json --json --nodes ";
        assertThat(ursc(command + "4").json().get("contenders").asInt()).isEqualTo(4);
        assertThat(ursc(command + "8 --length 30000").json().get("contenders").asInt())
                .isEqualTo(3);
    }

    @Test
    void aCThatIsTooSmallIsANoAndWritesNothing() {
        Run run = ursc("code generate --nodes 8 --contenders 3 --method paper --c 5 --out @a.json");
        assertThat(run.exit()).isEqualTo(Exit.NO);
        assertThat(run.out()).contains("raise --c");
        assertThat(folder.resolve("a.json")).doesNotExist();
    }

    @Test
    void aRefutedCodeShowsItsWitnessAndHowFarItIsCertified() {
        Run run = ursc("code verify @small.json --contenders 4");
        assertThat(run.exit()).isEqualTo(Exit.NO);
        assertThat(run.out()).contains("Refuted", "loses 3 of its 4 ones", "shifted by", "up to 3 contenders");
        assertThat(ursc("code verify @small.json --contenders 4 --alpha 1").exit())
                .isEqualTo(Exit.YES);
    }

    @Test
    void exportTakesItsFormatAndClassNameFromTheFileName() {
        assertThat(ursc("code export @small.json --out @Lab.java").exit()).isEqualTo(Exit.YES);
        assertThat(folder.resolve("Lab.java")).content().contains("class Lab ", "{0, 21, 42, 63}");
        assertThat(ursc("code export @small.json --format c --node 2").out()).contains("URSC_NODE 2", "0, 12, 24, 36");
    }

    @Test
    void contendStaysWithinItsBoundAndASeedReplaysIt() {
        Run run = ursc("contend @small.json --stations 3 --successes 5 --seed 7 --json");
        assertThat(run.exit()).isEqualTo(Exit.YES);
        // Two clean frames a pass; then the slowest codeword may lose two more, and succeed at position 42.
        assertThat(run.json().get("bound_slots").asInt()).isEqualTo(2 * 300 + 43);
        assertThat(run.json().get("worst_slots").asInt()).isBetween(600, 643);
        assertThat(run.json().get("late").asInt()).isZero();
        assertThat(ursc("contend @small.json --stations 3 --successes 5 --seed 7 --json"))
                .isEqualTo(run);
    }

    @Test
    void contendPrintsNoBoundThatTheCertificateDoesNotGive() {
        Run run = ursc("contend @small.json --stations 4 --successes 1 --json");
        assertThat(run.exit()).isEqualTo(Exit.NO);
        assertThat(run.json().get("bound_slots").isNull()).isTrue();
        assertThat(run.json().get("reason").asText()).contains("certified for 3 contenders");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    code generate --nodes 5000 --contenders 8 --out @x | nodes must be from 2 to 4096
                    code generate --nodes 4096 --contenders 4096 --out @x | use fewer contenders
                    code generate --nodes 4096 --contenders 32 --method paper --out @x | the method auto
                    code generate --nodes 8 --out @x | pass --contenders
                    code generate --nodes 8 --contenders 3 --c 9 --out @x | add --method paper
                    code generate --nodes 8 --contenders 3 --alpha 2 --out @x | at most 1
                    code generate --nodes 8 --method paper --c NaN --out @x | c must be above 0
                    code generate --nodes 8 --method paper --epsilon 0 --out @x | epsilon must be above 0
                    code generate --nodes 8 --method paper --length -1 --out @x | need a length of at least
                    code verify @small.json | pass --contenders
                    code verify @small.json --contenders 5 | number of codewords, 4
                    code verify @missing.json | no such file
                    code export @small.json | pass --format
                    code export @small.json --format csv --node 5 | from 1 to 4
                    code export @small.json --format java --name a;b | class name
                    code export @small.json --format csv --out @small.json | the code file itself
                    contend @small.json --stations 5 --successes 1 | --stations must be from 1
                    contend @small.json --stations 2 --successes 0 | at least 1
                    """)
    void badUsageGetsExit2AndTheMend(String command, String mend) {
        Run run = ursc(command);
        assertThat(run.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(run.err()).contains(mend).doesNotContain("Exception");
        assertThat(folder.resolve("x")).doesNotExist();
    }

    @Test
    void progressAppearsOnlyEveryFewSeconds() {
        List<String> lines = new ArrayList<>();
        var nanos = new AtomicLong(-5);
        var progress = new ProgressLines(lines::add, nanos::get);
        for (int second = 0; second < 6; second++, nanos.addAndGet(1_000_000_000)) {
            progress.report("counting", second, 10);
        }
        assertThat(lines).containsExactly("counting: 20%", "counting: 40%");
    }
}
