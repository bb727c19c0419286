package ursc.hal;

/**
 * How the radio is connected.
 *
 * @param txPin the transmitter's pin, by BCM number
 * @param rxPin the receiver's pin, by BCM number
 * @param txActiveLow whether a low level keys the transmitter
 * @param rxActiveLow whether a low level means that a carrier is present
 * @param openDrain whether the output only ever pulls low, as a wired-OR line needs
 * @param pull the input's bias resistor
 */
public record Wiring(int txPin, int rxPin, boolean txActiveLow, boolean rxActiveLow, boolean openDrain, Pull pull) {
    /** The highest BCM number on the 40-pin header. */
    public static final int MAX_PIN = 27;

    /** An input's bias resistor. */
    public enum Pull {
        NONE,
        UP,
        DOWN
    }

    public Wiring {
        if (txPin < 0 || txPin > MAX_PIN || rxPin < 0 || rxPin > MAX_PIN) {
            throw new IllegalArgumentException("tx_pin and rx_pin must be BCM numbers from 0 to " + MAX_PIN);
        }
        if (txPin == rxPin) {
            throw new IllegalArgumentException("tx_pin and rx_pin are both " + txPin + "; give each its own pin");
        }
        if (openDrain && !txActiveLow) {
            throw new IllegalArgumentException(
                    "an open-drain output can only pull low; set tx_active_low = true or open_drain = false");
        }
    }
}
