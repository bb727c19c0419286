package ursc.runtime.daemon;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A command's options and operand, as given. */
final class Arguments {
    private static final String DEFAULT_SOCKET = "/run/ursc/node.sock";

    private final Command command;
    private final Map<Option, String> values = new HashMap<>();
    private @Nullable String operand;

    private Arguments(Command command) {
        this.command = command;
    }

    /** Takes {@code --name value} and {@code --name=value}. After {@code --}, nothing is an option. */
    static Arguments parse(Command command, List<String> words) throws UsageException {
        var arguments = new Arguments(command);
        boolean optionsEnded = false;
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            // One dash is left to operands: a reading may well be "-3.5".
            if (optionsEnded || !word.startsWith("--")) {
                arguments.takeOperand(word);
            } else if (word.equals("--")) {
                optionsEnded = true;
            } else {
                arguments.takeOption(word, rest);
            }
        }
        return arguments;
    }

    boolean has(Option option) {
        return values.containsKey(option);
    }

    Optional<String> value(Option option) {
        return Optional.ofNullable(values.get(option));
    }

    Optional<Path> path(Option option) {
        return value(option).map(Path::of);
    }

    /** A time given in seconds. */
    Optional<Long> nanos(Option option, long maxSeconds) throws UsageException {
        String text = values.get(option);
        if (text == null) {
            return Optional.empty();
        }
        double seconds = text.matches("\\d*\\.?\\d+") ? Double.parseDouble(text) : 0;
        if (seconds <= 0 || seconds > maxSeconds) {
            throw misuse(
                    option.name() + " takes a number of seconds above 0 and up to " + maxSeconds + ", not " + text);
        }
        return Optional.of(Math.round(seconds * 1e9));
    }

    Optional<String> operand() {
        return Optional.ofNullable(operand);
    }

    Path socket() {
        return Path.of(value(Option.SOCKET).orElse(DEFAULT_SOCKET));
    }

    private void takeOperand(String word) throws UsageException {
        if (command.operand().isEmpty()) {
            throw misuse("takes only options, not \"" + word + '"');
        }
        if (operand != null) {
            throw misuse("takes one " + command.operand() + "; put quotes round one that holds spaces");
        }
        operand = word;
    }

    private void takeOption(String word, Iterator<String> rest) throws UsageException {
        String[] parts = word.split("=", 2);
        Option option = command.options().stream()
                .filter(o -> o.name().equals(parts[0]))
                .findAny()
                .orElseThrow(() -> misuse("has no option " + parts[0]));
        String value = parts.length == 2 ? parts[1] : "";
        if (!option.takesValue() && parts.length == 2) {
            throw misuse(option.name() + " takes no value");
        }
        if (option.takesValue() && parts.length == 1) {
            value = rest.hasNext() ? rest.next() : "--";
        }
        if (value.startsWith("--") || !option.accepts(value)) {
            throw misuse(option.name() + " needs its " + option.label());
        }
        if (values.put(option, value) != null) {
            throw misuse("takes " + option.name() + " only once");
        }
    }

    /** A complaint that starts with the command's name. */
    UsageException misuse(String complaint) {
        return new UsageException(command.name() + " " + complaint + "; see ursc-node " + command.name() + " --help");
    }
}
