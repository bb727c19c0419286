package ursc.codegen.construct;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/**
 * Searches for a small code of any lambda. From random codewords it keeps moving the one 1 whose move removes the most
 * excess overlap, and bars a codeword from a cell that it has just left. The budget is in steps, never in time.
 */
final class TabuSearch {
    /** A shift's covered ones are kept as the bits of an int. */
    private static final int MAX_WEIGHT = Integer.SIZE;

    private static final long BUDGET_STEPS = 400_000_000;
    private static final long STEPS_PER_LENGTH = 90_000_000;
    private static final int TENURE = 8;

    // A search that succeeds moves each one somewhere between these many times.
    private static final int LEAST_MOVES_PER_ONE = 10;
    private static final int MOST_MOVES_PER_ONE = 120;

    private final int lambda;
    private final int cells;
    private final Random random;
    private final int[][] words;
    private final boolean[] suspect;
    private final int[][] barredUntil;
    private long steps;

    // For the codeword in hand. Moving its i-th one to a cell changes the excess by harm[cell] - relief[i][cell] -
    // blame[i], where relief is the harm that depended on that very one.
    private final int[] covered;
    private final int[] harm;
    private final int[][] relief;
    private final int[] blame;

    private TabuSearch(int nodes, int weight, int lambda, int cells, Random random) {
        this.lambda = lambda;
        this.cells = cells;
        this.random = random;
        words = new int[nodes][weight];
        for (int[] word : words) {
            for (int cell = 0, chosen = 0; chosen < weight; cell++) {
                if (random.nextInt(cells - cell) < weight - chosen) {
                    word[chosen++] = cell;
                }
            }
        }
        suspect = new boolean[nodes];
        Arrays.fill(suspect, true);
        barredUntil = new int[nodes][cells];
        covered = new int[cells];
        harm = new int[cells];
        relief = new int[weight][cells];
        blame = new int[weight];
    }

    /** The shortest code found below {@code cellsToBeat}. */
    static Optional<Design> find(int nodes, int weight, int lambda, long cellsToBeat, long seed) {
        Optional<Design> best = Optional.empty();
        long leastSteps = (long) LEAST_MOVES_PER_ONE * nodes * weight * stepsToWeigh(nodes, weight, cellsToBeat);
        if (weight > MAX_WEIGHT || leastSteps > STEPS_PER_LENGTH) {
            return best;
        }
        var random = new Random(seed);
        int solved = (int) cellsToBeat;
        int stride = 1;
        for (long spent = 0; spent < BUDGET_STEPS && stride > 0 && solved - stride > weight; ) {
            var search = new TabuSearch(nodes, weight, lambda, solved - stride, random);
            if (search.solve()) {
                solved = search.cells;
                stride = best.isEmpty() ? Math.max(1, solved / 12) : stride;
                best = Optional.of(new Design("searched", solved, weight, lambda, () -> search.words));
            } else {
                stride /= 2;
            }
            spent += search.steps;
        }
        return best;
    }

    private static long stepsToWeigh(int nodes, int weight, long cells) {
        return nodes * ((long) weight * weight + cells) + weight * cells;
    }

    private boolean solve() {
        int moves = MOST_MOVES_PER_ONE * words.length * blame.length;
        for (int move = 1; move < moves && steps < STEPS_PER_LENGTH; move++) {
            int c = pickSuspect();
            if (c < 0) {
                return true;
            }
            suspect[c] = weigh(c);
            if (suspect[c]) {
                moveBest(c, move);
            }
        }
        return false;
    }

    private int pickSuspect() {
        int start = random.nextInt(words.length);
        for (int i = 0; i < words.length; i++) {
            if (suspect[(start + i) % words.length]) {
                return (start + i) % words.length;
            }
        }
        return -1;
    }

    /** Fills the tables for a codeword, and tells whether it overlaps any other too much. That other is suspect too. */
    private boolean weigh(int c) {
        int[] word = words[c];
        Arrays.fill(harm, 0);
        Arrays.fill(blame, 0);
        for (int[] row : relief) {
            Arrays.fill(row, 0);
        }
        steps += stepsToWeigh(words.length, word.length, cells);
        boolean clashes = false;
        for (int other = 0; other < words.length; other++) {
            if (other != c && weighAgainst(word, words[other])) {
                suspect[other] = true;
                clashes = true;
            }
        }
        return clashes;
    }

    private boolean weighAgainst(int[] word, int[] other) {
        Arrays.fill(covered, 0);
        for (int i = 0; i < word.length; i++) {
            for (int y : other) {
                covered[wrap(word[i] - y)] |= 1 << i;
            }
        }
        boolean clashes = false;
        for (int shift = 0; shift < cells; shift++) {
            int overlap = Integer.bitCount(covered[shift]);
            if (overlap < lambda) {
                continue;
            }
            clashes |= overlap > lambda;
            mark(harm, other, shift);
            for (int ones = covered[shift]; ones != 0; ones &= ones - 1) {
                if (overlap > lambda) {
                    blame[Integer.numberOfTrailingZeros(ones)]++;
                } else {
                    mark(relief[Integer.numberOfTrailingZeros(ones)], other, shift);
                }
            }
        }
        return clashes;
    }

    private void mark(int[] table, int[] other, int shift) {
        steps += other.length;
        for (int y : other) {
            table[wrap(y + shift - cells)]++;
        }
    }

    private int wrap(int cell) {
        return cell + ((cell >> 31) & cells);
    }

    private void moveBest(int c, int move) {
        int[] word = words[c];
        for (int cell : word) {
            barredUntil[c][cell] = move + 1;
        }
        int best = Integer.MAX_VALUE;
        int ties = 0;
        int one = 0;
        int target = word[0];
        for (int i = 0; i < word.length; i++) {
            for (int cell = 0; cell < cells && blame[i] > 0; cell++) {
                int change = harm[cell] - relief[i][cell] - blame[i];
                if (change > best || barredUntil[c][cell] > move) {
                    continue;
                }
                ties = change < best ? 1 : ties + 1;
                best = change;
                if (random.nextInt(ties) == 0) {
                    one = i;
                    target = cell;
                }
            }
        }
        barredUntil[c][word[one]] = move + TENURE + random.nextInt(TENURE);
        word[one] = target;
    }
}
