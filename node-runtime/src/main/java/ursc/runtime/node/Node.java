package ursc.runtime.node;

import org.jspecify.annotations.Nullable;
import ursc.hal.Hal;
import ursc.runtime.frame.FrameDecoder;
import ursc.runtime.node.Gauges.Gauge;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.Timing;

/**
 * One node: it beeps its codeword, learns its neighbours, and exchanges messages with them.
 *
 * <p>One thread, the timing thread, calls {@link #poll}. That never blocks, allocates or runs application code. Every
 * other method is safe from any thread, and none can hold up {@code poll}. All memory is taken at construction.
 */
public final class Node {
    /** How many messages can wait behind the one on air. */
    public static final int QUEUE_CAPACITY = 8;

    private final Hal hal;
    private final long originNanos;
    private final long latencyNanos;

    private final Gauges gauges = new Gauges();
    private final Outbox outbox;
    private final Inbox inbox;
    private final Neighborhood neighborhood;
    private final Receiver receiver;
    private final @Nullable Sender sender;
    private long edgeDueNanos;

    /** A node that wakes now. Its schedule counts from the moment that construction ends. */
    public Node(NodeTable table, Hal hal) {
        this(table, hal, new Schedule(table));
    }

    private Node(NodeTable table, Hal hal, @Nullable Schedule schedule) {
        this.hal = hal;
        latencyNanos = hal.carrierSense().latencyNanos();

        // Room for every neighbour's arrival and one message from each.
        inbox = new Inbox(
                2 * Neighborhood.capacity(table), table.format().messages().messageBytes(), gauges);
        neighborhood = new Neighborhood(table, inbox);
        outbox = new Outbox(table, hal.clock().nanos());
        sender = schedule == null ? null : new Sender(table, schedule, outbox, hal.transmitter(), gauges);
        receiver = new Receiver(table, schedule, neighborhood, inbox, gauges);
        originNanos = hal.clock().nanos();
        receiver.start(originNanos);
    }

    /** A listener on the table's network that never keys its transmitter, and so hears every ID, the table's too. */
    public static Node silent(NodeTable table, Hal hal) {
        return new Node(table, hal, null);
    }

    /**
     * Keys the transmitter if an edge is due, then reads the input. Call it again by the deadline, and soon after the
     * input changes; calling it more often does no harm.
     *
     * @return the next deadline on the HAL's clock, always later than the time that this call read
     */
    public long poll() {
        long nowNanos = hal.clock().nanos() - originNanos;
        edgeDueNanos = sender == null ? nowNanos + Timing.MAX_PERIOD_NANOS : sender.poll(nowNanos);
        hal.carrierSense().drain(receiver);
        long frameDueNanos = receiver.advance(nowNanos - latencyNanos);
        return originNanos
                + (frameDueNanos == FrameDecoder.IDLE
                        ? edgeDueNanos
                        : Math.min(edgeDueNanos, frameDueNanos + latencyNanos));
    }

    /**
     * When the transmitter is next to be keyed or released, as of the last poll; for the timing thread only. Of the
     * deadlines that {@link #poll} returns, only these need be met precisely.
     */
    public long nextEdgeNanos() {
        return originNanos + edgeDueNanos;
    }

    /**
     * Queues a copy of a message for all neighbours. It goes on air once those before it have had their whole
     * guarantee, and repeats until another replaces it.
     */
    public void send(byte[] message) throws MessageRefusedException {
        if (sender == null) {
            throw new IllegalStateException("a silent node sends nothing");
        }
        outbox.add(message);
    }

    /** Whether {@link #dispatch} has anything to tell. Cheap enough to ask after every poll. */
    public boolean hasNews() {
        return inbox.hasNews();
    }

    /**
     * Tells the listener what has happened since the last call, on the caller's thread. If a callback throws, its
     * event is spent and the rest wait for the next call.
     */
    public void dispatch(NodeListener listener) {
        inbox.dispatch(listener);
    }

    public NodeStatus status() {
        long nowNanos = hal.clock().nanos() - originNanos;
        long edges = gauges.get(Gauge.EDGES);
        boolean carrier = edges % 2 == 1;
        long sinceEdgeNanos = Math.max(0, nowNanos - gauges.get(Gauge.LAST_EDGE_NANOS));
        return new NodeStatus(
                nowNanos,
                neighborhood.snapshot(nowNanos),
                gauges.get(Gauge.FRAMES_SENT),
                gauges.get(Gauge.FRAMES_DROPPED),
                gauges.get(Gauge.FRAMES_RECEIVED),
                gauges.get(Gauge.FRAMES_REJECTED),
                gauges.get(Gauge.DUPLICATE_ID_FRAMES),
                gauges.get(Gauge.EVENTS_DEFERRED),
                outbox.queued(),
                edges,
                hal.carrierSense().lostEdges(),
                gauges.get(Gauge.CARRIER_NANOS) + (carrier ? sinceEdgeNanos : 0),
                carrier,
                sinceEdgeNanos);
    }
}
