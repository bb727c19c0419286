package ursc.deploy.capture;

import java.util.Arrays;

/**
 * A recording of a carrier-sense line, as the times of its edges. The carrier is absent before the first edge, so
 * edges of even index rise, and a recording that starts high has an edge at 0. Edges increase strictly and lie before
 * the end; an odd count means that the carrier lasts to the end. Immutable.
 */
public final class Capture {
    private final long[] edgeNanos;
    private final long durationNanos;

    /** Takes over an array that already keeps the rules above. */
    Capture(long[] edgeNanos, long durationNanos) {
        this.edgeNanos = edgeNanos;
        this.durationNanos = durationNanos;
    }

    /** An edge at the very end starts a level of no length, and is left out. */
    public static Capture of(long[] edgeNanos, long durationNanos) {
        if (durationNanos <= 0) {
            throw new IllegalArgumentException("a capture must last some time");
        }
        long previous = -1;
        for (long edge : edgeNanos) {
            if (edge <= previous || edge > durationNanos) {
                throw new IllegalArgumentException("edges must increase strictly, from 0 to the duration");
            }
            previous = edge;
        }
        return new Capture(
                Arrays.copyOf(edgeNanos, edgeNanos.length - (previous == durationNanos ? 1 : 0)), durationNanos);
    }

    public long durationNanos() {
        return durationNanos;
    }

    public int edges() {
        return edgeNanos.length;
    }

    public long edgeNanos(int i) {
        return edgeNanos[i];
    }

    /** The same recording with carrier and silence exchanged, for an active-low receiver. */
    public Capture inverted() {
        if (edges() > 0 && edgeNanos[0] == 0) {
            return new Capture(Arrays.copyOfRange(edgeNanos, 1, edges()), durationNanos);
        }
        long[] fromZero = new long[edges() + 1];
        System.arraycopy(edgeNanos, 0, fromZero, 1, edges());
        return new Capture(fromZero, durationNanos);
    }
}
