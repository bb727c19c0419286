package ursc.hal;

/** The pin that senses a carrier, as a stream of timestamped edges. The stream starts with no carrier. */
@FunctionalInterface
public interface CarrierSense {
    /** Hands over the edges not yet seen, oldest first, on the caller's thread, without blocking or allocating. */
    void drain(EdgeSink sink);

    /** The longest that an edge takes from happening to being available to {@link #drain}. */
    default long latencyNanos() {
        return 0;
    }

    /** How many edges are known to have been lost on the way. Safe to call from any thread. */
    default long lostEdges() {
        return 0;
    }
}
