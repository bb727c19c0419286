package ursc.runtime;

import java.util.List;
import ursc.hal.Wiring;
import ursc.runtime.frame.FrameFormat;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.Timing;

/** Small tables for tests. Their codewords are chosen freely, and certify nothing. */
public final class Tables {
    public static final long SLOT_NANOS = 1_000_000;
    public static final Wiring WIRING = new Wiring(17, 27, true, true, true, Wiring.Pull.UP);

    private Tables() {}

    /** The network "lab" of 16 nodes, with no lead-in. */
    public static FrameFormat format(Framing framing, MessageFormat messages) {
        return new FrameFormat("lab", 16, framing, 0, messages);
    }

    /** A table whose positions last one frame and its guard, at 50 ppm. */
    public static NodeTable table(int id, FrameFormat format, long slotNanos, int length, Integer... positions) {
        var timing = new Timing(slotNanos, (format.slots() + 1) * slotNanos, length, 1, 50_000);
        return new NodeTable(id, Math.min(3, format.nodes() - 1), format, timing, List.of(positions), WIRING);
    }
}
