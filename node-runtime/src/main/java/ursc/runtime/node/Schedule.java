package ursc.runtime.node;

import java.util.Arrays;
import ursc.runtime.table.NodeTable;

/** When a node's frames are due, counted from its start. Nothing is ever added up, so nothing drifts. */
final class Schedule {
    private final long[] offsetNanos;
    private final long periodNanos;
    private final long frameNanos;

    Schedule(NodeTable table) {
        long positionNanos = table.timing().positionNanos();
        offsetNanos =
                table.positions().stream().mapToLong(p -> p * positionNanos).toArray();
        periodNanos = table.timing().periodNanos();
        frameNanos = table.frameNanos();
    }

    /** Which of the codeword's ones a frame stands for. */
    int ordinal(long frame) {
        return (int) (frame % offsetNanos.length);
    }

    long startNanos(long frame) {
        return frame / offsetNanos.length * periodNanos + offsetNanos[ordinal(frame)];
    }

    /** Whether any of the node's frames overlaps a stretch of time. */
    boolean sendsDuring(long fromNanos, long untilNanos) {
        return startNanos(firstFrameFrom(Math.max(0, fromNanos - frameNanos + 1))) < untilNanos;
    }

    private long firstFrameFrom(long nanos) {
        int found = Arrays.binarySearch(offsetNanos, nanos % periodNanos);
        return nanos / periodNanos * offsetNanos.length + (found < 0 ? -found - 1 : found);
    }
}
