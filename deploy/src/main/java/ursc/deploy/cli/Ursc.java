package ursc.deploy.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import ursc.deploy.text.BadInputException;

/** The workstation's entry point. */
@Command(
        name = "ursc",
        description = "Plans, rehearses and flashes fleets of nodes that find each other within a guaranteed time.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Ursc.Version.class,
        footer = {"", "Example:", "  ursc demo"},
        subcommands = {
            DemoCommand.class,
            PlanCommand.class,
            InspectCommand.class,
            SimulateCommand.class,
            ReplayCommand.class,
            FlashCommand.class,
            StatusCommand.class,
            CodeCommand.class,
            ContendCommand.class,
            CompletionCommand.class
        })
public final class Ursc {
    private Ursc() {}

    public static void main(String[] args) {
        Locale.setDefault(Locale.ROOT);
        System.exit(commandLine()
                .setOut(new PrintWriter(System.out, true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(System.err, true, StandardCharsets.UTF_8))
                .execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Ursc())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler(Ursc::explain);
    }

    private static int explain(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof BadInputException) {
            command.getErr().println("ursc: " + failure.getMessage());
            return Exit.BAD_INPUT;
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            command.getErr().println("ursc: " + failure.getMessage());
            return Exit.SURROUNDINGS;
        }
        throw failure;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Ursc.class.getPackage().getImplementationVersion();
            return new String[] {"ursc " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
