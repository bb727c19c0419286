package ursc.runtime.daemon;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import ursc.runtime.table.TableException;

/**
 * One command of {@code ursc-node}.
 *
 * @param operand what the help calls its one operand; empty if it takes none
 * @param options those besides {@code --socket}, which every command takes
 * @param summary one line
 * @param details more lines for its own help
 * @param example its arguments in a typical use
 */
record Command(
        String name, String operand, List<Option> options, String summary, String details, String example, Body body) {
    /** What a command does. It returns the exit code. */
    @FunctionalInterface
    interface Body {
        int run(Arguments arguments, Terminal terminal)
                throws UsageException, TableException, IOException, InterruptedException;
    }

    Command {
        options = Stream.concat(options.stream(), Stream.of(Option.SOCKET)).toList();
    }

    String help() {
        var help = new StringBuilder(("Usage: ursc-node " + name + " [OPTIONS] " + operand).strip());
        help.append("\n\n").append(summary).append(".\n").append(details).append("\nOptions:\n");
        for (Option option : options) {
            help.append(String.format("  %-20s%s%n", option.name() + " " + option.label(), option.help()));
        }
        return help + "\nExample:\n  ursc-node " + name + " " + example + "\n";
    }
}
