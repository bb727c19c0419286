package ursc.runtime.live;

import java.util.concurrent.locks.LockSupport;
import ursc.hal.Clock;

/** Waits for absolute deadlines without allocating. An interrupt ends a wait early, and stays set. Not API. */
public final class Pacer {
    /** Longer than a parked thread usually oversleeps. Each transmit edge costs up to this much of a core. */
    private static final long SPIN_NANOS = 200_000;

    private final Clock clock;

    public Pacer(Clock clock) {
        this.clock = clock;
    }

    /** Sleeps until the deadline, and a little past it. */
    public void park(long deadlineNanos) {
        for (long left = remaining(deadlineNanos); left > 0; left = remaining(deadlineNanos)) {
            LockSupport.parkNanos(left);
        }
    }

    /** Wakes early and spins, to return as soon after the deadline as the machine allows. */
    public void meet(long deadlineNanos) {
        park(deadlineNanos - SPIN_NANOS);
        while (remaining(deadlineNanos) > 0) {
            Thread.onSpinWait();
        }
    }

    private long remaining(long deadlineNanos) {
        return Thread.currentThread().isInterrupted() ? 0 : deadlineNanos - clock.nanos();
    }
}
