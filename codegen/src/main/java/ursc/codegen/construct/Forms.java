package ursc.codegen.construct;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Optical orthogonal codes over any prime power q, of length m(q - 1). A 2 x 2 matrix steps through m points of the
 * projective line, where m is the characteristic or divides q + 1, and a codeword marks the logarithm of a binary form's
 * value at each. Shifts scale the form and move the points, and two forms of degree d that are not proportional agree at
 * no more than d points. A root of the form has no logarithm, so it costs a one.
 */
final class Forms {
    private final int q;
    private final int m;
    private final int degree;

    private Forms(int q, int m, int degree) {
        this.q = q;
        this.m = m;
        this.degree = degree;
    }

    /** For each field and number of points, the least degree that gives enough codewords, with no root and with one. */
    static List<Design> designs(int nodes, Range range) {
        List<Design> designs = new ArrayList<>();
        for (int q = 3; q <= Range.MAX_FIELD; q++) {
            int characteristic = Field.characteristic(q);
            if (characteristic == 0) {
                continue;
            }
            for (int roots = 0; roots <= 1; roots++) {
                addLeastDegree(designs, nodes, range, q, characteristic, roots);
                for (int m : range.weightsDividing(q + 1)) {
                    addLeastDegree(designs, nodes, range, q, m, roots);
                }
            }
        }
        return designs;
    }

    private static void addLeastDegree(List<Design> designs, int nodes, Range range, int q, int m, int roots) {
        for (int degree = 2; range.admits(m - roots, degree); degree++) {
            var family = new Forms(q, m, degree);
            // With an even degree, m and q - 1 must not both be even, or the shifts do not form a cyclic group.
            boolean cyclic = degree % 2 == 1 || ArithmeticUtils.gcd(m, q - 1) == 1;
            if (cyclic && family.count(roots).compareTo(BigInteger.valueOf((long) (nodes - 1) * m)) > 0) {
                designs.add(new Design(
                        "forms over GF(" + q + ")",
                        (long) m * (q - 1),
                        m - roots,
                        degree,
                        () -> family.build(nodes, m - roots)));
                return;
            }
        }
    }

    /** The forms, up to scale, with no more than 0 or 1 roots among the points, by inclusion and exclusion. */
    private BigInteger count(int roots) {
        BigInteger count = BigInteger.ZERO;
        BigInteger choices = BigInteger.ONE;
        for (int chosen = 0; chosen <= degree; chosen++) {
            BigInteger vanishing =
                    BigInteger.valueOf(q).pow(degree + 1 - chosen).subtract(BigInteger.ONE);
            long sign = (chosen % 2 == 0 ? 1L : -1L) * (1 - roots * chosen);
            count = count.add(choices.multiply(vanishing).multiply(BigInteger.valueOf(sign)));
            choices = choices.multiply(BigInteger.valueOf((long) m - chosen)).divide(BigInteger.valueOf(chosen + 1L));
        }
        return count.divide(BigInteger.valueOf(q - 1L));
    }

    private int[][] build(int nodes, int weight) {
        var field = new Field(q);
        int[] walk = walk(field);
        // After m steps the first point is back, scaled by walk[m + 1]. The twist undoes that, closing the codeword.
        int twist = degree * field.log(walk[m + 1]);
        while (ArithmeticUtils.gcd(twist, m) != 1) {
            twist += q - 1;
        }
        int cellsPerStep = twist;
        return Orbits.draw(nodes, m * (q - 1), weight, random -> word(field, walk, cellsPerStep, random));
    }

    /** A second-order recurrence whose consecutive terms are the coordinates of the m points. */
    private int[] walk(Field field) {
        int[] walk = new int[m + 2];
        walk[1] = 1;
        for (int a = 1; a < q; a++) {
            for (int b = 0; b < q; b++) {
                int j = 0;
                do {
                    j++;
                    walk[j + 1] = field.add(field.multiply(a, walk[j - 1]), field.multiply(b, walk[j]));
                } while (j < m && walk[j] != 0);
                if (j == m && walk[m] == 0) {
                    return walk;
                }
            }
        }
        throw new AssertionError("no matrix of order " + m + " over GF(" + q + ")");
    }

    private int[] word(Field field, int[] walk, int twist, Random random) {
        int[] coefficients = new int[degree + 1];
        Arrays.setAll(coefficients, i -> random.nextInt(q));
        int[] word = new int[m];
        int weight = 0;
        for (int j = 0; j < m; j++) {
            int value = 0;
            int powerOfY = 1;
            for (int coefficient : coefficients) {
                value = field.add(field.multiply(value, walk[j]), field.multiply(coefficient, powerOfY));
                powerOfY = field.multiply(powerOfY, walk[j + 1]);
            }
            if (value != 0) {
                word[weight++] = Math.floorMod((long) m * field.log(value) - (long) twist * j, m * (q - 1));
            }
        }
        return Arrays.copyOf(word, weight);
    }
}
