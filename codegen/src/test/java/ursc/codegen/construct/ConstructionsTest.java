package ursc.codegen.construct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;
import ursc.codegen.verify.Verifier;

class ConstructionsTest {
    /** The table in docs/codes.md. */
    @ParameterizedTest
    @CsvSource({
        "8, 3, 0.75, 96, 17",
        "8, 3, 1, 75, 13",
        "16, 4, 0.75, 360, 35",
        "16, 4, 1, 204, 20",
        "32, 6, 0.75, 1209, 80",
        "32, 6, 1, 759, 48",
        "64, 8, 0.75, 2109, 154",
        "64, 8, 1, 1395, 77",
        "256, 8, 0.75, 2436, 154",
        "256, 8, 1, 1518, 77",
        "256, 16, 0.75, 10980, 660",
        "256, 16, 1, 6486, 288",
        "1024, 16, 0.75, 10980, 660",
        "1024, 16, 1, 6486, 288",
        "4096, 32, 0.75, 46872, 2726",
        "4096, 32, 1, 27936, 1128"
    })
    void theShortestCodeHasTheDocumentedLength(
            int nodes, int contenders, BigDecimal share, int length, int lowerBound) {
        Alpha alpha = Alpha.of(share);
        Candidate shortest = Constructions.shortest(nodes, contenders, alpha, Constructions.DEFAULT_SEED);
        assertThat(shortest.length()).isEqualTo(length);
        assertThat(lowerBound(contenders, alpha)).isEqualTo(lowerBound);
        // The largest take too long for a unit test; the benchmark verifies them.
        if (nodes <= 256) {
            assertKeepsItsPromise(shortest, nodes, contenders, alpha);
        }
    }

    /** The least length at which some weight survives others that each take their average share; see the docs. */
    private static int lowerBound(int k, Alpha alpha) {
        for (int t = 3 * k - 2; ; t++) {
            for (int weight = k; weight <= t; weight++) {
                int cover = Math.max(weight, 3 * k - 2);
                int open = weight;
                for (int other = 1; other < k; other++) {
                    open -= (open * cover + t - 1) / t;
                }
                if (open > 0 && open > alpha.spareFrames(weight)) {
                    return t;
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 1", "8, 8, 1", "40, 4, 0.75", "140, 2, 0.5"})
    void everyCandidateKeepsItsPromise(int nodes, int contenders, BigDecimal share) {
        Alpha alpha = Alpha.of(share);
        List<Candidate> candidates = Constructions.candidates(nodes, contenders, alpha);
        candidates.stream()
                .filter(candidate -> candidate.weight() <= 12)
                .forEach(candidate -> assertKeepsItsPromise(candidate, nodes, contenders, alpha));
        assertThat(candidates.stream().map(Candidate::length)).isSorted();
        assertThat(candidates.stream().map(Candidate::weight))
                .containsAll(IntStream.rangeClosed(2 * contenders, 256).boxed().toList());
    }

    private static void assertKeepsItsPromise(Candidate candidate, int nodes, int contenders, Alpha alpha) {
        Code code = candidate.build();
        assertThat(code.size()).isEqualTo(nodes);
        assertThat(code.length()).isEqualTo(candidate.length());
        for (int c = 0; c < nodes; c++) {
            int[] ones = code.codeword(c);
            assertThat(ones).hasSize(candidate.weight());
            assertThat(IntStream.range(0, ones.length)
                            .map(i -> Math.floorMod(ones[(i + 1) % ones.length] - ones[i], code.length()))
                            .min()
                            .orElseThrow())
                    .isGreaterThanOrEqualTo(candidate.minGap());
        }
        assertThat(Verifier.certify(code, contenders, alpha).orElseThrow().cleanFrames(contenders))
                .as(candidate.toString())
                .isGreaterThanOrEqualTo(candidate.cleanFrames());
    }

    /** Golden values: a fleet that is planned again must get the codewords that its nodes already hold. */
    @ParameterizedTest
    @CsvSource({"8, 3, 1511735455", "64, 8, 1215642649", "256, 8, 1282299806"})
    void theSameArgumentsGiveTheSameCodewordsEverywhere(int nodes, int contenders, int hash) {
        Code code = Constructions.candidates(nodes, contenders, Alpha.DEFAULT)
                .get(0)
                .build();
        assertThat(Arrays.hashCode(code.codeword(nodes - 1))).isEqualTo(hash);
    }

    @Test
    void anotherSeedSearchesElsewhere() {
        assertThat(Constructions.shortest(8, 3, Alpha.ONE, 1).build())
                .isNotEqualTo(Constructions.shortest(8, 3, Alpha.ONE, 2).build());
    }

    @Test
    void theLeastWeightIsOfferedEvenAbove256() {
        assertThat(Constructions.candidates(300, 300, Alpha.ONE).get(0).weight())
                .isEqualTo(300);
    }

    @ParameterizedTest
    @CsvSource({
        "4096, 4096, 1, use fewer contenders",
        "64, 8, 0.000001, a higher alpha",
        "4097, 8, 1, nodes must be from 2 to 4096",
        "8, 9, 1, contenders must be from 2",
        "8, 1, 1, contenders must be from 2"
    })
    void argumentsPastTheLimitsAreRefusedWithTheMend(int nodes, int contenders, BigDecimal share, String mend) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Constructions.candidates(nodes, contenders, Alpha.of(share)))
                .withMessageContaining(mend);
    }
}
