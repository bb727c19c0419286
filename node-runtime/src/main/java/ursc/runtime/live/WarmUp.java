package ursc.runtime.live;

import java.util.concurrent.locks.LockSupport;
import ursc.hal.CarrierSense;
import ursc.hal.EdgeSink;
import ursc.hal.Hal;
import ursc.runtime.node.MessageRefusedException;
import ursc.runtime.node.Node;
import ursc.runtime.table.NodeTable;

/**
 * Plays a table to a listener in pretended time, so that the code is loaded and compiled before the first real frame.
 * No pin is touched.
 */
final class WarmUp {
    /** Enough for the longest message to arrive, and for the compiler to take up all that runs at each edge. */
    private static final int POLLS = 8000;
    /**
     * At real-time priority this thread keeps the compiler off its core. Without rests, all the compiling would fall in
     * the first frame, where a lock that the compiler holds can make an edge late.
     */
    private static final int POLLS_BETWEEN_RESTS = 500;

    private static final long REST_NANOS = 10_000_000;

    private long nowNanos;
    private boolean carrier;

    private WarmUp() {}

    static void run(NodeTable table) {
        new WarmUp().play(table);
    }

    private void play(NodeTable table) {
        var sender = new Node(table, hal());
        Node listener = Node.silent(table, hal());
        int messageBytes = table.format().messages().messageBytes();
        if (messageBytes > 0) {
            try {
                sender.send(new byte[messageBytes]);
            } catch (MessageRefusedException e) {
                throw new AssertionError("an empty queue takes a message of the planned length", e);
            }
        }
        for (int polls = 1; polls <= POLLS; polls++) {
            long deadlineNanos = sender.poll();
            listener.poll();
            nowNanos = deadlineNanos;
            if (polls % POLLS_BETWEEN_RESTS == 0) {
                LockSupport.parkNanos(REST_NANOS);
            }
        }
    }

    private Hal hal() {
        return new Hal(() -> nowNanos, on -> carrier = on, new Input());
    }

    private final class Input implements CarrierSense {
        private boolean seen;

        @Override
        public void drain(EdgeSink sink) {
            if (seen != carrier) {
                seen = carrier;
                sink.edge(nowNanos, seen);
            }
        }
    }
}
