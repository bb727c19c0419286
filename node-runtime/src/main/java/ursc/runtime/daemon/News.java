package ursc.runtime.daemon;

import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.tinylog.Logger;
import ursc.hal.Clock;
import ursc.runtime.control.ControlServer;
import ursc.runtime.control.JsonObject;
import ursc.runtime.node.NodeListener;

/** Passes what the node hears to the socket's listeners, and keeps the latest message of each sender. */
final class News implements NodeListener {
    /** A message, and when it came on the system's clock. */
    record Message(String hex, long arrivedNanos) {}

    private final ControlServer server;
    private final Map<Integer, Message> latest = new ConcurrentHashMap<>();

    News(ControlServer server) {
        this.server = server;
    }

    Optional<Message> latestFrom(int id) {
        return Optional.ofNullable(latest.get(id));
    }

    @Override
    public void onNeighbor(int id) {
        server.publish(new JsonObject().put("event", "neighbor").put("id", id));
        Logger.info("heard node {}", id);
    }

    @Override
    public void onMessage(int from, byte[] message) {
        String hex = HexFormat.of().formatHex(message);
        latest.put(from, new Message(hex, Clock.SYSTEM.nanos()));
        server.publish(
                new JsonObject().put("event", "message").put("from", from).put("hex", hex));
    }

    @Override
    public void onDuplicateId() {
        server.publish(new JsonObject().put("event", "duplicate_id"));
    }
}
