package ursc.codegen.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import ursc.codegen.code.Code;
import ursc.codegen.verify.CollisionBound.Segments;

class CollisionBoundTest {
    @Test
    void bothInequalitiesAreAsThePaperWritesThem() {
        var random = new Random(1);
        Set<List<Boolean>> outcomes = new HashSet<>();
        for (int round = 0; round < 200; round++) {
            Code code = RandomCodes.draw(random, 3, 200, 1 + round % 3, 10, 14);
            int k = 2 + random.nextInt(2);
            int tau1 = code.codeword(0)[random.nextInt(7)];
            int tau2 = code.length() - 1 - random.nextInt(10);
            boolean weights = true;
            boolean collisions = true;
            for (int c = 0; c < code.size(); c++) {
                double share = 0.75 * Definition.bits(code, c, tau1, tau2).cardinality();
                weights &= Definition.bits(code, c, 0, tau1).cardinality() <= share;
                for (int other = 0; other < code.size(); other++) {
                    collisions &= other == c
                            || Definition.overlap(code, c, tau1, tau2, other) <= Math.floor((share - 1) / (k - 1));
                }
            }
            outcomes.add(List.of(weights, collisions));
            List<Segments> segments = List.of(new Segments(k, tau1, tau2));
            assertThat(CollisionBound.holds(code, new BigDecimal("0.75"), segments, Progress.NONE))
                    .isEqualTo(weights && collisions);
        }
        assertThat(outcomes).hasSize(4);
    }
}
