package ursc.runtime.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import ursc.runtime.live.Eventually;

/** One use of {@code ursc-node}, on a thread of this process. */
final class Invocation {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final FutureTask<Integer> exit;
    private final Thread thread;

    private Invocation(Object... words) {
        var terminal = new Terminal(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8));
        exit = new FutureTask<>(
                () -> Commands.run(Stream.of(words).map(String::valueOf).toList(), terminal));
        thread = new Thread(exit);
    }

    static Invocation start(Object... words) {
        var invocation = new Invocation(words);
        invocation.thread.setDaemon(true);
        invocation.thread.start();
        return invocation;
    }

    static Invocation run(Object... words) throws Exception {
        Invocation invocation = start(words);
        invocation.exit();
        return invocation;
    }

    int exit() throws Exception {
        return exit.get(Eventually.LIMIT.toSeconds(), TimeUnit.SECONDS);
    }

    /** Does what a signal does, and returns the exit code. */
    int stop() throws Exception {
        thread.interrupt();
        return exit();
    }

    String out() {
        return out.toString(UTF_8);
    }

    String err() {
        return err.toString(UTF_8);
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out());
    }
}
