package ursc.runtime.node;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ursc.runtime.broadcast.MessageReader;
import ursc.runtime.frame.Frame;
import ursc.runtime.frame.MessageFormat;
import ursc.runtime.table.NodeTable;

/**
 * The senders that a node has heard. Every ID is announced once. Details are kept for a fixed number of them, well
 * past the plan's, and beyond that the longest silent makes room.
 */
final class Neighborhood {
    private static final int LEAST_CAPACITY = 64;
    private static final int HEADROOM = 2;

    private static final class Peer {
        private final @Nullable MessageReader reader;
        /** 0 while the place is free. */
        private volatile int id;

        private volatile long heardNanos = Long.MIN_VALUE;
        private volatile long frames;

        private Peer(MessageFormat format) {
            reader = format.messageBytes() == 0 ? null : MessageReader.of(format);
        }
    }

    private final Peer[] peers;
    private final BitSet announced;
    private final Inbox inbox;
    /** The longest gap between a neighbour's clean frames that the certificate allows. */
    private final long longestGapNanos;

    Neighborhood(NodeTable table, Inbox inbox) {
        this.inbox = inbox;
        peers = new Peer[capacity(table)];
        for (int i = 0; i < peers.length; i++) {
            peers[i] = new Peer(table.format().messages());
        }
        announced = new BitSet(table.format().nodes() + 1);
        longestGapNanos = table.timing().byFastestObserver(table.timing().periodNanos()) + table.frameNanos() / 2;
    }

    static int capacity(NodeTable table) {
        return Math.min(table.format().nodes(), Math.max(LEAST_CAPACITY, HEADROOM * table.maxNeighbors()));
    }

    void heard(Frame frame, long nanos) {
        int id = frame.sender();
        if (!announced.get(id) && inbox.offerNeighbor(id)) {
            announced.set(id);
        }
        Peer peer = placeFor(id);
        boolean newcomer = peer.id != id;
        long frames = newcomer ? 0 : peer.frames;
        if (peer.reader != null) {
            if (newcomer) {
                peer.reader.reset();
            } else if (nanos - peer.heardNanos > longestGapNanos) {
                peer.reader.interrupt();
            }
            peer.reader.accept(frame, inbox);
        }
        peer.heardNanos = nanos;
        peer.frames = frames + 1;
        peer.id = id;
    }

    /** Safe from any thread. */
    List<NodeStatus.Neighbor> snapshot(long nowNanos) {
        List<NodeStatus.Neighbor> neighbors = new ArrayList<>();
        for (Peer peer : peers) {
            int id = peer.id;
            if (id != 0) {
                neighbors.add(new NodeStatus.Neighbor(id, Math.max(0, nowNanos - peer.heardNanos), peer.frames));
            }
        }
        neighbors.sort(Comparator.comparingInt(NodeStatus.Neighbor::id));
        return neighbors;
    }

    private Peer placeFor(int id) {
        Peer stalest = peers[0];
        for (Peer peer : peers) {
            if (peer.id == id) {
                return peer;
            }
            if (peer.heardNanos < stalest.heardNanos) {
                stalest = peer;
            }
        }
        return stalest;
    }
}
