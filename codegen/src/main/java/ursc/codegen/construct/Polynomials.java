package ursc.codegen.construct;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.primes.Primes;

/**
 * Cyclic Reed-Solomon codes over a prime field, each word drawn as a graph in Z_p x Z_m. Where m divides p - 1, a word
 * is a polynomial's values on the m-th roots of unity, and lambda is its degree. Where m divides p + 1 the roots lie on
 * the unit circle of the field of p^2 elements, a word is a trigonometric polynomial, and each harmonic adds 2 to
 * lambda. Shifts add a constant and turn the roots, so one word is kept of each orbit with no constant term.
 */
final class Polynomials {
    private final Torus torus;
    private final int perHarmonic;
    private final int harmonics;

    private Polynomials(Torus torus, int perHarmonic, int harmonics) {
        this.torus = torus;
        this.perHarmonic = perHarmonic;
        this.harmonics = harmonics;
    }

    /** For each field and number of roots, the least degree that gives enough codewords. */
    static List<Design> designs(int nodes, Range range) {
        List<Design> designs = new ArrayList<>();
        for (int p = 3; p <= Range.MAX_FIELD; p = Primes.nextPrime(p + 1)) {
            for (int perHarmonic = 1; perHarmonic <= 2; perHarmonic++) {
                for (int m : range.weightsDividing(perHarmonic == 1 ? p - 1 : p + 1)) {
                    for (int harmonics = 1; range.admits(m, harmonics * perHarmonic); harmonics++) {
                        var family = new Polynomials(new Torus(p, m), perHarmonic, harmonics);
                        if (family.orbits() >= nodes) {
                            designs.add(family.design(nodes));
                            break;
                        }
                    }
                }
            }
        }
        return designs;
    }

    /** By Burnside's lemma. Doubles are exact up to far more codewords than a code may have. */
    private double orbits() {
        double fixed = 0;
        for (int turn = 0; turn < torus.m(); turn++) {
            double words = 1;
            for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
                if (turn * harmonic % torus.m() == 0) {
                    words *= perHarmonic == 1 ? torus.p() : torus.p() * torus.p();
                }
            }
            fixed += words;
        }
        return fixed / torus.m();
    }

    private Design design(int nodes) {
        String name = (perHarmonic == 1 ? "polynomials modulo " : "trigonometric polynomials modulo ") + torus.p();
        return new Design(name, torus.cells(), torus.m(), harmonics * perHarmonic, () -> {
            int[] wave = wave();
            return Orbits.draw(nodes, (int) torus.cells(), torus.m(), random -> word(wave, random));
        });
    }

    /** The first harmonic: a sequence of period m from a linear recurrence of order one or two. */
    private int[] wave() {
        int p = torus.p();
        int m = torus.m();
        for (int factor = 0; factor < p; factor++) {
            int[] wave = new int[m + 2];
            wave[0] = perHarmonic == 1 ? 1 : 0;
            wave[1] = perHarmonic == 1 ? factor : 1;
            int period = 0;
            for (int j = 1; j <= m && period == 0; j++) {
                wave[j + 1] = Math.floorMod(factor * wave[j] - (perHarmonic == 1 ? 0 : wave[j - 1]), p);
                period = wave[j] == wave[0] && wave[j + 1] == wave[1] ? j : 0;
            }
            if (period == m) {
                return wave;
            }
        }
        throw new AssertionError("no element of order " + m + " modulo " + p);
    }

    private int[] word(int[] wave, Random random) {
        int m = torus.m();
        long[] values = new long[m];
        for (int harmonic = 1; harmonic <= harmonics; harmonic++) {
            for (int phase = 0; phase < perHarmonic; phase++) {
                long coefficient = random.nextInt(torus.p());
                for (int j = 0; j < m; j++) {
                    values[j] += coefficient * wave[(harmonic * j + phase) % m];
                }
            }
        }
        int[] word = new int[m];
        for (int j = 0; j < m; j++) {
            word[j] = torus.cell(values[j], j);
        }
        return word;
    }
}
