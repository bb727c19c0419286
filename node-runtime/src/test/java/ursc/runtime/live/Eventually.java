package ursc.runtime.live;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waits for what other threads bring about, for long enough to suit a loaded machine. */
public final class Eventually {
    public static final Duration LIMIT = Duration.ofSeconds(120);

    private Eventually() {}

    public static void until(String what, Callable<Boolean> condition) throws Exception {
        long startNanos = System.nanoTime();
        while (!condition.call()) {
            if (System.nanoTime() - startNanos > LIMIT.toNanos()) {
                throw new AssertionError("gave up waiting until " + what);
            }
            Thread.sleep(5);
        }
    }
}
