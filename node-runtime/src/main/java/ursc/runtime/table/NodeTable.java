package ursc.runtime.table;

import java.util.List;
import ursc.hal.Wiring;
import ursc.runtime.frame.FrameFormat;

/**
 * All that one node needs. Tables come from the planner, and are stored by {@link TableFile}.
 *
 * @param id this node's ID, from 1
 * @param maxNeighbors the most senders in earshot for which the code is certified
 * @param positions the ones of this node's codeword, ascending
 */
public record NodeTable(
        int id, int maxNeighbors, FrameFormat format, Timing timing, List<Integer> positions, Wiring wiring) {
    public NodeTable {
        positions = List.copyOf(positions);
        if (id < 1 || id > format.nodes()) {
            throw new IllegalArgumentException("ID " + id + " is not in 1.." + format.nodes());
        }
        if (maxNeighbors < 1 || maxNeighbors >= format.nodes()) {
            throw new IllegalArgumentException(format.nodes() + " nodes cannot have " + maxNeighbors + " neighbours");
        }
        requireRoomForFrames(positions, timing, (format.slots() + timing.guardSlots()) * timing.slotNanos());
        if (timing.periodNanos()
                > Long.MAX_VALUE / 4 / Math.max(1, format.messages().periods())) {
            throw new IllegalArgumentException("a message would take longer than a clock can count");
        }
    }

    private static void requireRoomForFrames(List<Integer> positions, Timing timing, long reservedNanos) {
        if (positions.isEmpty()) {
            throw new IllegalArgumentException("the codeword has no ones");
        }
        long previous = (long) positions.get(positions.size() - 1) - timing.lengthPositions();
        for (int position : positions) {
            if (position < 0 || position >= timing.lengthPositions() || position <= previous) {
                throw new IllegalArgumentException("position " + position + " is out of order or outside the code");
            }
            if ((position - previous) * timing.positionNanos() < reservedNanos) {
                throw new IllegalArgumentException("the frame at position " + position + " overlaps the one before");
            }
            previous = position;
        }
    }

    /** How long a frame is on air. */
    public long frameNanos() {
        return format.slots() * timing.slotNanos();
    }

    /** The share of its time that this node spends in frames. */
    public double dutyCycle() {
        return (double) positions.size() * frameNanos() / timing.periodNanos();
    }

    /** The true time within which a neighbour is heard, once both nodes are awake. */
    public long discoveryBoundNanos() {
        return boundNanos(1);
    }

    /**
     * The true time within which a message reaches a neighbour that is awake; 0 without messages. Each message ahead
     * of it, the one still having its time on air included, adds up to as much again.
     */
    public long messageBoundNanos() {
        int periods = format.messages().periods();
        return periods == 0 ? 0 : boundNanos(periods);
    }

    private long boundNanos(int periods) {
        return timing.bySlowestClock(
                periods * timing.periodNanos() + frameNanos() + timing.guardSlots() * timing.slotNanos());
    }
}
