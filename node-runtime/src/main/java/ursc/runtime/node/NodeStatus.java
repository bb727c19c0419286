package ursc.runtime.node;

import java.util.List;

/**
 * What a node has seen since it started. Each value is recent, but they are not all from one instant.
 *
 * @param neighbors by ID; in a crowd far past the plan, those heard most recently
 * @param framesDropped frames not sent, or cut short, because the node was polled too late
 * @param framesRejected preambles that led to no frame: collisions, noise and other networks
 * @param duplicateIdFrames frames from another node that uses this ID
 * @param eventsDeferred times that news had to wait for a later frame because the listener was behind
 * @param messagesQueued messages waiting behind the one on air
 * @param carrierNanos how long the input has shown a carrier in all, this node's own echo included
 * @param carrier whether it shows one now
 * @param sinceEdgeNanos the time since the input last changed, or since the start
 */
public record NodeStatus(
        long uptimeNanos,
        List<Neighbor> neighbors,
        long framesSent,
        long framesDropped,
        long framesReceived,
        long framesRejected,
        long duplicateIdFrames,
        long eventsDeferred,
        int messagesQueued,
        long edges,
        long edgesLost,
        long carrierNanos,
        boolean carrier,
        long sinceEdgeNanos) {
    public NodeStatus {
        neighbors = List.copyOf(neighbors);
    }

    /** A neighbour, the time since its latest frame, and how many of its frames have arrived. */
    public record Neighbor(int id, long sinceHeardNanos, long frames) {}
}
