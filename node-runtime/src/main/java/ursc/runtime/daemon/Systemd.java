package ursc.runtime.daemon;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * Readiness and watchdog notices. Outside a unit that asks for them, it does nothing.
 *
 * <p>They go to a Unix datagram socket, which the JDK cannot open, so systemd-notify sends them and the unit needs
 * {@code NotifyAccess=all}. Since systemd 246 that program stays until its notice has been taken, so the notice cannot
 * be lost for coming from a process that has gone.
 */
final class Systemd {
    /** One notice can then go missing without harm. */
    private static final int FEEDS_PER_TIMEOUT = 3;

    private static final long NEVER = Long.MAX_VALUE;

    private final @Nullable String socket;
    private final long feedIntervalNanos;
    private long fedNanos = System.nanoTime();
    private @Nullable Process sending;

    Systemd(Map<String, String> environment) {
        socket = environment.get("NOTIFY_SOCKET");
        String micros = environment.getOrDefault("WATCHDOG_USEC", "");
        feedIntervalNanos =
                micros.matches("[1-9]\\d{0,14}") ? Long.parseLong(micros) * 1000 / FEEDS_PER_TIMEOUT : NEVER;
    }

    long feedIntervalNanos() {
        return feedIntervalNanos;
    }

    void ready() {
        send("READY=1");
    }

    /** Sends a notice if one is due. It never waits, and never has two under way. */
    void feedWatchdog() {
        if (System.nanoTime() - fedNanos >= feedIntervalNanos && (sending == null || !sending.isAlive())) {
            fedNanos = System.nanoTime();
            send("WATCHDOG=1");
        }
    }

    private void send(String notice) {
        if (socket == null) {
            return;
        }
        var command = new ProcessBuilder("systemd-notify", notice)
                .redirectInput(Redirect.INHERIT)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.INHERIT);
        command.environment().put("NOTIFY_SOCKET", socket);
        try {
            sending = command.start();
        } catch (IOException e) {
            Logger.error("cannot tell systemd {} ({}); put systemd-notify on the PATH", notice, e.getMessage());
        }
    }
}
