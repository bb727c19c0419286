package ursc.codegen.construct;

import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Conflict-avoiding codes with lambda 1: the p + 1 lines through the origin of Z_p x Z_m. With m at least 2w - 1 a
 * difference tells how many steps it spans, so two lines share none as long as p has no factor below w.
 */
final class Lines {
    private Lines() {}

    static Design design(int nodes, int weight) {
        int p = Math.max(nodes - 1, weight);
        while (Primes.primeFactors(p).get(0) < weight) {
            p++;
        }
        int m = 2 * weight - 1;
        while (ArithmeticUtils.gcd(p, m) > 1) {
            m++;
        }
        var torus = new Torus(p, m);
        return new Design("lines modulo " + p, torus.cells(), weight, 1, () -> build(nodes, weight, torus));
    }

    private static int[][] build(int nodes, int weight, Torus torus) {
        int[][] words = new int[nodes][weight];
        for (int slope = 0; slope < nodes; slope++) {
            for (int j = 0; j < weight; j++) {
                words[slope][j] = slope < torus.p() ? torus.cell((long) slope * j, j) : torus.cell(j, 0);
            }
        }
        return words;
    }
}
