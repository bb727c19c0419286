package ursc.hal.pi4j;

import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.library.gpiod.internal.LineRequestFlag;
import java.io.UncheckedIOException;
import org.slf4j.LoggerFactory;
import ursc.hal.HalException;
import ursc.hal.Transmitter;
import ursc.hal.Wiring;

/** The transmitter's pin. The kernel applies the polarity, so 0 is off from the moment of the request. */
final class OutputLine implements Transmitter {
    private final GpioLine line;
    private boolean shut;

    private OutputLine(GpioLine line) {
        this.line = line;
    }

    static OutputLine claim(GpioDContext chip, Wiring wiring) throws HalException {
        // The bias leans towards off, for the times that the pin is not driven. Most pins start with a pull-down,
        // which on an open-drain line would fight the pull-up.
        int polarity = wiring.txActiveLow()
                ? LineRequestFlag.ACTIVE_LOW.getVal() | LineRequestFlag.BIAS_PULL_UP.getVal()
                : LineRequestFlag.BIAS_PULL_DOWN.getVal();
        int drive = wiring.openDrain() ? LineRequestFlag.OPEN_DRAIN.getVal() : 0;
        return new OutputLine(Board.claim(
                chip, wiring.txPin(), "tx_pin", line -> line.requestOutputFlags(Board.OWNER, polarity | drive, 0)));
    }

    @Override
    public synchronized void key(boolean on) {
        if (shut) {
            return;
        }
        try {
            line.setValue(on ? 1 : 0);
        } catch (GpioDException e) {
            throw new UncheckedIOException(new HalException(
                    "cannot drive the transmitter's pin: " + e.getMessage() + "; check dmesg, then run ursc-node off",
                    e));
        }
    }

    /** Turns the transmitter off and ignores all later keying. */
    synchronized void shut() {
        try {
            key(false);
        } catch (UncheckedIOException e) {
            LoggerFactory.getLogger(OutputLine.class).error("The transmitter may still be on", e);
        }
        shut = true;
    }
}
