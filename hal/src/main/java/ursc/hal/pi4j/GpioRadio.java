package ursc.hal.pi4j;

import com.pi4j.library.gpiod.internal.GpioDContext;
import java.nio.file.Path;
import ursc.hal.Clock;
import ursc.hal.Hal;
import ursc.hal.HalException;
import ursc.hal.Radio;
import ursc.hal.Wiring;

/** A radio on two GPIO pins of a Raspberry Pi. */
public final class GpioRadio implements Radio {
    private final GpioDContext chip;
    private final OutputLine output;
    private final EdgeReader reader;
    private final Hal hal;
    private boolean closed;

    private GpioRadio(GpioDContext chip, OutputLine output, EdgeReader reader) {
        this.chip = chip;
        this.output = output;
        this.reader = reader;
        this.hal = new Hal(Clock.SYSTEM, output, reader);
    }

    /** Claims both pins, with the transmitter off. */
    public static Radio open(Wiring wiring) throws HalException {
        GpioDContext chip = Board.openChip(Path.of("/"));
        InputLine.warmUp(chip);
        return open(wiring, chip);
    }

    static Radio open(Wiring wiring, GpioDContext chip) throws HalException {
        try {
            // The output comes first, so that a carrier left on by a killed process ends even if the input fails.
            OutputLine output = OutputLine.claim(chip, wiring);
            EdgeReader reader = new EdgeReader(InputLine.claim(chip, wiring), Clock.SYSTEM);
            reader.start();
            return new GpioRadio(chip, output, reader);
        } catch (HalException | RuntimeException e) {
            chip.close();
            throw e;
        }
    }

    /** Turns the transmitter off and lets go of it. A Pi keeps an output's level when its owner is killed. */
    public static void release(Wiring wiring) throws HalException {
        release(wiring, Board.openChip(Path.of("/")));
    }

    static void release(Wiring wiring, GpioDContext chip) throws HalException {
        try (chip) {
            OutputLine.claim(chip, wiring);
        }
    }

    @Override
    public Hal hal() {
        return hal;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        output.shut();
        // Closing the chip frees memory that the reader uses in native code. If it will not stop, exit frees the pins.
        if (reader.stop()) {
            chip.close();
        }
    }
}
