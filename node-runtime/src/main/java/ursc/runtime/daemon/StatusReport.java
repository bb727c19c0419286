package ursc.runtime.daemon;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import ursc.hal.Clock;
import ursc.runtime.control.JsonObject;
import ursc.runtime.health.Health;
import ursc.runtime.health.Problem;
import ursc.runtime.live.LiveNode;
import ursc.runtime.node.NodeStatus;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.TableFile;

/** The daemon's status, with the keys that scripts rely on. For one thread. */
final class StatusReport {
    private final NodeTable table;
    private final String fingerprint;
    private final News news;
    private final Health health;

    StatusReport(NodeTable table, News news) {
        this.table = table;
        this.news = news;
        fingerprint = TableFile.fingerprint(table);
        health = new Health(table);
    }

    /** Takes a look at the node, and returns what is wrong with it. */
    List<Problem> check(LiveNode node) {
        NodeStatus status = node.status();
        health.observe(status);
        return health.problems(status, node.isResponsive());
    }

    JsonObject of(LiveNode node) {
        NodeStatus status = node.status();
        JsonObject json = new JsonObject()
                .put("id", table.id())
                .put("network", table.format().network())
                .put("fingerprint", fingerprint)
                .put("version", Commands.VERSION)
                .put("uptime_s", seconds(status.uptimeNanos()))
                .put("discovery_bound_s", seconds(table.discoveryBoundNanos()))
                .put("message_bound_s", seconds(table.messageBoundNanos()))
                .put("message_bytes", table.format().messages().messageBytes())
                .put("max_neighbors", table.maxNeighbors())
                .put("window_s", seconds(health.windowNanos()));
        return withVerdict(json, health.problems(status, node.isResponsive()))
                .put(
                        "neighbors",
                        status.neighbors().stream().map(this::neighbor).toList())
                .put("messages", messages(status))
                .put("messages_queued", status.messagesQueued())
                .put("frames_sent", status.framesSent())
                .put("frames_dropped", status.framesDropped())
                .put("frames_received", status.framesReceived())
                .put("frames_rejected", status.framesRejected())
                .put("duplicate_id_frames", status.duplicateIdFrames())
                .put("marks_cut", node.marksCut())
                .put("edges", status.edges())
                .put("edges_lost", status.edgesLost())
                .put("last_edge_s", seconds(status.sinceEdgeNanos()))
                .put("channel_busy", BigDecimal.valueOf(Math.round(health.channelBusy(status) * 1e4), 4));
    }

    static JsonObject withVerdict(JsonObject json, List<Problem> problems) {
        return json.put("healthy", problems.isEmpty())
                .put(
                        "problems",
                        problems.stream()
                                .map(p -> new JsonObject()
                                        .put("code", p.kind().code())
                                        .put("detail", p.detail()))
                                .toList());
    }

    private JsonObject neighbor(NodeStatus.Neighbor neighbor) {
        return new JsonObject()
                .put("id", neighbor.id())
                .put("last_heard_s", seconds(neighbor.sinceHeardNanos()))
                .put("frames", neighbor.frames())
                .put("quiet", health.isQuiet(neighbor));
    }

    private List<JsonObject> messages(NodeStatus status) {
        List<JsonObject> messages = new ArrayList<>();
        for (NodeStatus.Neighbor neighbor : status.neighbors()) {
            news.latestFrom(neighbor.id())
                    .ifPresent(message -> messages.add(new JsonObject()
                            .put("from", neighbor.id())
                            .put("hex", message.hex())
                            .put("age_s", seconds(Clock.SYSTEM.nanos() - message.arrivedNanos()))));
        }
        return messages;
    }

    /** Rounded up to a millisecond, so that a bound stays one. */
    private static BigDecimal seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).setScale(3, RoundingMode.CEILING);
    }
}
