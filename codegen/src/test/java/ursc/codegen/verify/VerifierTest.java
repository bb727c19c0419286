package ursc.codegen.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;
import ursc.codegen.verify.Verification.Verdict;

class VerifierTest {
    private static final Alpha HALF = Alpha.of(new BigDecimal("0.5"));
    private static final Alpha[] ALPHAS = {Alpha.ONE, Alpha.DEFAULT, HALF};

    private static Verification verify(Code code, int contenders, Alpha alpha) {
        return Verifier.verify(code, contenders, alpha, Progress.NONE);
    }

    private static Code smallCode(Random random) {
        int stride = random.nextBoolean() ? 3 : 1 + random.nextInt(4);
        return RandomCodes.draw(random, 3 + random.nextInt(2), (40 + random.nextInt(110)) / stride, stride, 4, 8);
    }

    @Test
    void everyVerdictAgreesWithTheDefinitionByBruteForce() {
        var random = new Random(1);
        Set<Verdict> seen = EnumSet.noneOf(Verdict.class);
        for (int round = 0; round < 250; round++) {
            Code code = smallCode(random);
            int contenders = 2 + random.nextInt(code.size() - 1);
            Alpha alpha = ALPHAS[random.nextInt(ALPHAS.length)];
            Verification found = verify(code, contenders, alpha);
            seen.add(found.verdict());
            found.certificate().ifPresent(VerifierTest::assertTrueToTheDefinition);
            switch (found.verdict()) {
                case CERTIFIED ->
                    assertThat(found.certificate().orElseThrow().contenders()).isEqualTo(contenders);
                case REFUTED ->
                    assertThat(Definition.isBrokenBy(found.witness().orElseThrow(), code, contenders, alpha))
                            .isTrue();
                // The search is exhaustive on codes this small, so no witness means that there is none.
                case UNPROVEN ->
                    assertThat(Definition.holds(code, contenders, alpha, code.length()))
                            .isTrue();
            }
        }
        assertThat(seen).containsExactly(Verdict.values());
    }

    private static void assertTrueToTheDefinition(Certificate certificate) {
        Code code = certificate.code();
        for (int k = 2; k <= certificate.contenders(); k++) {
            assertThat(Definition.holds(code, k, certificate.alpha(), certificate.elongation(k)))
                    .isTrue();
            for (int c = 0; c < code.size(); c++) {
                int reallyClean = code.weight(c) - Definition.worstCollisions(code, c, k, code.length());
                assertThat(certificate.cleanFrames(c, k)).isBetween(1, reallyClean);
            }
        }
    }

    @Test
    void theElongationIsTheLeastPrefixThatTheBoundCertifiesWithAnyHead() {
        var random = new Random(2);
        int compared = 0;
        for (int round = 0; round < 60; round++) {
            Code code = RandomCodes.draw(random, 4, 60 + random.nextInt(60), round % 3 == 0 ? 1 : 3, 7, 10);
            Alpha alpha = ALPHAS[round % 2];
            var certificate = verify(code, 4, alpha).certificate();
            for (int k = 2; k <= 4; k++) {
                int contenders = k;
                int least = IntStream.range(0, code.size())
                        .flatMap(c -> IntStream.of(code.codeword(c)))
                        .sorted()
                        .filter(last -> Definition.boundHolds(code, contenders, alpha, last))
                        .findFirst()
                        .orElse(-1);
                assertThat(certificate
                                .filter(found -> found.contenders() >= contenders)
                                .map(found -> found.elongation(contenders))
                                .orElse(-1))
                        .isEqualTo(least);
                compared += least < 0 ? 0 : 1;
            }
        }
        assertThat(compared).isGreaterThan(50);
    }

    @Test
    void aDenseHeadIsWrittenOffOnceAndNotForEachOther() {
        var random = new Random(3);
        int[][] words = new int[5][];
        for (int c = 0; c < words.length; c++) {
            IntStream tail = random.ints(1, 40_000).distinct().limit(24).map(x -> 25 * x);
            words[c] = IntStream.concat(IntStream.range(0, 12), tail).toArray();
        }
        // Four others that each took the 12 ones of the head would take more than all 36.
        Certificate certificate =
                Verifier.certify(Code.of(1_000_000, words), 5, Alpha.DEFAULT).orElseThrow();
        assertThat(certificate.cleanFrames(5)).isBetween(10, 20);
    }

