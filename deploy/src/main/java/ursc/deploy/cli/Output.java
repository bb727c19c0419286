package ursc.deploy.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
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
        var text = new StringWriter();
        var lines = new PrintWriter(text);
        if (json) {
            lines.println(pretty(asJson.get()));
        } else {
            asText.accept(lines);
        }
        // In one piece, so that a reader who wants only the first lines has not gone before the last are written.
        PrintWriter out = command.commandLine().getOut();
        out.print(text);
        if (out.checkError()) {
            throw new UncheckedIOException("cannot write the result to standard output", new IOException());
        }
    }

    /** The same text as {@code toPrettyString}, which takes a fifth of a second to set up an object mapper. */
    private static String pretty(JsonNode tree) {
        var text = new StringWriter();
        try (JsonParser tokens = tree.traverse();
                JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            tokens.nextToken();
            json.copyCurrentStructure(tokens);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    void progress(String line) {
        command.commandLine().getErr().println(line);
    }
}
