package ursc.hal.pi4j;

import com.pi4j.library.gpiod.internal.GpioDException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import ursc.hal.CarrierSense;
import ursc.hal.Clock;
import ursc.hal.EdgeSink;
import ursc.hal.HalException;

/**
 * Moves edges out of the kernel's short queue into a long one, on a thread that sleeps between them.
 *
 * <p>What comes out always alternates, in order of time. The kernel drops edges without saying so, and so a loss is
 * counted for each of its signs: two edges in one direction, a kernel queue that was full, and a level that differs
 * from the last edge. An edge that comes later than the declared latency counts too, as it was too late to be judged.
 */
final class EdgeReader implements CarrierSense {
    static final int KERNEL_QUEUE_EDGES = 16;
    /** Most of a second of the worst chatter. */
    static final int QUEUE_EDGES = 4096;

    /** Waking this thread takes microseconds on an idle machine; the rest allows for a busy one. */
    private static final long LATENCY_NANOS = 20_000_000;

    private static final long QUIET_NANOS = 100_000_000;
    private static final int MAX_FAILURES_IN_A_ROW = 8;
    private static final long STOP_MILLIS = 2_000;

    private final InputLine line;
    private final Clock clock;
    private final Thread thread = new Thread(this::run, "ursc-edges");

    // Edges alternate from "no carrier", so the even entries begin one and only times need be kept.
    private final long[] queueNanos = new long[QUEUE_EDGES];
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong drained = new AtomicLong();
    private final AtomicLong lost = new AtomicLong();
    private volatile boolean stopping;
    private volatile @Nullable Throwable failure;

    // The reader thread's own.
    private final long[] takenNanos = new long[KERNEL_QUEUE_EDGES - 1];
    private int oldestTaken;
    private boolean wasFull;
    private boolean levelDiffered;
    private long lastNanos;
    private final long openedNanos;

    EdgeReader(InputLine line, Clock clock) {
        this.line = line;
        this.clock = clock;
        lastNanos = clock.nanos();
        if (line.carrier()) {
            change(lastNanos);
        }
        openedNanos = clock.nanos();
        Arrays.fill(takenNanos, openedNanos);
    }

    void start() {
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, e) -> failure = e);
        thread.start();
    }

    /** Returns whether the thread has ended. */
    boolean stop() {
        stopping = true;
        // An interrupt is how callers are commonly told to close, and must not leave the pins claimed.
        boolean interrupted = Thread.interrupted();
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return !thread.isAlive();
    }

    @Override
    public void drain(EdgeSink sink) {
        Throwable cause = failure;
        if (cause != null) {
            throw new UncheckedIOException(new HalException(
                    "cannot read the receiver's pin: " + cause.getMessage() + "; check dmesg, then restart the node",
                    cause));
        }
        long end = written.get();
        for (long next = drained.get(); next < end; next++) {
            long nanos = queueNanos[(int) (next % QUEUE_EDGES)];
            drained.set(next + 1);
            sink.edge(nanos, next % 2 == 0);
        }
    }

    @Override
    public long latencyNanos() {
        return LATENCY_NANOS;
    }

    @Override
    public long lostEdges() {
        return lost.get();
    }

    private void run() {
        int failures = 0;
        while (!stopping) {
            try {
                step();
                failures = 0;
            } catch (GpioDException e) {
                // A signal that lands on this thread fails one wait. A chip that has gone fails them all.
                if (++failures == MAX_FAILURES_IN_A_ROW) {
                    throw e;
                }
            }
        }
    }

    /** Waits for one edge, or for a spell of quiet. */
    void step() {
        if (line.takeEdge(QUIET_NANOS)) {
            levelDiffered = false;
            long now = clock.nanos();
            long ageNanos = Integer.toUnsignedLong((int) now - line.edgeNanosLow());
            accept(now - ageNanos, line.edgeCarrier(), now);
        } else if (line.carrier() == carrier()) {
            levelDiffered = false;
        } else if (levelDiffered) {
            // Twice running, so it is not an edge that was still on its way.
            levelDiffered = false;
            lost.incrementAndGet();
            change(clock.nanos());
        } else {
            levelDiffered = true;
        }
    }

    private void accept(long nanos, boolean edgeCarrier, long now) {
        // If this edge came before the fifteenth before it was taken, then all sixteen were waiting at once.
        boolean full = nanos - openedNanos > 0 && nanos - takenNanos[oldestTaken] < 0;
        takenNanos[oldestTaken] = now;
        oldestTaken = (oldestTaken + 1) % takenNanos.length;
        boolean repeated = edgeCarrier == carrier();
        // An edge from before the first look at the level may repeat that look.
        if ((full && !wasFull) || ((repeated || now - nanos > LATENCY_NANOS) && nanos - openedNanos > 0)) {
            lost.incrementAndGet();
        }
        wasFull = full;
        if (!repeated) {
            change(nanos);
        }
    }

    private boolean carrier() {
        return written.get() % 2 == 1;
    }

    private void change(long nanos) {
        if (nanos - lastNanos > 0) {
            lastNanos = nanos;
        }
        long next = written.get();
        if (next - drained.get() == QUEUE_EDGES) {
            lost.incrementAndGet();
            return;
        }
        queueNanos[(int) (next % QUEUE_EDGES)] = lastNanos;
        written.set(next + 1);
    }
}
