package ursc.runtime.frame;

/** The latest edges of an input, numbered from 0. Even edges rise and odd edges fall. */
final class EdgeHistory {
    private final long[] timeNanos;
    private final long[] highBeforeNanos;
    private final int mask;
    private long count;
    /** The last edge at or before the latest query. Queries come nearly in order, so it seldom moves far. */
    private long cursor;

    EdgeHistory(int leastCapacity) {
        int capacity = Integer.highestOneBit(leastCapacity - 1) << 1;
        timeNanos = new long[capacity];
        highBeforeNanos = new long[capacity];
        mask = capacity - 1;
    }

    long count() {
        return count;
    }

    /** The number of the oldest edge still held. */
    long oldest() {
        return Math.max(0, count - timeNanos.length);
    }

    boolean carrier() {
        return (count & 1) == 1;
    }

    long time(long edge) {
        return timeNanos[(int) edge & mask];
    }

    /** Records a change of level. An edge stamped before its predecessor is taken to coincide with it. */
    void toggle(long nanos) {
        long at = count == 0 ? nanos : Math.max(nanos, time(count - 1));
        highBeforeNanos[(int) count & mask] = count == 0 ? 0 : highSince(count - 1, at);
        timeNanos[(int) count & mask] = at;
        count++;
    }

    /** How long the carrier was present up to a time. Time before the oldest edge held counts as silence. */
    long highUntil(long nanos) {
        if (count == 0) {
            return 0;
        }
        long oldest = oldest();
        cursor = Math.max(cursor, oldest);
        while (cursor > oldest && time(cursor) > nanos) {
            cursor--;
        }
        while (cursor + 1 < count && time(cursor + 1) <= nanos) {
            cursor++;
        }
        return highSince(cursor, Math.max(nanos, time(cursor)));
    }

    private long highSince(long edge, long nanos) {
        return highBeforeNanos[(int) edge & mask] + ((edge & 1) == 0 ? nanos - time(edge) : 0);
    }
}
