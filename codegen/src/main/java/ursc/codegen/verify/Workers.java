package ursc.codegen.verify;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares numbered tasks among the cores, or among fewer where their scratch space would not fit the heap. */
final class Workers {
    private Workers() {}

    static int threads(long bytesEach) {
        Runtime runtime = Runtime.getRuntime();
        return (int) Math.min(runtime.availableProcessors(), Math.max(1, runtime.maxMemory() / 3 / bytesEach));
    }

    /** Runs tasks 0 to {@code tasks - 1}. Each thread makes one worker, which may hold about {@code bytesEach}. */
    static void run(int tasks, long bytesEach, Supplier<IntConsumer> newWorker) {
        int threads = Math.min(tasks, threads(bytesEach));
        var next = new AtomicInteger();
        IntStream.range(0, threads).parallel().forEach(thread -> {
            IntConsumer worker = newWorker.get();
            for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
                worker.accept(task);
            }
        });
    }
}
