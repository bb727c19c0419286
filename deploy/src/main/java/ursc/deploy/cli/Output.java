package ursc.deploy.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.function.Consumer;
import java.util.function.Supplier;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Mixed into every command: the result goes to standard output, as text or JSON, and the rest to standard error. */
final class Output {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print one JSON object instead of text.")
    private boolean json;

    void result(Supplier<? extends JsonNode> asJson, Consumer<PrintWriter> asText) {
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(asJson.get().toPrettyString());
        } else {
            asText.accept(out);
        }
        out.flush();
    }

    void progress(String line) {
        command.commandLine().getErr().println(line);
    }
}
