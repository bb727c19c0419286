package ursc.runtime.live;

import ursc.hal.CarrierSense;
import ursc.hal.EdgeSink;

/**
 * An input as if it were opened now. What piled up during the warm-up would otherwise be decoded in the middle of the
 * first frame. Only the level is kept, so that an input stuck high still shows.
 */
final class FreshInput implements CarrierSense {
    private final CarrierSense input;
    private final long lostBefore;
    private boolean carrierOwed;
    private long lastNanos;

    FreshInput(CarrierSense input) {
        this.input = input;
        input.drain((nanos, carrier) -> {
            lastNanos = nanos;
            carrierOwed = carrier;
        });
        lostBefore = input.lostEdges();
    }

    @Override
    public void drain(EdgeSink sink) {
        if (carrierOwed) {
            carrierOwed = false;
            sink.edge(lastNanos, true);
        }
        input.drain(sink);
    }

    @Override
    public long latencyNanos() {
        return input.latencyNanos();
    }

    @Override
    public long lostEdges() {
        return input.lostEdges() - lostBefore;
    }
}
