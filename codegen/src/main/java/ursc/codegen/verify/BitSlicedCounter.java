package ursc.codegen.verify;

import java.util.Arrays;

/**
 * The pair count for dense codewords, 64 shifts to a word. Each one contributes a row of bits, one for each shift, and
 * the rows are summed by carry-save adders into bit planes. The loops index every array alike, which is the only form
 * that the JIT compiler turns into vector instructions; hence the copy of each row.
 */
final class BitSlicedCounter {
    private static final int MAX_LENGTH = 1 << 22;
    private static final int LEVELS = 24;

    /** Words summed at a time, few enough that the busy planes stay in the first-level cache. */
    private static final int BLOCK = 512;

    private final int length;
    private final int rowWords;

    /** Bit b of word i is position {@code i + b * rowWords} of the cover, so a rotated cover is a plain slice. */
    private final long[] table;

    private int[] tabled = {};
    private int tabledWords;
    private final long[][] planes = new long[LEVELS][BLOCK];
    private final long[][] waiting = new long[LEVELS][BLOCK];
    private final boolean[] isWaiting = new boolean[LEVELS];
    private long[] row = new long[BLOCK];

    BitSlicedCounter(int length) {
        this.length = length;
        rowWords = (length + Long.SIZE - 1) / Long.SIZE;
        table = new long[length + rowWords];
    }

    static long bytes(int length) {
        return length > MAX_LENGTH ? 0 : (long) Long.BYTES * (length + 2 * LEVELS * BLOCK);
    }

    static long steps(int length, int ones, int cover) {
        return length > MAX_LENGTH ? Long.MAX_VALUE : (ones + 100L) * (length / 200 + 16) + 8L * cover;
    }

    /** The most of the ascending {@code ones} that the cover takes at any shift. */
    int most(int[] ones, int[] cover) {
        tabulate(cover, ones.length == 0 ? 0 : ones[ones.length - 1]);
        int levels = Integer.SIZE - Integer.numberOfLeadingZeros(ones.length);
        int most = 0;
        for (int start = 0; start < rowWords; start += BLOCK) {
            int width = Math.min(BLOCK, rowWords - start);
            for (int level = 0; level <= levels; level++) {
                Arrays.fill(planes[level], 0, width, 0);
                isWaiting[level] = false;
            }
            for (int x : ones) {
                System.arraycopy(table, x + start, row, 0, width);
                addRow(0, width);
            }
            for (int level = 0; level < levels; level++) {
                if (isWaiting[level]) {
                    Arrays.fill(row, 0, width, 0);
                    addRow(level, width);
                }
            }
            most = Math.max(most, largest(levels, width));
        }
        return most;
    }

    /** Fills the table as far as a row that starts at {@code lastStart} reads, which for a prefix is not far. */
    private void tabulate(int[] cover, int lastStart) {
        int needed = lastStart + rowWords;
        if (needed <= tabledWords && Arrays.equals(cover, tabled)) {
            return;
        }
        tabled = cover;
        tabledWords = needed;
        Arrays.fill(table, 0, needed, 0);
        int span = Long.SIZE * rowWords;
        for (int y : cover) {
            for (int position = y; position < span; position += length) {
                table[position % rowWords] |= 1L << (position / rowWords);
            }
            int later = Math.floorMod(y - span, length) + rowWords;
            if (later < needed) {
                table[later] = Long.MIN_VALUE;
            }
        }
        // A word holds the bits of the one a row earlier, moved down by one, under its own top bit.
        for (int i = rowWords; i < needed; i++) {
            table[i] |= table[i - rowWords] >>> 1;
        }
    }

    /** Adds the row, whose bits are worth 2 to the power {@code from}. Rows go in by twos, so one may have to wait. */
    private void addRow(int from, int width) {
        int level = from;
        while (isWaiting[level]) {
            carrySave(planes[level], waiting[level], row, width);
            isWaiting[level++] = false;
        }
        long[] free = waiting[level];
        waiting[level] = row;
        isWaiting[level] = true;
        row = free;
    }

    private static void carrySave(long[] sum, long[] addend, long[] addendThenCarry, int width) {
        for (int i = 0; i < width; i++) {
            long a = addend[i];
            long b = addendThenCarry[i];
            long s = sum[i];
            sum[i] = s ^ a ^ b;
            addendThenCarry[i] = (a & b) | ((a ^ b) & s);
        }
    }

    private int largest(int levels, int width) {
        int largest = 0;
        for (int i = 0; i < width; i++) {
            long leaders = -1L;
            int value = 0;
            for (int level = levels - 1; level >= 0 && value + (2 << level) > largest; level--) {
                long ahead = leaders & planes[level][i];
                if (ahead != 0) {
                    leaders = ahead;
                    value |= 1 << level;
                }
            }
            largest = Math.max(largest, value);
        }
        return largest;
    }
}
