package ursc.runtime.daemon;

import java.io.IOException;
import java.util.List;
import ursc.hal.Wiring;
import ursc.hal.pi4j.GpioRadio;
import ursc.runtime.table.TableException;

/** {@code ursc-node off}. */
final class OffCommand {
    static final Command COMMAND = new Command(
            "off",
            "",
            List.of(Option.TABLE),
            "Turn off a transmitter that a killed daemon left on",
            "A Pi keeps an output's level when its owner dies. The service runs this after every stop.\n",
            "--table plan/nodes/1.ursc",
            OffCommand::run);

    private OffCommand() {}

    private static int run(Arguments arguments, Terminal terminal) throws UsageException, TableException, IOException {
        Wiring wiring = Hardware.table(arguments).wiring();
        Hardware.requireNoDaemon(arguments);
        GpioRadio.release(wiring);
        terminal.out().println("The transmitter on GPIO " + wiring.txPin() + " is off.");
        return Exit.YES;
    }
}
