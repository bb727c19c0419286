package ursc.hal.air;

import java.util.concurrent.atomic.AtomicLong;
import ursc.hal.Clock;
import ursc.hal.EdgeSink;

/** Turns the log of all senders into the edges of their wired OR. */
final class AirReceiver {
    /** A mark that its sender has not renewed for this long is over: the sender is taken to be dead. */
    static final long LEASE_NANOS = 1_000_000_000;

    private static final int MAX_MARKS = 4096;

    private final AirLog log;
    private final Clock clock;
    private final AtomicLong lost = new AtomicLong();
    private long next;
    private long lastNanos;

    // The marks now on the air, the longest unrenewed first.
    private final int[] markSenders = new int[MAX_MARKS];
    private final long[] markNanos = new long[MAX_MARKS];
    private int marks;

    AirReceiver(AirLog log, Clock clock) {
        this.log = log;
        this.clock = clock;
        lastNanos = clock.nanos();
        next = log.count();
    }

    void drain(EdgeSink sink) {
        long startNanos = clock.nanos();
        long end = log.count();
        long now = clock.nanos();
        while (next < end) {
            long entry = log.entry(next);
            if (log.count() - next > AirLog.ENTRIES) {
                lost.addAndGet(end - next);
                next = end;
            } else {
                next++;
                accept(AirLog.sender(entry), AirLog.isOn(entry), AirLog.nanos(entry, now), sink);
            }
        }
        expire(startNanos, sink);
    }

    long lostEdges() {
        return lost.get();
    }

    private void accept(int sender, boolean on, long nanos, EdgeSink sink) {
        expire(nanos, sink);
        boolean before = marks > 0;
        for (int mark = 0; mark < marks; mark++) {
            if (markSenders[mark] == sender) {
                remove(mark);
                break;
            }
        }
        if (on) {
            if (marks == MAX_MARKS) {
                remove(0);
            }
            markSenders[marks] = sender;
            markNanos[marks++] = nanos;
        }
        if (before != (marks > 0)) {
            emit(nanos, sink);
        }
    }

    private void expire(long nanos, EdgeSink sink) {
        while (marks > 0 && nanos - markNanos[0] >= LEASE_NANOS) {
            long endNanos = markNanos[0] + LEASE_NANOS;
            remove(0);
            if (marks == 0) {
                emit(endNanos, sink);
            }
        }
    }

    private void remove(int mark) {
        marks--;
        System.arraycopy(markSenders, mark + 1, markSenders, mark, marks - mark);
        System.arraycopy(markNanos, mark + 1, markNanos, mark, marks - mark);
    }

    private void emit(long nanos, EdgeSink sink) {
        // A renewal that was held up can be stamped before the end that its absence caused.
        if (nanos - lastNanos > 0) {
            lastNanos = nanos;
        }
        sink.edge(lastNanos, marks > 0);
    }
}
