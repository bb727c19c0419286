package ursc.codegen.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Codes with lambda 2 from the circles about one point in the plane GF(q^2), each held as the logarithms of its points.
 * A shift turns a circle into another, and two circles meet at most twice. Keeping every r-th position splits each into r
 * codewords of an r-th the length. Their weights scatter widely about the mean, and only the heaviest are kept.
 */
final class Circles {
    private static final int MAX_Q = 128;
    private static final int MAX_SPLIT = 16;

    private Circles() {}

    static List<Design> designs(int nodes, Range range) {
        List<Design> designs = new ArrayList<>();
        for (int q = range.leastWeight(2); q <= MAX_Q; q++) {
            if (Field.characteristic(q) == 0 || (q - 1) * MAX_SPLIT < nodes) {
                continue;
            }
            int[] radii = radii(q);
            for (int split = 1; split <= MAX_SPLIT; split++) {
                if (radii.length % split == 0 && (q - 1) * split >= nodes) {
                    designs.add(design(nodes, q, split, radii));
                }
            }
        }
        return designs;
    }

    /** By its logarithm, the circle that each point lies on: the norm of its distance from -1, or -1 for that point. */
    private static int[] radii(int q) {
        var field = new Field(q * q);
        int[] radii = new int[q * q - 1];
        for (int point = 0; point < radii.length; point++) {
            int distance = field.add(field.power(point), 1);
            radii[point] = distance == 0 ? -1 : field.log(distance) % (q - 1);
        }
        return radii;
    }

    private static Design design(int nodes, int q, int split, int[] radii) {
        int[] weights = new int[(q - 1) * split];
        for (int point = 0; point < radii.length; point++) {
            if (radii[point] >= 0) {
                weights[radii[point] * split + point % split]++;
            }
        }
        Arrays.sort(weights);
        return new Design(
                "circles in GF(" + q + "^2)",
                radii.length / split,
                weights[weights.length - nodes],
                2,
                () -> IntStream.range(0, weights.length)
                        .mapToObj(part -> IntStream.range(0, radii.length / split)
                                .filter(cell -> radii[cell * split + part % split] == part / split)
                                .toArray())
                        .sorted(Comparator.comparingInt(word -> -word.length))
                        .limit(nodes)
                        .toArray(int[][]::new));
    }
}
