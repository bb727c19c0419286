package ursc.runtime.example;

import ursc.hal.Hal;
import ursc.runtime.node.MessageRefusedException;
import ursc.runtime.node.Node;
import ursc.runtime.node.NodeListener;
import ursc.runtime.table.NodeTable;

/** Delivers a message to a listener in pretended time, through two real nodes. */
final class OneWayWire {
    private long nowNanos;
    private boolean carrier;

    void deliver(NodeTable table, byte[] message, NodeListener listener) throws MessageRefusedException {
        var sender = new Node(table, new Hal(() -> nowNanos, on -> carrier = on, sink -> {}));
        Node receiver = Node.silent(table, new Hal(() -> nowNanos, on -> {}, sink -> sink.edge(nowNanos, carrier)));
        sender.send(message);
        for (long endNanos = nowNanos + table.messageBoundNanos(); nowNanos <= endNanos; ) {
            nowNanos = Math.min(sender.poll(), receiver.poll());
            receiver.dispatch(listener);
        }
    }
}
