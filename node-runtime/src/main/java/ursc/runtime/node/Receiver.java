package ursc.runtime.node;

import org.jspecify.annotations.Nullable;
import ursc.hal.EdgeSink;
import ursc.runtime.frame.Frame;
import ursc.runtime.frame.FrameDecoder;
import ursc.runtime.node.Gauges.Gauge;
import ursc.runtime.table.NodeTable;

/** Turns edges into frames, and sorts those into the node's own echo, a twin's, and neighbours'. */
final class Receiver implements EdgeSink, FrameDecoder.Sink {
    private final int id;
    /** When the node sends, and so is deaf; null if it only listens. */
    private final @Nullable Schedule schedule;

    private final Neighborhood neighborhood;
    private final Inbox inbox;
    private final Gauges gauges;
    private final FrameDecoder decoder;
    private long originNanos;
    private boolean carrier;
    private boolean twinAnnounced;

    Receiver(NodeTable table, @Nullable Schedule schedule, Neighborhood neighborhood, Inbox inbox, Gauges gauges) {
        this.schedule = schedule;
        this.neighborhood = neighborhood;
        this.inbox = inbox;
        this.gauges = gauges;
        id = table.id();
        decoder = new FrameDecoder(table.format(), table.timing().slotNanos(), this);
    }

    /** Sets the clock reading from which the node counts its time. */
    void start(long nanos) {
        originNanos = nanos;
    }

    /** See {@link FrameDecoder#advance}. */
    long advance(long elapsedNanos) {
        return decoder.advance(elapsedNanos);
    }

    @Override
    public void edge(long nanos, boolean present) {
        if (present == carrier) {
            return;
        }
        long lastNanos = gauges.get(Gauge.LAST_EDGE_NANOS);
        long elapsedNanos = Math.max(lastNanos, nanos - originNanos);
        if (carrier) {
            gauges.set(Gauge.CARRIER_NANOS, gauges.get(Gauge.CARRIER_NANOS) + elapsedNanos - lastNanos);
        }
        gauges.set(Gauge.LAST_EDGE_NANOS, elapsedNanos);
        gauges.increment(Gauge.EDGES);
        carrier = present;
        decoder.edge(elapsedNanos, present);
    }

    @Override
    public void received(Frame frame, long startNanos, long endNanos) {
        if (deaf(startNanos, endNanos)) {
            return;
        }
        if (schedule != null && frame.sender() == id) {
            gauges.increment(Gauge.DUPLICATE_ID_FRAMES);
            twinAnnounced = twinAnnounced || inbox.offerDuplicateId();
        } else {
            gauges.increment(Gauge.FRAMES_RECEIVED);
            neighborhood.heard(frame, endNanos);
        }
    }

    @Override
    public void rejected(long startNanos, long endNanos) {
        if (!deaf(startNanos, endNanos)) {
            gauges.increment(Gauge.FRAMES_REJECTED);
        }
    }

    private boolean deaf(long fromNanos, long untilNanos) {
        return schedule != null && schedule.sendsDuring(fromNanos, untilNanos);
    }
}
