package ursc.deploy.sim.world;

import java.util.Arrays;
import ursc.hal.CarrierSense;
import ursc.hal.EdgeSink;

/** Holds timestamped edges until the node asks for them, as a kernel would. */
final class InputPin implements CarrierSense {
    private long[] pending = new long[4];
    private int count;
    private boolean drainedLevel;

    /** Edges alternate, and the first one rises. */
    void add(long localNanos) {
        if (count == pending.length) {
            pending = Arrays.copyOf(pending, 2 * count);
        }
        pending[count++] = localNanos;
    }

    @Override
    public void drain(EdgeSink sink) {
        for (int i = 0; i < count; i++) {
            drainedLevel = !drainedLevel;
            sink.edge(pending[i], drainedLevel);
        }
        count = 0;
    }
}
