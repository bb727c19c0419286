package ursc.runtime.node;

import java.util.concurrent.atomic.AtomicLongArray;

/** Numbers that the timing thread writes, without a fence or a lock, and any thread reads. */
final class Gauges {
    enum Gauge {
        FRAMES_SENT,
        FRAMES_DROPPED,
        FRAMES_RECEIVED,
        FRAMES_REJECTED,
        DUPLICATE_ID_FRAMES,
        EVENTS_DEFERRED,
        EDGES,
        LAST_EDGE_NANOS,
        /** The carrier's total time up to the last edge. */
        CARRIER_NANOS
    }

    private final AtomicLongArray values = new AtomicLongArray(Gauge.values().length);

    long get(Gauge gauge) {
        return values.get(index(gauge));
    }

    void set(Gauge gauge, long value) {
        values.lazySet(index(gauge), value);
    }

    void increment(Gauge gauge) {
        set(gauge, get(gauge) + 1);
    }

    @SuppressWarnings("EnumOrdinal") // An index into this object's own array; it is never stored.
    private static int index(Gauge gauge) {
        return gauge.ordinal();
    }
}
