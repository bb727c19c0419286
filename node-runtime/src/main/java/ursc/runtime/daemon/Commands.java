package ursc.runtime.daemon;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ursc.runtime.control.JsonException;
import ursc.runtime.table.TableException;

/** Finds the command, and turns its failures into a line of text and an exit code. */
final class Commands {
    /** The release, from the jar's manifest. */
    static final String VERSION =
            Objects.requireNonNullElse(Commands.class.getPackage().getImplementationVersion(), "unpackaged");

    static final List<Command> ALL = List.of(
            RunCommand.COMMAND,
            StatusCommand.COMMAND,
            SendCommand.COMMAND,
            ListenCommand.COMMAND,
            SelfTestCommand.COMMAND,
            RecordCommand.COMMAND,
            OffCommand.COMMAND);

    private Commands() {}

    static int run(List<String> words, Terminal terminal) {
        try {
            return dispatch(words, terminal);
        } catch (UsageException | TableException e) {
            return fail(terminal, e.getMessage(), Exit.BAD_INPUT);
        } catch (InvalidPathException e) {
            return fail(terminal, e.getInput() + ": not a path in this locale; set LC_ALL=C.UTF-8", Exit.BAD_INPUT);
        } catch (JsonException e) {
            String cause = "the socket's answer is not this release's (" + e.getMessage() + ")";
            return fail(terminal, cause + "; check --socket, or restart the daemon", Exit.SURROUNDINGS);
        } catch (IOException | UncheckedIOException e) {
            // An interrupt closes whatever channel is in use, which is no fault of the surroundings.
            if (Thread.currentThread().isInterrupted()) {
                return Exit.INTERRUPTED;
            }
            Throwable cause = e instanceof UncheckedIOException && e.getCause() != null ? e.getCause() : e;
            return fail(terminal, cause.getMessage(), Exit.SURROUNDINGS);
        } catch (InterruptedException e) {
            return Exit.INTERRUPTED;
        }
    }

    private static int dispatch(List<String> words, Terminal terminal)
            throws UsageException, TableException, IOException, InterruptedException {
        if (words.isEmpty()) {
            terminal.err().print(help());
            return Exit.BAD_INPUT;
        }
        // The option that all commands share may also stand ahead of the command.
        int at = words.get(0).equals("--socket") ? 2 : words.get(0).startsWith("--socket=") ? 1 : 0;
        if (at >= words.size()) {
            throw new UsageException("a command is missing; see ursc-node --help");
        }
        String name = words.get(at);
        List<String> rest = new ArrayList<>(words);
        rest.remove(at);
        if (name.equals("--version") || name.equals("-V")) {
            terminal.out().println("ursc-node " + VERSION);
        } else if (isHelp(name) || name.equals("help")) {
            terminal.out().print(rest.isEmpty() ? help() : find(rest.get(0)).help());
        } else if (rest.stream().takeWhile(word -> !word.equals("--")).anyMatch(Commands::isHelp)) {
            terminal.out().print(find(name).help());
        } else {
            Command command = find(name);
            return command.body().run(Arguments.parse(command, rest), terminal);
        }
        return Exit.YES;
    }

    private static boolean isHelp(String word) {
        return word.equals("--help") || word.equals("-h");
    }

    private static Command find(String name) throws UsageException {
        return ALL.stream()
                .filter(command -> command.name().equals(name))
                .findAny()
                .orElseThrow(() -> new UsageException("there is no command \"" + name + "\"; use one of "
                        + String.join(", ", ALL.stream().map(Command::name).toList())));
    }

    private static String help() {
        var commands = new StringBuilder();
        ALL.forEach(command -> commands.append(String.format("  %-10s%s%n", command.name(), command.summary())));
        return """
                Usage: ursc-node COMMAND [OPTIONS]
                       ursc-node COMMAND --help
                       ursc-node --version

                Commands:
                %s
                Exit codes: 0 yes, 1 no, 2 bad usage or input, 3 the surroundings failed.

                Example:
                  ursc-node run --table plan/nodes/1.ursc --air /dev/shm/ursc
                """.formatted(commands);
    }

    private static int fail(Terminal terminal, @Nullable String message, int exit) {
        terminal.complain(String.valueOf(message));
        return exit;
    }
}
