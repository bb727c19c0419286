package ursc.codegen.construct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/**
 * Searches for an equi-difference conflict-avoiding code: progressions {0, g, 2g, ...} that share no difference. They
 * use the fewest differences that a codeword can, and how well they pack depends on the length's arithmetic more than on
 * its size, so every length gets a short try.
 */
final class ProgressionSearch {
    private static final int BUDGET_PROBES = 2_000_000;
    private static final int PROBES_PER_CELL = 100;
    private static final int MAX_LENGTHS = 400;

    /** One probe in so many may push out two progressions, to leave a packing that no swap improves. */
    private static final int UPHILL_ODDS = 300;

    private final int weight;
    private final int cells;

    /** By difference, the generator that uses it, or 0. */
    private final int[] owners;

    private int size;

    private ProgressionSearch(int weight, int cells) {
        this.weight = weight;
        this.cells = cells;
        owners = new int[cells];
    }

    /** The shortest code found below {@code cellsToBeat}. */
    static Optional<Design> find(int nodes, int weight, long cellsToBeat, long seed) {
        // All but the few progressions that wrap onto themselves take 2(w - 1) differences.
        long first = Math.max(Math.max(weight, 2L * (weight - 1) * (nodes - 1)), cellsToBeat - MAX_LENGTHS);
        for (long cells = first; cells < cellsToBeat; cells++) {
            int probes = (int) Math.min(PROBES_PER_CELL * cells, BUDGET_PROBES / (cellsToBeat - first));
            var search = new ProgressionSearch(weight, (int) cells);
            if (search.pack(nodes, probes, new Random(seed))) {
                return Optional.of(new Design("searched progressions", cells, weight, 1, search::codewords));
            }
        }
        return Optional.empty();
    }

    private boolean pack(int nodes, int probes, Random random) {
        List<Integer> rivals = new ArrayList<>();
        for (int probe = 0; probe < probes && size < nodes; probe++) {
            int generator = 1 + random.nextInt(cells / 2);
            int tolerated = probe % UPHILL_ODDS == 0 ? 2 : 1;
            rivals.clear();
            for (int j = 1; j < weight && rivals.size() <= tolerated; j++) {
                int owner = owners[term(generator, j)];
                if (owner != 0 && !rivals.contains(owner)) {
                    rivals.add(owner);
                }
            }
            if (rivals.size() <= tolerated && cells / ArithmeticUtils.gcd(cells, generator) >= weight) {
                rivals.forEach(rival -> assign(rival, 0));
                assign(generator, generator);
                size += 1 - rivals.size();
            }
        }
        return size == nodes;
    }

    private void assign(int generator, int owner) {
        for (int j = 1; j < weight; j++) {
            owners[term(generator, j)] = owner;
            owners[cells - term(generator, j)] = owner;
        }
    }

    private int term(int generator, int j) {
        return (int) ((long) generator * j % cells);
    }

    private int[][] codewords() {
        return Arrays.stream(owners)
                .filter(generator -> generator != 0)
                .distinct()
                .mapToObj(generator ->
                        IntStream.range(0, weight).map(j -> term(generator, j)).toArray())
                .toArray(int[][]::new);
    }
}
