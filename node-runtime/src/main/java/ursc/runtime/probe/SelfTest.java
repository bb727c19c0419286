package ursc.runtime.probe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import ursc.hal.Clock;
import ursc.hal.Hal;
import ursc.runtime.live.MarkGuard;
import ursc.runtime.live.Pacer;
import ursc.runtime.table.Timing;

/** Listens to an idle channel, then beeps a steady train of marks, paced as a node's are, and listens to its echo. */
public final class SelfTest {
    /** Any receiver passes this, so one can be measured even when the plan's slot is too short for it. */
    private static final long LEAST_MARK_NANOS = 1_000_000;
    /** A mark and the gap after it, which is long enough to tell whose echo a pulse is. */
    private static final int CYCLE_MARKS = 4;
    /** These are not measured: the receiver's gain is settling, and the code is cold. */
    private static final int SETTLING_MARKS = 4;

    private static final int LEAST_MARKS = 16;
    private static final long TICK_NANOS = 10_000_000;

    private final Hal hal;
    private final Clock clock;
    private final Pacer pacer;
    private final long originNanos;
    private final List<Pulse> heard = new ArrayList<>();
    private long riseNanos;
    private boolean carrier;

    private SelfTest(Hal hal) {
        this.hal = hal;
        clock = hal.clock();
        pacer = new Pacer(clock);
        originNanos = clock.nanos();
    }

    /** Each of the two parts lasts about {@code partNanos}. */
    public static Findings run(Hal hal, Timing timing, long partNanos) throws InterruptedException {
        var test = new SelfTest(hal);
        long markNanos = Math.max(LEAST_MARK_NANOS, timing.slotNanos());
        int marks = SETTLING_MARKS + (int) Math.max(LEAST_MARKS, partNanos / (CYCLE_MARKS * markNanos));
        try (MarkGuard guard = MarkGuard.start(hal, markNanos)) {
            test.listenUntil(partNanos);
            Findings.Idle idle = Findings.Idle.of(test.pulsesSoFar(), test.elapsedNanos());

            long[] keyedNanos = new long[2 * marks];
            long[] lateNanos = test.beep(guard, markNanos, keyedNanos);
            test.listenUntil(test.elapsedNanos()
                    + CYCLE_MARKS * markNanos
                    + hal.carrierSense().latencyNanos());
            List<Pulse> sent = IntStream.range(SETTLING_MARKS, marks)
                    .mapToObj(mark -> new Pulse(keyedNanos[2 * mark], keyedNanos[2 * mark + 1]))
                    .toList();
            return new Findings(
                    timing,
                    Spread.of(Arrays.stream(lateNanos).skip(2L * SETTLING_MARKS)),
                    Findings.Echo.of(sent, test.pulsesSoFar(), CYCLE_MARKS * markNanos),
                    idle,
                    hal.carrierSense().lostEdges());
        }
    }

    /** Fills in when each edge went out, and returns how late each was. */
    private long[] beep(MarkGuard guard, long markNanos, long[] keyedNanos) throws InterruptedException {
        long[] lateNanos = new long[keyedNanos.length];
        long dueNanos = elapsedNanos() + TICK_NANOS;
        for (int edge = 0; edge < keyedNanos.length; edge++) {
            boolean on = edge % 2 == 0;
            pacer.meet(originNanos + dueNanos);
            keyedNanos[edge] = elapsedNanos();
            guard.key(on);
            lateNanos[edge] = keyedNanos[edge] - dueNanos;
            drain();
            // One stall counts as one late edge, and does not squeeze the marks that follow it.
            dueNanos = keyedNanos[edge] + (on ? markNanos : (CYCLE_MARKS - 1) * markNanos);
        }
        return lateNanos;
    }

    private void listenUntil(long endNanos) throws InterruptedException {
        do {
            pacer.park(clock.nanos() + TICK_NANOS);
            drain();
        } while (elapsedNanos() < endNanos);
    }

    private void drain() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        hal.carrierSense().drain(this::edge);
    }

    private void edge(long nanos, boolean present) {
        long atNanos = Math.max(0, nanos - originNanos);
        if (present && !carrier) {
            riseNanos = atNanos;
        } else if (carrier && !present) {
            heard.add(new Pulse(riseNanos, atNanos));
        }
        carrier = present;
    }

    private List<Pulse> pulsesSoFar() {
        List<Pulse> pulses = new ArrayList<>(heard);
        if (carrier) {
            pulses.add(new Pulse(riseNanos, elapsedNanos()));
        }
        return pulses;
    }

    private long elapsedNanos() {
        return clock.nanos() - originNanos;
    }
}
