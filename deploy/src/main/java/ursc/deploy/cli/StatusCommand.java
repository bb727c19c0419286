package ursc.deploy.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ursc.deploy.fleet.PlanFolder;
import ursc.deploy.fleet.StoredPlan;
import ursc.deploy.report.MapReport;
import ursc.deploy.ssh.Ssh;
import ursc.deploy.ssh.Targets;
import ursc.deploy.status.Answer;
import ursc.deploy.status.FleetStatus;
import ursc.deploy.status.FleetStatus.Asked;
import ursc.deploy.status.Probe;
import ursc.deploy.status.Problem;
import ursc.deploy.topology.TopologyFile;

@Command(
        name = "status",
        description = "Ask the fleet's hosts over SSH for their nodes' health and neighbours.",
        footer = {"", "Example:", "  ursc status plan --export learned.csv --report map.html"})
final class StatusCommand implements Callable<Integer> {
    private static final int TIMEOUT_SECONDS = 60;

    @Parameters(paramLabel = "PLAN", description = "A folder written by ursc plan.")
    private Path folder;

    @Option(names = "--export", paramLabel = "FILE", description = "Write the learned graph, for simulate --topology.")
    private @Nullable Path export;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a map of the learned graph.")
    private @Nullable Path report;

    @Mixin
    private SshOptions sshOptions;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        StoredPlan plan = PlanFolder.read(folder);
        Ssh ssh = sshOptions.ssh(TIMEOUT_SECONDS);
        Targets targets = sshOptions.targets(plan, output);
        var fleet = new FleetStatus(targets.visit((id, host) -> new Asked(plan.table(id), host, Probe.ask(ssh, host))));
        output.result(() -> json(fleet), out -> print(fleet, out));
        if (fleet.nodes().stream().allMatch(node -> node.answer() instanceof Answer.Unreachable)) {
            // An empty graph must not take the place of an earlier export or map.
            throw new IOException("no host could be reached");
        }
        if (export != null) {
            TopologyFile.write(export, fleet.learned());
        }
        if (report != null) {
            MapReport.write(report, plan.table(1).format().network(), fleet.learned(), fleet.problemByLabel());
        }
        return Exit.answer(fleet.healthy());
    }

    private static String state(FleetStatus fleet, Asked node) {
        if (node.running().isPresent()) {
            return fleet.problems(node).isEmpty() ? "healthy" : "unhealthy";
        }
        return node.answer() instanceof Answer.Down ? "down" : "unreachable";
    }

    private static ObjectNode json(FleetStatus fleet) {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("healthy", fleet.healthy());
        ArrayNode nodes = json.putArray("nodes");
        for (Asked asked : fleet.nodes()) {
            ObjectNode node = nodes.addObject()
                    .put("id", asked.id())
                    .put("host", asked.host().toString())
                    .put("state", state(fleet, asked));
            asked.running().ifPresent(running -> {
                node.put("running_id", running.id())
                        .put("fingerprint", running.fingerprint())
                        .put("version", running.version())
                        .put("uptime_s", running.uptimeSeconds());
                running.hears().forEach(node.putArray("hears")::add);
                running.quiet().forEach(node.putArray("quiet")::add);
            });
            ArrayNode problems = node.putArray("problems");
            for (Problem problem : fleet.problems(asked)) {
                problems.addObject().put("code", problem.code()).put("detail", problem.detail());
            }
        }
        fleet.stale().forEach(json.putArray("stale")::add);
        fleet.duplicateIds().forEach(json.putArray("duplicate_ids")::add);
        ArrayNode oneWay = json.putArray("one_way_links");
        fleet.oneWayLinks()
                .forEach(link -> oneWay.addObject().put("from", link.from()).put("to", link.to()));
        ObjectNode neighbors = json.put("links", fleet.learned().links()).putObject("neighbors");
        fleet.neighbors()
                .forEach((id, senders) ->
                        senders.stream().map(String::valueOf).forEach(neighbors.putArray(id.toString())::add));
        return json;
    }

    private static void print(FleetStatus fleet, PrintWriter out) {
        var columns = new Columns("NODE", "HOST", "STATE", "VERSION", "UP", "HEARS");
        for (Asked node : fleet.nodes()) {
            columns.add(
                    node.id(),
                    node.host(),
                    state(fleet, node),
                    node.running().map(Answer.Running::version).orElse("-"),
                    node.running()
                            .map(running -> uptime(running.uptimeSeconds()))
                            .orElse("-"),
                    node.running().map(StatusCommand::heard).orElse("-"));
        }
        columns.print(out);
        out.println();
        for (Asked node : fleet.nodes()) {
            fleet.problems(node).forEach(problem -> out.println("node " + node.id() + ": " + problem.detail()));
        }
        fleet.oneWayLinks()
                .forEach(link ->
                        out.printf("one-way link: %d hears %d, but %2$d does not hear %1$d%n", link.to(), link.from()));
        out.printf(
                "Healthy: %d of %d nodes. Links: %d.%n",
                fleet.nodes().size() - fleet.problemByLabel().size(),
                fleet.nodes().size(),
                fleet.learned().links());
    }

    private static String heard(Answer.Running node) {
        return (node.hears().isEmpty() ? "nobody" : ids(node.hears()))
                + (node.quiet().isEmpty() ? "" : " (quiet: " + ids(node.quiet()) + ")");
    }

    private static String ids(Collection<Integer> ids) {
        return ids.stream().map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static String uptime(double seconds) {
        Duration up = Duration.ofSeconds((long) seconds);
        return (up.toDays() > 0 ? up.toDays() + "d " : "")
                + String.format("%d:%02d:%02d", up.toHoursPart(), up.toMinutesPart(), up.toSecondsPart());
    }
}
