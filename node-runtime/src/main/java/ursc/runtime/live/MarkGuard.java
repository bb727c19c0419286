package ursc.runtime.live;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.Logger;
import ursc.hal.Clock;
import ursc.hal.Hal;
import ursc.hal.Transmitter;

/**
 * A transmitter that cannot be left on: a thread of its own ends any mark that runs too long. Not API.
 *
 * <p>That thread never sleeps for longer than the limit, so it meets every mark in time without being woken, and
 * keying costs no system call.
 */
public final class MarkGuard implements Transmitter, AutoCloseable {
    /** The longest mark of a frame is three slots, and may end a quarter of a slot late. */
    private static final int LIMIT_SLOTS = 4;
    /** With very short slots, waking this often is all that the guard may cost. */
    private static final long LEAST_LIMIT_NANOS = 4_000_000;

    private final Clock clock;
    private final Transmitter transmitter;
    private final long limitNanos;
    private final Thread thread = new Thread(this::watch, "ursc-guard");
    private final AtomicLong cut = new AtomicLong();
    private volatile long markNanos;
    private volatile boolean on;
    private volatile boolean closed;

    private MarkGuard(Hal hal, long slotNanos) {
        clock = hal.clock();
        transmitter = hal.transmitter();
        limitNanos = Math.max(LEAST_LIMIT_NANOS, LIMIT_SLOTS * slotNanos);
    }

    /** Turns the transmitter off and starts to watch it. */
    public static MarkGuard start(Hal hal, long slotNanos) {
        var guard = new MarkGuard(hal, slotNanos);
        guard.key(false);
        guard.thread.setDaemon(true);
        guard.thread.start();
        return guard;
    }

    @Override
    public synchronized void key(boolean carrier) {
        if (closed) {
            return;
        }
        transmitter.key(carrier);
        if (carrier && !on) {
            markNanos = clock.nanos();
        }
        on = carrier;
    }

    long marksCut() {
        return cut.get();
    }

    /** Turns the transmitter off for good. */
    @Override
    public synchronized void close() {
        turnOff();
        closed = true;
        LockSupport.unpark(thread);
    }

    private void watch() {
        while (!closed) {
            long leftNanos = leftNanos();
            if (leftNanos > 0) {
                LockSupport.parkNanos(leftNanos);
            } else {
                cutIfOverdue();
            }
        }
    }

    private long leftNanos() {
        return on ? markNanos + limitNanos - clock.nanos() : limitNanos;
    }

    /** The lock is taken only now, so that a guard that is itself held up cannot delay an edge. */
    private synchronized void cutIfOverdue() {
        if (leftNanos() <= 0) {
            turnOff();
            cut.incrementAndGet();
        }
    }

    private void turnOff() {
        try {
            key(false);
        } catch (RuntimeException e) {
            on = false;
            Logger.error("the transmitter may still be on: {}", e.getMessage());
        }
    }
}