    @Test
    void overTheWholeLengthAHeadOfAnySizeIsTried() {
        int[][] words = new int[3][];
        for (int c = 0; c < words.length; c++) {
            int step = 1000 + 3 * c;
            IntStream tail = IntStream.rangeClosed(1, 8).map(i -> 30_000 + 3 * step * i);
            words[c] = IntStream.concat(IntStream.range(0, 45).map(i -> 3 * i), tail)
                    .toArray();
        }
        // A head of 32 leaves 13 ones for each other to take, and one of 64 is more than the codeword has.
        Code code = Code.of(300_000, words);
        Certificate certificate = Verifier.certify(code, 3, Alpha.ONE).orElseThrow();
        assertThat(certificate.elongation(3)).isEqualTo(words[2][52]);
    }

    @Test
    void aDuplicateIsRefutedWhateverItsShift() {
        Code code = Code.of(60, new int[][] {{0, 3, 9, 21}, {0, 15, 33}, {7, 10, 16, 28}});
        Verification found = verify(code, 2, Alpha.ONE);
        assertThat(found.correlation()).isEqualTo(4);
        assertThat(found.certificate()).isEmpty();
        assertThat(Definition.isBrokenBy(found.witness().orElseThrow(), code, 2, Alpha.ONE))
                .isTrue();
    }

    @Test
    void aPeriodicCodewordDoesNotCollideWithItself() {
        Code code = Code.of(45, new int[][] {{0, 15, 30}, {0, 3, 12}, {0, 6, 27}});
        assertThat(Verifier.certify(code, 3, Alpha.ONE).orElseThrow().cleanFrames(3))
                .isEqualTo(1);
    }

    @Test
    void collisionsOfExactlyAlphaAreTooMany() {
        Code code = Code.of(300, new int[][] {{0, 3, 6, 9}, {0, 12, 24, 36}, {0, 15, 30, 45}, {0, 21, 42, 63}});
        assertThat(verify(code, 4, Alpha.of(new BigDecimal("0.7500000000000000000001")))
                        .verdict())
                .isEqualTo(Verdict.CERTIFIED);
        Verification found = verify(code, 4, Alpha.DEFAULT);
        assertThat(found.verdict()).isEqualTo(Verdict.REFUTED);
        assertThat(found.certificate().orElseThrow().contenders()).isEqualTo(3);
    }

    @Test
    void aCodeThatHoldsOnlyInAPrefixMeetsTheDefinitionButIsNotOfferedForPlans() {
        int[][] words = {{0, 3, 6, 300, 330, 390, 510, 750}, {0, 9, 18, 300, 330, 390, 510, 750}};
        Code code = Code.of(3000, words);
        Verification found = verify(code, 2, HALF);
        assertThat(found.verdict()).isEqualTo(Verdict.CERTIFIED);
        assertThat(found.certificate().orElseThrow().holdsOverWholePeriod()).isFalse();
        assertThat(Verifier.certify(code, 2, HALF)).isEmpty();
    }

    @Test
    void contendersBeyondTheCodeOrTheCertificateAreRefused() {
        Code code = Code.of(12, new int[][] {{0, 3}, {0, 6}});
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Verifier.certify(code, 3, Alpha.ONE))
                .withMessageContaining("from 2 to the number of codewords, 2");
        Certificate certificate = Verifier.certify(code, 2, Alpha.ONE).orElseThrow();
        assertThatIllegalArgumentException().isThrownBy(() -> certificate.elongation(3));
    }

    @Test
    void progressCountsEveryPair() {
        Set<Long> left = ConcurrentHashMap.newKeySet();
        Verifier.certify(RandomCodes.draw(new Random(4), 30, 500, 3, 5, 9), 2, Alpha.ONE, (stage, done, total) -> {
            if (stage.equals("counting pairs")) {
                left.add(total - done);
            }
        });
        assertThat(left).contains(0L).hasSizeGreaterThan(10).allMatch(pairs -> pairs >= 0);
    }
}
