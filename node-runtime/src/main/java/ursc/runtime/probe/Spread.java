package ursc.runtime.probe;

import java.util.stream.LongStream;

/** A summary of some times. Of none, it is all zeros. */
public record Spread(int count, long leastNanos, long medianNanos, long p99Nanos, long mostNanos) {
    public static Spread of(LongStream nanos) {
        long[] sorted = nanos.sorted().toArray();
        int count = sorted.length;
        return count == 0
                ? new Spread(0, 0, 0, 0, 0)
                : new Spread(count, sorted[0], sorted[count / 2], sorted[(int) (count * 99L / 100)], sorted[count - 1]);
    }
}
