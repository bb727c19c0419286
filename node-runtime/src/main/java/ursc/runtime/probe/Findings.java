package ursc.runtime.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import ursc.runtime.frame.FrameDecoder;
import ursc.runtime.table.Timing;

/**
 * What a self-test measured, and what follows from it.
 *
 * @param timing the plan's
 * @param lateness of the transmitter's edges
 */
public record Findings(Timing timing, Spread lateness, Echo echo, Idle idle, long edgesLost) {
    private static final int[] ROUND_STEPS = {10, 15, 20, 30, 40, 50, 75};
    private static final long SHORTEST_ADVICE_NANOS = 100_000;

    /**
     * The input with the transmitter off.
     *
     * @param busy the share of the time with a carrier
     * @param widths of its pulses
     */
    public record Idle(double pulsesPerSecond, double busy, Spread widths) {
        static Idle of(List<Pulse> pulses, long durationNanos) {
            return new Idle(
                    pulses.size() * 1e9 / durationNanos,
                    pulses.stream().mapToLong(Pulse::widthNanos).sum() / (double) durationNanos,
                    Spread.of(pulses.stream().mapToLong(Pulse::widthNanos)));
        }

        public boolean isStuckHigh() {
            return widths.count() == 1 && busy > 0.9;
        }
    }

    /**
     * The node's own marks, as its receiver showed them.
     *
     * @param delay from keying a mark to the start of its echo
     * @param stretch how much longer the echo was than the mark
     */
    public record Echo(int marksSent, Spread delay, Spread stretch) {
        /** A mark's echo is the widest pulse that starts before the next mark is due, if it is about as wide. */
        static Echo of(List<Pulse> sent, List<Pulse> heard, long cycleNanos) {
            LongStream.Builder delays = LongStream.builder();
            LongStream.Builder stretches = LongStream.builder();
            int next = 0;
            for (Pulse mark : sent) {
                var widest = new Pulse(0, 0);
                // A little short of the cycle, or a mark with no echo might be given the next one's.
                long untilNanos = mark.riseNanos() + cycleNanos * 3 / 4;
                for (; next < heard.size() && heard.get(next).riseNanos() < untilNanos; next++) {
                    Pulse pulse = heard.get(next);
                    if (pulse.riseNanos() >= mark.riseNanos() && pulse.widthNanos() > widest.widthNanos()) {
                        widest = pulse;
                    }
                }
                long stretchNanos = widest.widthNanos() - mark.widthNanos();
                if (Math.abs(stretchNanos) < mark.widthNanos() * 3 / 4) {
                    delays.add(widest.riseNanos() - mark.riseNanos());
                    stretches.add(stretchNanos);
                }
            }
            return new Echo(sent.size(), Spread.of(delays.build()), Spread.of(stretches.build()));
        }

        /** Chatter can pass for a few echoes, but not for nine in ten. */
        public boolean isHeard() {
            return delay.count() * 10L >= marksSent * 9L;
        }
    }

    /** The shortest round slot at which all that was measured, at its worst, would have cost no frame. */
    public long advisedSlotNanos() {
        for (long decade = SHORTEST_ADVICE_NANOS / ROUND_STEPS[0]; ; decade *= 10) {
            for (int step : ROUND_STEPS) {
                if (suits(step * decade)) {
                    return step * decade;
                }
            }
        }
    }

    /** What stands between this radio and the plan, each with its mend. Empty if nothing does. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        if (idle.isStuckHigh()) {
            problems.add("the input shows a carrier all the time; look for a transmitter left on, a wrong polarity"
                    + " or a missing pull-up");
        } else if (!echo.isHeard()) {
            problems.add("the receiver showed only " + echo.delay().count() + " of " + echo.marksSent()
                    + " marks; check power, pins and polarity, and that no other node is sending");
        }
        if (!suits(timing.slotNanos())) {
            problems.add("the plan's slot is too short for what was measured; plan with slot_us = "
                    + advisedSlotNanos() / 1000
                    + (isLate(timing.slotNanos()) ? ", or test again with the service's real-time priority" : ""));
        }
        if (edgesLost > 0) {
            problems.add("input edges were lost " + edgesLost + " times; quieten the receiver, or lighten the load");
        }
        return problems;
    }

    private boolean isLate(long slotNanos) {
        return lateness.mostNanos() > Timing.latenessNanos(slotNanos);
    }

    private boolean suits(long slotNanos) {
        if (isLate(slotNanos)) {
            return false;
        }
        if (!echo.isHeard()) {
            return true;
        }
        Spread delay = echo.delay();
        Spread stretch = echo.stretch();
        // Any two edges of a frame are off by at most this, and its last is seen at most that long after it was due.
        long errorNanos = lateness.mostNanos()
                + (delay.mostNanos() - delay.leastNanos())
                + Math.max(0, stretch.mostNanos())
                - Math.min(0, stretch.leastNanos());
        long tailNanos = lateness.mostNanos() + delay.mostNanos() + Math.max(0, stretch.mostNanos());
        return errorNanos + slotNanos / FrameDecoder.DRIFT_DIVISOR < FrameDecoder.toleranceNanos(slotNanos)
                && tailNanos <= Math.max(1, timing.guardSlots()) * slotNanos;
    }
}
