package ursc.runtime.live;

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
        for (int i = 0; i < POLLS; i++) {
            long deadlineNanos = sender.poll();
            listener.poll();
            nowNanos = deadlineNanos;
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
