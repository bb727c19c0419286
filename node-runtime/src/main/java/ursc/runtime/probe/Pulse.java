package ursc.runtime.probe;

/** A stretch of carrier, in time since the test began. */
record Pulse(long riseNanos, long fallNanos) {
    long widthNanos() {
        return fallNanos - riseNanos;
    }
}
