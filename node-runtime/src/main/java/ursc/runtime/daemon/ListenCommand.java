package ursc.runtime.daemon;

import java.io.IOException;
import java.util.List;
import ursc.runtime.control.ControlClient;
import ursc.runtime.control.JsonObject;

/** {@code ursc-node listen}. */
final class ListenCommand {
    static final Command COMMAND = new Command(
            "listen",
            "",
            List.of(),
            "Stream new neighbours, messages and changes of health as JSON lines",
            "It runs until Ctrl-C, and exits 3 if the daemon stops.\n",
            "| jq 'select(.event == \"message\")'",
            ListenCommand::run);

    private ListenCommand() {}

    private static int run(Arguments arguments, Terminal terminal) throws IOException {
        try (ControlClient client = ControlClient.connect(arguments.socket())) {
            JsonObject reply = client.ask(new JsonObject().put("command", "listen"));
            if (!reply.bool("ok")) {
                throw new IOException(reply.string("detail"));
            }
            terminal.err().println("Listening; stop with Ctrl-C.");
            // An error is a pipe whose reader has had enough, as after `| head -1`.
            while (!terminal.out().checkError()) {
                terminal.out().println(client.nextEvent());
            }
            return Exit.YES;
        } catch (InterruptedException e) {
            return Exit.YES;
        }
    }
}
