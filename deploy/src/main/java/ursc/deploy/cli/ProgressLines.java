package ursc.deploy.cli;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import ursc.codegen.verify.Progress;

/** Prints a line now and then during a long job, and nothing for a quick one. */
final class ProgressLines implements Progress {
    private static final long INTERVAL_NANOS = Duration.ofSeconds(2).toNanos();

    private final Consumer<String> lines;
    private final LongSupplier clockNanos;
    private volatile long lastNanos;

    ProgressLines(Output output) {
        this(output::progress, System::nanoTime);
    }

    ProgressLines(Consumer<String> lines, LongSupplier clockNanos) {
        this.lines = lines;
        this.clockNanos = clockNanos;
        lastNanos = clockNanos.getAsLong();
    }

    @Override
    public void report(String stage, long done, long total) {
        if (isDue()) {
            print(stage + ": " + 100 * done / total + "%");
        }
    }

    private synchronized void print(String line) {
        if (isDue()) {
            lastNanos = clockNanos.getAsLong();
            lines.accept(line);
        }
    }

    private boolean isDue() {
        return clockNanos.getAsLong() - lastNanos >= INTERVAL_NANOS;
    }
}
