package ursc.codegen.construct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ursc.codegen.code.Alpha;
import ursc.codegen.construct.PaperConstruction.Result;
import ursc.codegen.verify.Certificate;
import ursc.codegen.verify.CollisionBound.Segments;
import ursc.codegen.verify.Progress;
import ursc.codegen.verify.Verifier;

class PaperConstructionTest {
    private static PaperConstruction paper(int nodes, int contenders, OptionalInt length, OptionalDouble c, long seed) {
        return new PaperConstruction(nodes, contenders, length, Alpha.DEFAULT, c, 0.01, seed);
    }

    private static PaperConstruction searching(int nodes, int contenders) {
        return paper(nodes, contenders, OptionalInt.empty(), OptionalDouble.empty(), Constructions.DEFAULT_SEED);
    }

    private static PaperConstruction withC(double c, long seed) {
        return paper(8, 3, OptionalInt.empty(), OptionalDouble.of(c), seed);
    }

    @ParameterizedTest
    @CsvSource({"8, 3", "16, 4", "4, 4"})
    void theVerifierCertifiesItWithinThePapersQuadraticElongation(int nodes, int contenders) {
        Result result = searching(nodes, contenders).run(Progress.NONE).orElseThrow();
        Certificate certificate =
                Verifier.certify(result.code(), contenders, Alpha.DEFAULT).orElseThrow();
        assertThat(result.contenders()).isEqualTo(contenders);
        double unit = result.c() / Math.pow(0.375, 2.01) * Math.log(nodes);
        for (Segments each : result.segments()) {
            assertThat((double) each.tau2()).isCloseTo(unit * each.k() * each.k(), within(1.0));
            assertThat(certificate.elongation(each.k())).isLessThanOrEqualTo(each.tau2());
        }
        assertThat(certificate.elongation(contenders)).isGreaterThan(certificate.elongation(2) * contenders / 2);
    }

    @Test
    @Tag("system")
    void itServes32NodesWith6Contenders() {
        theVerifierCertifiesItWithinThePapersQuadraticElongation(32, 6);
    }

    @Test
    void eachBitIsOneWithThePapersProbability() {
        int columns = 20_000;
        int[] ones = new int[200];
        var random = new Random(1);
        for (int column = 0; column < columns; column++) {
            for (int r : searching(8, 3).column(ones.length, random)) {
                ones[r]++;
            }
        }
        for (int r = 0; r < ones.length; r++) {
            double p = Math.sqrt(1 / (Math.floor(r / Math.log(8)) + 1));
            assertThat((double) ones[r] / columns).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / columns)));
        }
    }

    @Test
    void theReportedCAndTheSeedGiveTheSameCodeAgain() {
        Result found = searching(8, 3).run(Progress.NONE).orElseThrow();
        assertThat(withC(found.c(), Constructions.DEFAULT_SEED).run(Progress.NONE))
                .contains(found);
        assertThat(Constructions.paper(8, 3, Alpha.DEFAULT)).isEqualTo(found.code());
        assertThat(withC(200, 1).run(Progress.NONE).orElseThrow().code())
                .isNotEqualTo(withC(200, 2).run(Progress.NONE).orElseThrow().code());
    }

    @Test
    void attemptsEndWhenCIsTooSmall() {
        assertThat(withC(10, 1).run(Progress.NONE)).isEmpty();
    }

    @Test
    void aGivenLengthServesTheMostContendersThatFit() {
        // With c = 200, tau2 is 47,785 for 4 contenders and 74,665 for 5.
        Result result = paper(8, 2, OptionalInt.of(70_000), OptionalDouble.of(200), 1)
                .run(Progress.NONE)
                .orElseThrow();
        assertThat(result.code().length()).isEqualTo(70_000);
        assertThat(result.contenders()).isEqualTo(4);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> paper(8, 5, OptionalInt.of(70_000), OptionalDouble.of(200), 1)
                        .run(Progress.NONE))
                .withMessageContaining("need a length of at least 7466");
    }

    @ParameterizedTest
    @CsvSource({"4096, 32, the method auto", "512, 8, fewer codewords"})
    void aFleetTooLargeIsRefusedBeforeAnyMatrixIsDrawn(int nodes, int contenders, String advice) {
        Progress mustNotStart = (stage, done, total) -> {
            throw new AssertionError(stage);
        };
        assertThatIllegalArgumentException()
                .isThrownBy(() -> searching(nodes, contenders).run(mustNotStart))
                .withMessageContaining(advice);
    }
}
