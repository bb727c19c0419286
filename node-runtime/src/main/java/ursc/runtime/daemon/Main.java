package ursc.runtime.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The process. A signal reaches the running command as an interrupt, so that it lets go of what it holds. */
public final class Main {
    private static final long STOP_SECONDS = 5;

    private Main() {}

    public static void main(String[] args) {
        var terminal = new Terminal(
                new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8));
        var exit = new CompletableFuture<Integer>();
        Thread main = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            main.interrupt();
            // Halting is the only way to choose the exit code once a signal has begun the shutdown.
            Runtime.getRuntime()
                    .halt(exit.completeOnTimeout(Exit.SURROUNDINGS, STOP_SECONDS, TimeUnit.SECONDS)
                            .join());
        }));
        try {
            exit.complete(Commands.run(List.of(args), terminal));
        } finally {
            exit.complete(Exit.SURROUNDINGS);
        }
        System.exit(exit.join());
    }
}
