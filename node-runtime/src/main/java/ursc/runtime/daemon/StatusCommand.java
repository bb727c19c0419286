package ursc.runtime.daemon;

import java.io.IOException;
import java.util.List;
import ursc.runtime.control.ControlClient;
import ursc.runtime.control.JsonObject;

/** {@code ursc-node status}. */
final class StatusCommand {
    private static final Option PROMETHEUS =
            new Option("--prometheus", "", "Print metrics for node_exporter's textfile collector");

    static final Command COMMAND = new Command(
            "status",
            "",
            List.of(Option.JSON, PROMETHEUS),
            "Show the node's neighbours, messages and health",
            "Exits 0 if the node is healthy, 1 if it is not, and 3 if no daemon answers.\n",
            "--json",
            StatusCommand::run);

    private StatusCommand() {}

    private static int run(Arguments arguments, Terminal terminal)
            throws UsageException, IOException, InterruptedException {
        if (arguments.has(Option.JSON) && arguments.has(PROMETHEUS)) {
            throw arguments.misuse("takes either --json or --prometheus");
        }
        JsonObject status;
        try (ControlClient client = ControlClient.connect(arguments.socket())) {
            status = client.ask(new JsonObject().put("command", "status"));
        }
        boolean healthy = status.bool("healthy");
        if (arguments.has(Option.JSON)) {
            terminal.out().println(status);
        } else {
            terminal.out().print(arguments.has(PROMETHEUS) ? Metrics.of(status) : StatusText.of(status));
        }
        return healthy ? Exit.YES : Exit.NO;
    }
}
