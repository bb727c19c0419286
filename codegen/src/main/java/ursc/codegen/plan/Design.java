package ursc.codegen.plan;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import java.util.OptionalLong;
import ursc.runtime.frame.FrameFormat;
import ursc.runtime.frame.MessageFormat;
import ursc.runtime.table.Timing;

/** One way to serve a fleet: a code, a frame, and the shortest positions that those allow. */
record Design(Outline code, FrameFormat format, Timing timing) {
    /** Empty when clocks this far from true defeat the code or the frame. */
    static Optional<Design> of(Outline code, FrameFormat format, RadioSpec radio, int clockPpb) {
        long frameNanos = format.slots() * radio.slotNanos();
        long reservedNanos = frameNanos + radio.guardSlots() * radio.slotNanos();
        OptionalLong forDrift = Drift.leastPositionNanos(reservedNanos, code.length(), clockPpb);
        if (forDrift.isEmpty() || !Drift.frameHolds(format.slots(), clockPpb)) {
            return Optional.empty();
        }
        long forOwnFrames = (reservedNanos + code.minGap() - 1) / code.minGap();
        BigDecimal forDutyCycle = BigDecimal.valueOf(code.weight() * frameNanos)
                .divide(
                        BigDecimal.valueOf(radio.maxDutyCycle()).multiply(BigDecimal.valueOf(code.length())),
                        0,
                        RoundingMode.CEILING);
        BigDecimal positionNanos = forDutyCycle.max(BigDecimal.valueOf(Math.max(forDrift.getAsLong(), forOwnFrames)));
        long longest = Timing.MAX_PERIOD_NANOS
                / code.length()
                / Math.max(1, format.messages().periods());
        if (positionNanos.compareTo(BigDecimal.valueOf(longest)) > 0) {
            return Optional.empty();
        }
        var timing =
                new Timing(radio.slotNanos(), positionNanos.longValue(), code.length(), radio.guardSlots(), clockPpb);
        return Optional.of(new Design(code, format, timing));
    }

    /** The usable frames a period that this design relies on. */
    int framesNeeded() {
        return format.messages() instanceof MessageFormat.Fragments fragments ? fragments.needed() : 1;
    }

    /** The guaranteed time, but for what all designs share: the clock's error and the number of periods. */
    long costNanos() {
        return timing.periodNanos() + format.slots() * timing.slotNanos();
    }
}
