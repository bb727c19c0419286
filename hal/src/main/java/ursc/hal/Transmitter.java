package ursc.hal;

/** The pin that beeps. Polarity is the back end's business. */
@FunctionalInterface
public interface Transmitter {
    /** Turns the carrier on or off at once, without blocking or allocating. */
    void key(boolean on);
}
