package ursc.runtime.daemon;

import java.util.List;
import ursc.runtime.control.JsonObject;
import ursc.runtime.health.Problem;

/** A status in Prometheus's text format. */
final class Metrics {
    /** A number of the status, under its key. */
    private record Metric(String key, String name, String help) {}

    private static final List<Metric> OF_NODE = List.of(
            new Metric("uptime_s", "uptime_seconds", "Time since the node woke."),
            new Metric("discovery_bound_s", "discovery_bound_seconds", "A running neighbour is heard this often."),
            new Metric("max_neighbors", "max_neighbors", "The most neighbours that the guarantee covers."),
            new Metric("messages_queued", "messages_queued", "Messages waiting behind the one on air."),
            new Metric("frames_sent", "frames_sent_total", "Frames sent whole."),
            new Metric("frames_dropped", "frames_dropped_total", "Frames given up for being late."),
            new Metric("frames_received", "frames_received_total", "Frames from neighbours."),
            new Metric("frames_rejected", "frames_rejected_total", "Preambles that led to no frame."),
            new Metric("duplicate_id_frames", "duplicate_id_frames_total", "Frames from another node with this ID."),
            new Metric("marks_cut", "marks_cut_total", "Marks that the guard had to end."),
            new Metric("edges", "edges_total", "Changes of the input."),
            new Metric("edges_lost", "edges_lost_total", "Times that changes of the input were missed."),
            new Metric("last_edge_s", "last_edge_seconds", "Time since the input last changed."),
            new Metric("channel_busy", "channel_busy_ratio", "The recent share of time with a carrier."));

    private static final List<Metric> OF_NEIGHBOR = List.of(
            new Metric("last_heard_s", "neighbor_last_heard_seconds", "Time since a neighbour's last frame."),
            new Metric("frames", "neighbor_frames_total", "Frames from a neighbour."));

    private final StringBuilder out = new StringBuilder();
    private String family = "";

    private Metrics() {}

    static String of(JsonObject status) {
        var metrics = new Metrics();
        metrics.verdict(status);
        for (Metric metric : OF_NODE) {
            metrics.begin(metric.name(), metric.help());
            metrics.sample("", status.number(metric.key()).toPlainString());
        }
        metrics.neighbors(status.objects("neighbors"));
        return metrics.out.toString();
    }

    private void verdict(JsonObject status) {
        begin("node_info", "The node and its table.");
        sample(
                String.join(
                        ",",
                        label("id", status.number("id").toString()),
                        label("network", status.string("network")),
                        label("fingerprint", status.string("fingerprint")),
                        label("version", status.string("version"))),
                "1");
        begin("healthy", "Whether the node has no problem.");
        sample("", status.bool("healthy"));
        List<String> codes =
                status.objects("problems").stream().map(p -> p.string("code")).toList();
        // Every code is always there, so that an alert can tell 0 from a node that is gone.
        begin("problem", "Whether the node has this problem.");
        for (Problem.Kind kind : Problem.Kind.values()) {
            sample(label("code", kind.code()), codes.contains(kind.code()));
        }
    }

    private void neighbors(List<JsonObject> neighbors) {
        begin("neighbors", "Neighbours that are not quiet.");
        sample(
                "",
                String.valueOf(neighbors.stream().filter(n -> !n.bool("quiet")).count()));
        begin("neighbor_quiet", "Whether a neighbour has been silent for longer than the bound.");
        neighbors.forEach(n -> sample(labelOf(n), n.bool("quiet")));
        for (Metric metric : OF_NEIGHBOR) {
            begin(metric.name(), metric.help());
            neighbors.forEach(n -> sample(labelOf(n), n.number(metric.key()).toPlainString()));
        }
    }

    private void begin(String name, String help) {
        family = "ursc_" + name;
        out.append("# HELP " + family + " " + help + "\n");
        out.append("# TYPE " + family + (name.endsWith("_total") ? " counter\n" : " gauge\n"));
    }

    private void sample(String labels, boolean value) {
        sample(labels, value ? "1" : "0");
    }

    private void sample(String labels, String value) {
        out.append(family + (labels.isEmpty() ? "" : "{" + labels + "}") + " " + value + "\n");
    }

    private static String labelOf(JsonObject neighbor) {
        return label("neighbor", neighbor.number("id").toString());
    }

    private static String label(String name, String value) {
        return name + "=\"" + Terminal.harmless(value).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
