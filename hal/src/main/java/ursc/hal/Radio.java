package ursc.hal;

/**
 * An open back end. Any thread may key its transmitter; one thread drains its input. If the hardware fails later,
 * both calls throw an {@link java.io.UncheckedIOException} around a {@link HalException}.
 */
public interface Radio extends AutoCloseable {
    Hal hal();

    /** Turns the transmitter off for good: keying it afterwards does nothing. Any thread may call this, repeatedly. */
    @Override
    void close();
}
