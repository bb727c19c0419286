package ursc.runtime.live;

import java.util.concurrent.atomic.AtomicInteger;
import ursc.hal.Clock;
import ursc.hal.EdgeSink;
import ursc.hal.Hal;
import ursc.hal.Radio;
import ursc.runtime.node.Node;
import ursc.runtime.table.NodeTable;

/** A radio that hears one neighbour, whose edges are stamped exactly on time however the machine stalls. */
public final class ScriptedRadio implements Radio {
    private final Node neighbor;
    private final Hal hal = new Hal(Clock.SYSTEM, this::key, this::drain);
    private final AtomicInteger marks = new AtomicInteger();
    private long neighborNanos = System.nanoTime();
    private boolean carrier;
    private volatile Runnable beforeDrain = () -> {};
    private volatile boolean on;
    private volatile boolean closed;

    public ScriptedRadio(NodeTable neighborTable) {
        neighbor = new Node(neighborTable, new Hal(() -> neighborNanos, keyed -> carrier = keyed, sink -> {}));
    }

    public Node neighbor() {
        return neighbor;
    }

    /** Runs on the timing thread, and so can stall it or make it fail. */
    public void beforeDrain(Runnable action) {
        beforeDrain = action;
    }

    public boolean isOn() {
        return on;
    }

    public int marks() {
        return marks.get();
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public Hal hal() {
        return hal;
    }

    /** Leaves the transmitter as it is, so that a test sees whether the node turned it off. */
    @Override
    public void close() {
        closed = true;
    }

    private void key(boolean keyed) {
        on = keyed;
        marks.addAndGet(keyed ? 1 : 0);
    }

    private void drain(EdgeSink sink) {
        beforeDrain.run();
        while (System.nanoTime() - neighborNanos >= 0) {
            long nextNanos = neighbor.poll();
            sink.edge(neighborNanos, carrier);
            neighborNanos = nextNanos;
        }
    }
}
