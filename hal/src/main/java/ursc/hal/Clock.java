package ursc.hal;

/** A monotonic local clock. */
@FunctionalInterface
public interface Clock {
    /** The JVM's monotonic clock, which on Linux is also the one that stamps GPIO edges. */
    Clock SYSTEM = System::nanoTime;

    /** The time now. The origin is arbitrary: values may be negative and may wrap, so compare only differences. */
    long nanos();
}
