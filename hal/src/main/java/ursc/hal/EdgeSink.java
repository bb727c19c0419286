package ursc.hal;

/** Receives the changes of a carrier-sense input. */
@FunctionalInterface
public interface EdgeSink {
    /** The carrier appeared or vanished at {@code nanos} on the node's {@link Clock}. */
    void edge(long nanos, boolean carrier);
}
