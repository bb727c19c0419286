package ursc.codegen.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AlphaTest {
    /** In doubles, (1 - 0.9) * 10 is just below 1, and 0.07 * 100 just above 7. */
    @ParameterizedTest
    @CsvSource({"0.9, 10, 1, 8", "0.07, 100, 93, 6", "0.75, 19, 4, 14", "1, 15, 0, 14"})
    void sharesAreExact(BigDecimal share, int weight, int spare, int maxCollisions) {
        assertThat(Alpha.of(share).spareFrames(weight)).isEqualTo(spare);
        assertThat(Alpha.of(share).maxCollisions(weight)).isEqualTo(maxCollisions);
    }

    @Test
    void trailingZerosDoNotCount() {
        assertThat(Alpha.of(new BigDecimal("1.00")))
                .isEqualTo(Alpha.ONE)
                .hasSameHashCodeAs(Alpha.ONE)
                .hasToString("1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-0.5", "1.0000001", "1e999999999", "1e-999999999"})
    void valuesOutOfRangeAreRefused(BigDecimal share) {
        assertThatIllegalArgumentException().isThrownBy(() -> Alpha.of(share));
    }
}
