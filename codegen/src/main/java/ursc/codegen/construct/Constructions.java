package ursc.codegen.construct;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;
import ursc.codegen.verify.Progress;

/** Chooses among the families of codes. */
public final class Constructions {
    /** The seed of the searches and of the paper's construction, where none is given. */
    public static final long DEFAULT_SEED = 1;

    private static final int HEAVIEST = 256;

    private Constructions() {}

    /** For each weight, the shortest code that meets alpha and each longer one with more clean frames; shortest first. */
    public static List<Candidate> candidates(int nodes, int contenders, Alpha alpha) {
        Code.requireContenders(nodes, contenders);
        List<Candidate> found = new ArrayList<>();
        for (int w = contenders; w <= HEAVIEST || (found.isEmpty() && w <= Code.MAX_ONES / nodes); w++) {
            int weight = w;
            long shortest = Code.MAX_LENGTH / 3 + 1;
            for (int d = 1; d <= 6 && (contenders - 1) * d <= alpha.maxCollisions(w); d++) {
                int degree = d;
                int p = d == 1 ? Math.max(nodes, w) : w + 1;
                while (!BigInteger.valueOf(p).isProbablePrime(40)
                        || (d > 1 && ((p - 1) % w != 0 || Math.pow(p, d - 1) * (p - 1) < (double) nodes * w))) {
                    p++;
                }
                int prime = p;
                int m = d > 1 ? w : (2 * w - 1) % p == 0 ? 2 * w : 2 * w - 1;
                if ((long) p * m < shortest) {
                    shortest = (long) p * m;
                    Supplier<Code> builder = () -> build(nodes, weight, degree, prime, m);
                    String name = d == 1 ? "lines" : "polynomials";
                    found.add(new Candidate(name, 3 * p * m, w, w - (contenders - 1) * d, 3, builder));
                }
            }
        }
        if (found.isEmpty()) {
            throw new IllegalArgumentException("no code fits the limits; lower the contenders or raise alpha");
        }
        found.sort(Comparator.comparingInt(Candidate::length));
        return List.copyOf(found);
    }

    /**
     * The paper's Algorithm 1 for Delta = contenders, with the default epsilon and seed, and the first c that passes.
     *
     * @throws IllegalArgumentException past the limits, saying what to change
     */
    public static Code paper(int nodes, int contenders, Alpha alpha) {
        return new PaperConstruction(
                        nodes,
                        contenders,
                        OptionalInt.empty(),
                        alpha,
                        OptionalDouble.empty(),
                        PaperConstruction.DEFAULT_EPSILON,
                        DEFAULT_SEED)
                .run(Progress.NONE)
                .orElseThrow(() -> new IllegalArgumentException(
                        "no matrix drawn had the Collision Bound Property; use the method auto"))
                .code();
    }

    private static Code build(int nodes, int weight, int degree, int p, int m) {
        int[] x = degree == 1 ? IntStream.range(0, weight).toArray() : subgroup(p, m);
        // Distinct cosets for the linear coefficient keep the polynomials in distinct orbits.
        int[] leading = IntStream.range(degree == 1 ? 0 : 1, p)
                .filter(g -> degree == 1 || Arrays.stream(x).allMatch(a -> (long) a * g % p >= g))
                .toArray();
        int[][] words = new int[nodes][weight];
        for (int g = 0; g < nodes; g++) {
            for (int j = 0; j < weight; j++) {
                long value = 0;
                for (int d = 2, rest = g / leading.length; d <= degree; d++, rest /= p) {
                    value += rest
                            % p
                            * BigInteger.valueOf(x[j])
                                    .pow(d)
                                    .mod(BigInteger.valueOf(p))
                                    .longValue();
                }
                value = (value + (long) leading[g % leading.length] * x[j]) % p;
                words[g][j] = 3 * (int) ((value * m + (long) j * p) % ((long) p * m));
            }
        }
        return Code.of(3 * p * m, words);
    }

    private static int[] subgroup(int p, int order) {
        for (int a = 2; ; a++) {
            long root = a;
            int[] powers = IntStream.iterate(1, x -> (int) (x * root % p))
                    .limit(order + 1L)
                    .toArray();
            if (powers[order] == 1 && Arrays.stream(powers).distinct().count() == order) {
                return Arrays.copyOf(powers, order);
            }
        }
    }
}
