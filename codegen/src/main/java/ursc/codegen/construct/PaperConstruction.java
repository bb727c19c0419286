package ursc.codegen.construct;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;
import ursc.codegen.verify.CollisionBound;
import ursc.codegen.verify.CollisionBound.Segments;
import ursc.codegen.verify.Progress;

/**
 * Algorithm 1 of De Marco and Kowalski: draw matrices whose ones thin out with the square root of the position, until
 * one has the Collision Bound Property for alpha / 2. {@link Random} and {@link StrictMath} are specified to the bit, so
 * the same parameters give the same code everywhere.
 *
 * @param contenders the paper's Delta; the number of nodes gives its code in full length
 * @param length if given, the code has this length, and serves the most contenders that fit it, which must be no fewer
 *     than {@code contenders}
 * @param c the paper's constant; if absent, rising values are tried
 */
public record PaperConstruction(
        int nodes, int contenders, OptionalInt length, Alpha alpha, OptionalDouble c, double epsilon, long seed) {
    public static final double DEFAULT_EPSILON = 0.01;

    /** The matrices drawn for a given c before giving up. */
    private static final int ATTEMPTS = 20;

    private static final int ATTEMPTS_IN_SEARCH = 2;
    private static final int FIRST_C = 8;
    private static final int LAST_C = 1024;

    /** Large codes need more than this, so one that is past the limits here is refused before the search. */
    private static final int USUAL_C = 128;

    /**
     * A matrix that has the property.
     *
     * @param attempts the matrices drawn with this c; the same c and seed draw the same ones again
     * @param segments tau1 and tau2 for each k from 2 to Delta; tau2 is the elongation that the paper promises
     */
    public record Result(Code code, double c, int attempts, List<Segments> segments) {
        public Result {
            segments = List.copyOf(segments);
        }

        /** Delta. */
        public int contenders() {
            return segments.size() + 1;
        }
    }

    public PaperConstruction {
        Code.requireContenders(nodes, contenders);
        if (!(epsilon > 0 && epsilon <= 1)) {
            throw new IllegalArgumentException("epsilon must be above 0 and at most 1, such as 0.01, not " + epsilon);
        }
        if (c.isPresent() && !(c.getAsDouble() > 0 && Double.isFinite(c.getAsDouble()))) {
            throw new IllegalArgumentException("c must be above 0, such as 200, not " + c.getAsDouble());
        }
    }

    /**
     * Runs the algorithm. The result is empty when no attempt has the property.
     *
     * @throws IllegalArgumentException when the code would be too long or take too long to check, or the length given is
     *     too short
     */
    public Optional<Result> run(Progress progress) {
        if (c.isPresent()) {
            return attempt(c.getAsDouble(), ATTEMPTS, progress);
        }
        if (length.isEmpty()) {
            requireWithinLimits(USUAL_C);
        }
        for (int tried = FIRST_C; tried <= LAST_C; tried += Math.max(4, Integer.highestOneBit(tried) / 16)) {
            if (tried > FIRST_C && delta(tried) < contenders) {
                break;
            }
            Optional<Result> result = attempt(tried, ATTEMPTS_IN_SEARCH, progress);
            if (result.isPresent()) {
                return result;
            }
        }
        return Optional.empty();
    }

    private Optional<Result> attempt(double constant, int attempts, Progress progress) {
        requireWithinLimits(constant);
        int t = (int) rows(constant);
        List<Segments> segments = segments(constant);
        BigDecimal halfAlpha = alpha.decimal().multiply(new BigDecimal("0.5"));
        var random = new Random(seed);
        for (int attempt = 1; attempt <= attempts; attempt++) {
            String stage = String.format(Locale.ROOT, "c = %s, attempt %d, ", constant, attempt);
            int[][] columns = new int[nodes][];
            for (int column = 0; column < nodes; column++) {
                columns[column] = column(t, random);
            }
            Code code = Code.of(t, columns);
            // The largest k is the likeliest to fail, so checking it first ends a bad attempt soonest.
            List<Segments> hardestFirst = new ArrayList<>(segments);
            Collections.reverse(hardestFirst);
            if (CollisionBound.holds(
                    code, halfAlpha, hardestFirst, (k, done, total) -> progress.report(stage + k, done, total))) {
                return Optional.of(new Result(code, constant, attempt, segments));
            }
        }
        return Optional.empty();
    }

    /** Definition 4: bit r is 1 with probability 1 / sqrt(floor(r / ln n) + 1). */
    int[] column(int t, Random random) {
        double lnN = StrictMath.log(nodes);
        IntStream.Builder ones = IntStream.builder();
        // The probability never rises, so skip ahead geometrically at the present one and accept in proportion. This
        // draws the same distribution as a coin for each bit, in time that goes with the ones and not the length.
        for (double r = 0; r < t; r++) {
            double ceiling = probability(r, lnN);
            if (ceiling < 1) {
                r += Math.floor(StrictMath.log(1 - random.nextDouble()) / StrictMath.log1p(-ceiling));
            }
            if (r < t && random.nextDouble() * ceiling < probability(r, lnN)) {
                ones.add((int) r);
            }
        }
        return ones.build().toArray();
    }

    private static double probability(double r, double lnN) {
        return Math.sqrt(1 / (Math.floor(r / lnN) + 1));
    }

    private List<Segments> segments(double constant) {
        int last = (int) rows(constant) - 1;
        List<Segments> segments = new ArrayList<>();
        for (int k = 2; k <= delta(constant); k++) {
            int tau1 = (int) (constant / 64 * k * k * StrictMath.log(nodes));
            segments.add(new Segments(k, tau1, (int) Math.min(last, tau2(constant, k))));
        }
        return segments;
    }

    private double tau2(double constant, int k) {
        double halfAlpha = alpha.decimal().doubleValue() / 2;
        return constant / StrictMath.pow(halfAlpha, 2 + epsilon) * k * k * StrictMath.log(nodes);
    }

    private double rows(double constant) {
        return length.isPresent() ? length.getAsInt() : Math.max(1, Math.ceil(tau2(constant, contenders)));
    }

    private int delta(double constant) {
        if (length.isEmpty()) {
            return contenders;
        }
        int delta = 1;
        while (delta < nodes && tau2(constant, delta + 1) <= length.getAsInt()) {
            delta++;
        }
        return delta;
    }

    private void requireWithinLimits(double constant) {
        if (delta(constant) < contenders) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "with c = %s, %d contenders need a length of at least %.0f",
                    constant,
                    contenders,
                    Math.ceil(tau2(constant, contenders))));
        }
        double t = rows(constant);
        if (t > Code.MAX_LENGTH || nodes * expectedOnes(t) > Code.MAX_ONES * 0.95) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the paper's code would have %.0f positions and about %.0f ones, and the limits are %d and %d; "
                            + "use fewer nodes or contenders, a higher alpha, or the method auto",
                    t,
                    nodes * expectedOnes(t),
                    Code.MAX_LENGTH,
                    Code.MAX_ONES));
        }
        double lowerOnes = segments(constant).stream()
                .mapToDouble(each -> expectedOnes(each.tau2()))
                .sum();
        CollisionBound.requireAffordable(nodes, (int) t, (int) expectedOnes(t), (int) lowerOnes);
    }

    private double expectedOnes(double positions) {
        return 2 * Math.sqrt(positions * StrictMath.log(nodes));
    }
}
