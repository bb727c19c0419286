package ursc.runtime.daemon;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.tinylog.Logger;
import ursc.hal.Radio;
import ursc.runtime.control.ControlServer;
import ursc.runtime.live.LiveNode;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.TableException;

/** {@code ursc-node run}. */
final class RunCommand {
    static final Command COMMAND = new Command(
            "run",
            "",
            List.of(Option.TABLE, Option.AIR),
            "Run the node until it is stopped",
            "With --air DIR the socket is DIR/ID.sock by default, so that no root is needed.\n",
            "--table plan/nodes/1.ursc --air /dev/shm/ursc",
            (arguments, terminal) -> run(arguments));

    private RunCommand() {}

    private static int run(Arguments arguments) throws UsageException, TableException, IOException {
        NodeTable table = Hardware.table(arguments);
        Path socket = arguments
                .path(Option.AIR)
                .filter(air -> !arguments.has(Option.SOCKET))
                .map(air -> air.resolve(table.id() + ".sock"))
                .orElseGet(arguments::socket);
        try (Radio radio = Hardware.open(arguments, table);
                ControlServer server = ControlServer.open(socket)) {
            var news = new News(server);
            var report = new StatusReport(table, news);
            // Before the node wakes: the first use of the log is heavy enough to cost a frame.
            Logger.info(
                    "node {} of network \"{}\" is starting, with its socket at {}",
                    table.id(),
                    Terminal.harmless(table.format().network()),
                    Terminal.harmless(socket.toString()));
            var systemd = new Systemd(System.getenv());
            // Clears what starting has left, which would otherwise be collected in the middle of an early frame.
            System.gc();
            try (LiveNode node = LiveNode.start(table, radio, news)) {
                new Daemon(node, server, report, systemd).serve();
            }
        }
        Logger.info("stopped, with the transmitter off");
        return Exit.YES;
    }
}
