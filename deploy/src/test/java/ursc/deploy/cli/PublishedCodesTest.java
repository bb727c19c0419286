package ursc.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;
import ursc.deploy.PublicData;
import ursc.deploy.codefile.CodeFile;

/** Codes that other people found, with correlations that were computed elsewhere. */
class PublishedCodesTest {
    private final ObjectMapper mapper = new ObjectMapper();
    private JsonNode published;

    @TempDir
    Path folder;

    @BeforeEach
    void readThePublishedCodes() throws IOException {
        published = mapper.readTree(PublicData.file("published-codes.json").toFile());
        assertThat(published).isNotEmpty();
    }

    private JsonNode verify(String json, int contenders) throws IOException {
        Path file = Files.writeString(folder.resolve("code.json"), json);
        return Run.ursc("code", "verify", file, "--contenders", contenders, "--alpha", 1, "--json")
                .json();
    }

    private JsonNode verify(int length, int[][] words, int contenders) throws IOException {
        return verify(CodeFile.toJson(Code.of(length, words), contenders, Alpha.ONE), contenders);
    }

    private int[][] tripled(JsonNode entry) {
        return Arrays.stream(mapper.convertValue(entry.get("codewords"), int[][].class))
                .map(word -> Arrays.stream(word).map(x -> 3 * x).sorted().toArray())
                .toArray(int[][]::new);
    }

    private static int mostContenders(JsonNode entry, int[][] words) {
        int weight = Arrays.stream(words).mapToInt(word -> word.length).min().orElseThrow();
        return Math.min(
                words.length, (weight - 1) / entry.get("cross_correlation").asInt() + 1);
    }

    @Test
    void eachGivesItsListedSlippedCorrelation() throws IOException {
        for (JsonNode entry : published) {
            assertThat(verify(entry.toString(), 2).get("correlation"))
                    .as(entry.get("name").asText())
                    .isEqualTo(entry.get("slipped_cross_correlation"));
        }
    }

    @Test
    void tripledEachIsCertifiedForAsManyContendersAsItsPlainCorrelationAllows() throws IOException {
        for (JsonNode entry : published) {
            int[][] words = tripled(entry);
            JsonNode found = verify(3 * entry.get("length").asInt(), words, mostContenders(entry, words));
            assertThat(found.get("verdict").asText())
                    .as(entry.get("name").asText())
                    .isEqualTo("certified");
            assertThat(found.get("correlation")).isEqualTo(entry.get("cross_correlation"));
        }
    }

    /** The last codeword becomes a patchwork of pieces of the others, each piece shifted and one position off. */
    @Test
    void withAPlantedFaultEachIsRefutedByAWitnessThatChecksOut() throws IOException {
        for (JsonNode entry : published) {
            int length = 3 * entry.get("length").asInt();
            int[][] words = tripled(entry);
            int contenders = mostContenders(entry, words);
            int pieces = Math.min(2, contenders - 1);
            words[words.length - 1] = IntStream.range(0, words[0].length)
                    .map(i -> (words[i % pieces][i] + 7 * (i % pieces) + (i == 0 ? 1 : 0)) % length)
                    .distinct()
                    .toArray();

            JsonNode found = verify(length, words, contenders);
            assertThat(found.get("verdict").asText())
                    .as(entry.get("name").asText())
                    .isEqualTo("refuted");
            int victim = found.at("/witness/codeword").asInt();
            Set<Integer> members = new HashSet<>(Set.of(victim));
            Set<Integer> covered = new HashSet<>();
            for (JsonNode other : found.at("/witness/others")) {
                members.add(other.get("codeword").asInt());
                for (int x : words[other.get("codeword").asInt()]) {
                    IntStream.rangeClosed(-1, 1)
                            .forEach(slip -> covered.add(
                                    Math.floorMod(x + other.get("shift").asInt() + slip, length)));
                }
            }
            assertThat(members).hasSize(contenders);
            assertThat(covered).containsAll(Arrays.stream(words[victim]).boxed().toList());
        }
    }
}
