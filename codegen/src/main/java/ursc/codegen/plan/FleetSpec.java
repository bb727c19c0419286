package ursc.codegen.plan;

import java.util.Map;
import ursc.codegen.code.Alpha;
import ursc.hal.Wiring;
import ursc.runtime.frame.FrameFormat;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;

/**
 * What a fleet needs. A bad value is refused with a message that starts with its key in the fleet file.
 *
 * @param maxNeighbors the most senders that any one node can hear
 * @param messageBytes the longest message; 0 for discovery only
 * @param wiringById the nodes whose wiring is not the radio's
 */
public record FleetSpec(
        String network,
        int nodes,
        int maxNeighbors,
        Alpha alpha,
        int messageBytes,
        Method method,
        Framing framing,
        RadioSpec radio,
        Map<Integer, Wiring> wiringById) {
    public FleetSpec {
        wiringById = Map.copyOf(wiringById);
        // The format owns the rules for the name, the number of nodes and the lead-in.
        format(network, nodes, framing, radio, new MessageFormat.None());
        if (maxNeighbors < 1 || maxNeighbors >= nodes) {
            throw new IllegalArgumentException(
                    "max_neighbors must be from 1 to " + (nodes - 1) + " for " + nodes + " nodes, not " + maxNeighbors);
        }
        if (messageBytes < 0 || messageBytes > MessageFormat.MAX_MESSAGE_BYTES) {
            throw new IllegalArgumentException(
                    "message_bytes must be from 0 to " + MessageFormat.MAX_MESSAGE_BYTES + ", not " + messageBytes);
        }
        for (int id : wiringById.keySet()) {
            if (id < 1 || id > nodes) {
                throw new IllegalArgumentException("node." + id + " is not one of the IDs 1 to " + nodes);
            }
        }
    }

    /** The codewords that meet at one listener: its neighbours' and, since it is deaf while it sends, its own. */
    public int contenders() {
        return maxNeighbors + 1;
    }

    public Wiring wiring(int id) {
        return wiringById.getOrDefault(id, radio.wiring());
    }

    FrameFormat format(MessageFormat messages) {
        return format(network, nodes, framing, radio, messages);
    }

    private static FrameFormat format(
            String network, int nodes, Framing framing, RadioSpec radio, MessageFormat messages) {
        int leadInSlots = radio.leadInSlots().orElse(framing == Framing.PAPER ? 0 : radio.settlingSlots());
        return new FrameFormat(network, nodes, framing, leadInSlots, messages);
    }
}
