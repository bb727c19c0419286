package ursc.codegen.code;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable list of cyclic binary codewords of one length, each held as the positions of its ones. */
public final class Code {
    /** The most codewords in a code. */
    public static final int MAX_SIZE = 4096;

    /** The most positions in a codeword. */
    public static final int MAX_LENGTH = 1 << 24;

    /** The most ones in all codewords together. */
    public static final int MAX_ONES = 1 << 22;

    private final int length;
    private final int[][] codewords;

    private Code(int length, int[][] codewords) {
        this.length = length;
        this.codewords = codewords;
    }

    /**
     * Copies the codewords, whose positions count from 0 and may come in any order.
     *
     * @throws IllegalArgumentException past a limit, or naming a codeword that is empty, repeats a position or has one
     *     outside the length
     */
    public static Code of(int length, int[][] codewords) {
        if (length < 1 || length > MAX_LENGTH) {
            throw new IllegalArgumentException("length must be from 1 to " + MAX_LENGTH + ", not " + length);
        }
        requireSize("the number of codewords", codewords.length);
        int[][] sorted = new int[codewords.length][];
        long ones = 0;
        for (int index = 0; index < sorted.length; index++) {
            ones += codewords[index].length;
            if (ones > MAX_ONES) {
                throw new IllegalArgumentException("a code may hold at most " + MAX_ONES + " ones in all");
            }
            sorted[index] = sorted(index, codewords[index], length);
        }
        return new Code(length, sorted);
    }

    /**
     * Checks that so many of a code's codewords can meet.
     *
     * @throws IllegalArgumentException unless 2 &le; contenders &le; size &le; {@link #MAX_SIZE}
     */
    public static void requireContenders(int size, int contenders) {
        requireSize("nodes", size);
        if (contenders < 2 || contenders > size) {
            throw new IllegalArgumentException(
                    "contenders must be from 2 to the number of codewords, " + size + ", not " + contenders);
        }
    }

    private static void requireSize(String name, int size) {
        if (size < 2 || size > MAX_SIZE) {
            throw new IllegalArgumentException(name + " must be from 2 to " + MAX_SIZE + ", not " + size);
        }
    }

    private static int[] sorted(int index, int[] positions, int length) {
        if (positions.length == 0) {
            throw new IllegalArgumentException("codeword " + index + " is empty; give it at least one position");
        }
        int[] ones = positions.clone();
        Arrays.sort(ones);
        for (int i = 0; i < ones.length; i++) {
            if (ones[i] < 0 || ones[i] >= length) {
                throw new IllegalArgumentException(
                        "codeword " + index + " has position " + ones[i] + "; positions run from 0 to " + (length - 1));
            }
            if (i > 0 && ones[i] == ones[i - 1]) {
                throw new IllegalArgumentException(
                        "codeword " + index + " has position " + ones[i] + " twice; list it once");
            }
        }
        return ones;
    }

    /** The positions in one period. */
    public int length() {
        return length;
    }

    /** The number of codewords. */
    public int size() {
        return codewords.length;
    }

    /** The positions of a codeword's ones, ascending, in a new array. */
    public int[] codeword(int index) {
        return codewords[index].clone();
    }

    /** The number of ones in a codeword. */
    public int weight(int index) {
        return codewords[index].length;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Code code && length == code.length && Arrays.deepEquals(codewords, code.codewords);
    }

    @Override
    public int hashCode() {
        return 31 * length + Arrays.deepHashCode(codewords);
    }

    @Override
    public String toString() {
        return size() + " codewords of length " + length;
    }
}
