package ursc.hal.pi4j;

import com.pi4j.library.gpiod.internal.CWrapper;
import com.pi4j.library.gpiod.internal.GpioD;
import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.library.gpiod.internal.GpioLineEvent;
import com.pi4j.library.gpiod.internal.LineEvent;
import com.pi4j.library.gpiod.internal.LineRequestFlag;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import ursc.hal.HalException;
import ursc.hal.Wiring;

/** The receiver's pin, as the kernel's queue of its edges. The kernel applies the polarity, so 1 is a carrier. */
final class InputLine {
    /**
     * {@link GpioLineEvent#getType} without the array that it allocates. A chattering receiver makes thousands of edges
     * a second, and the collections that followed would stall the transmitter in mid-frame.
     */
    private static final MethodHandle EVENT_TYPE = eventType();

    private static final int WARM_UP_CALLS = 256;

    private final GpioLine line;
    private final GpioLineEvent event;

    private InputLine(GpioLine line, GpioLineEvent event) {
        this.line = line;
        this.event = event;
    }

    static InputLine claim(GpioDContext chip, Wiring wiring) throws HalException {
        LineRequestFlag bias = switch (wiring.pull()) {
            case NONE -> LineRequestFlag.BIAS_DISABLE;
            case UP -> LineRequestFlag.BIAS_PULL_UP;
            case DOWN -> LineRequestFlag.BIAS_PULL_DOWN;
        };
        int flags = bias.getVal() | (wiring.rxActiveLow() ? LineRequestFlag.ACTIVE_LOW.getVal() : 0);
        GpioLine claimed = Board.claim(
                chip, wiring.rxPin(), "rx_pin", line -> line.requestBothEdgeEventsFlags(Board.OWNER, flags));
        return new InputLine(claimed, chip.openLineEvent());
    }

    /** The JVM generates code on a method handle's first call and again on its 128th. No real edge should wait. */
    static void warmUp(GpioDContext chip) {
        GpioLineEvent blank = chip.openLineEvent();
        for (int call = 0; call < WARM_UP_CALLS; call++) {
            isRising(blank);
        }
        chip.closeLineEvent(blank);
    }

    /** Whether there is a carrier now. */
    boolean carrier() {
        return line.getValue() == 1;
    }

    /** Sleeps until the kernel has an edge and takes it, or returns false after {@code timeoutNanos}. */
    boolean takeEdge(long timeoutNanos) {
        if (!line.eventWait(timeoutNanos)) {
            return false;
        }
        line.eventRead(event);
        return true;
    }

    /** The low half of the taken edge's timestamp. Pi4J's 32-bit build overflows, and gets only this half right. */
    int edgeNanosLow() {
        return (int) event.getTimeNs();
    }

    /** Whether the taken edge began a carrier. */
    boolean edgeCarrier() {
        return isRising(event);
    }

    private static boolean isRising(GpioLineEvent event) {
        try {
            return (int) EVENT_TYPE.invokeExact(event) == LineEvent.RISING_EDGE.getVal();
        } catch (Throwable e) {
            throw new IllegalStateException("cannot read an edge's direction", e);
        }
    }

    private static MethodHandle eventType() {
        try {
            MethodHandles.Lookup pi4j = MethodHandles.privateLookupIn(GpioD.class, MethodHandles.lookup());
            MethodHandle pointer = pi4j.findVirtual(CWrapper.class, "getCPointer", MethodType.methodType(long.class));
            MethodHandle type = pi4j.findStatic(
                    GpioD.class, "c_gpiod_line_event_get_type", MethodType.methodType(int.class, long.class));
            return MethodHandles.filterReturnValue(pointer, type)
                    .asType(MethodType.methodType(int.class, GpioLineEvent.class));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this back end needs Pi4J 2.8.0 on the class path", e);
        }
    }
}
