package ursc.runtime.live;

import ursc.runtime.Tables;
import ursc.runtime.frame.FrameFormat;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;
import ursc.runtime.table.NodeTable;

/** Tables for tests that run in real time. Messages hold up to four bytes. */
public final class LiveTables {
    private static final FrameFormat FORMAT = Tables.format(Framing.CHECKED, new MessageFormat.Fragments(4, 1, 0));
    /** Only a {@link ScriptedRadio} keeps such time. */
    private static final long FAST_SLOT_NANOS = 100_000;

    private LiveTables() {}

    /** A node whose one frame is an hour away, so that it is never deaf and its queue never moves. */
    public static NodeTable listener(int id) {
        return Tables.table(id, FORMAT, FAST_SLOT_NANOS, 300_000, 299_999);
    }

    /** A neighbour for {@link #listener} that sends all the time. */
    public static NodeTable talker(int id) {
        return Tables.table(id, FORMAT, FAST_SLOT_NANOS, 1, 0);
    }

    /** A node that sends all the time, in short frames of slots long enough for a loaded machine. */
    public static NodeTable beacon(int id) {
        return beacon(id, 20_000_000);
    }

    public static NodeTable beacon(int id, long slotNanos) {
        return Tables.table(id, Tables.format(Framing.PAPER, new MessageFormat.None()), slotNanos, 1, 0);
    }
}
