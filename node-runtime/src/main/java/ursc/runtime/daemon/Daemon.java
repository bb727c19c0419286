package ursc.runtime.daemon;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.tinylog.Logger;
import ursc.runtime.control.ControlServer;
import ursc.runtime.control.JsonException;
import ursc.runtime.control.JsonObject;
import ursc.runtime.health.Problem;
import ursc.runtime.live.LiveNode;
import ursc.runtime.node.MessageRefusedException;

/** All that the daemon does off the timing thread: it answers clients, watches the node, and reports to systemd. */
final class Daemon {
    private static final long CHECK_NANOS = 1_000_000_000;

    private final LiveNode node;
    private final ControlServer server;
    private final StatusReport report;
    private final Systemd systemd;
    private List<Problem.Kind> known = List.of();

    Daemon(LiveNode node, ControlServer server, StatusReport report, Systemd systemd) {
        this.node = node;
        this.server = server;
        this.report = report;
        this.systemd = systemd;
    }

    /** Returns when the thread is interrupted or the node is closed, and throws if the radio fails. */
    void serve() throws IOException {
        systemd.ready();
        long intervalNanos = Math.min(CHECK_NANOS, systemd.feedIntervalNanos());
        long checkNanos = System.nanoTime() + intervalNanos;
        try {
            while (!node.awaitStop(Duration.ZERO)) {
                server.serve(TimeUnit.NANOSECONDS.toMillis(checkNanos - System.nanoTime()) + 1, this::answer);
                if (System.nanoTime() - checkNanos >= 0) {
                    check();
                    checkNanos = System.nanoTime() + intervalNanos;
                }
            }
        } catch (InterruptedException | ClosedByInterruptException e) {
            Logger.debug("asked to stop");
        }
    }

    private void check() {
        if (node.isResponsive()) {
            systemd.feedWatchdog();
        }
        List<Problem> problems = report.check(node);
        List<Problem.Kind> kinds = problems.stream().map(Problem::kind).toList();
        if (kinds.equals(known)) {
            return;
        }
        server.publish(StatusReport.withVerdict(new JsonObject().put("event", "health"), problems));
        problems.stream().filter(p -> !known.contains(p.kind())).forEach(p -> Logger.warn("{}", p.detail()));
        if (problems.isEmpty()) {
            Logger.info("healthy again");
        }
        known = kinds;
    }

    private JsonObject answer(JsonObject request) {
        String command = request.string("command");
        return switch (command) {
            case "status" -> report.of(node);
            case "send" -> send(message(request));
            default -> throw new JsonException("there is no command \"" + command + "\"; use status, send or listen");
        };
    }

    private JsonObject send(byte[] message) {
        try {
            node.send(message);
            return ControlServer.ok();
        } catch (MessageRefusedException e) {
            return ControlServer.refusal(e.reason().name().toLowerCase(Locale.ROOT), String.valueOf(e.getMessage()));
        } catch (IllegalStateException e) {
            return ControlServer.refusal("stopping", "the node is stopping; send the message when it is back");
        }
    }

    private static byte[] message(JsonObject request) {
        if (request.keys().equals(Set.of("command", "text"))) {
            String text = request.string("text");
            if (!UTF_8.newEncoder().canEncode(text)) {
                throw new JsonException("\"text\" holds half of a surrogate pair; send such bytes as \"hex\"");
            }
            return text.getBytes(UTF_8);
        }
        if (!request.keys().equals(Set.of("command", "hex"))) {
            throw new JsonException("send takes either \"text\" or \"hex\", and nothing else");
        }
        try {
            return HexFormat.of().parseHex(request.string("hex"));
        } catch (IllegalArgumentException e) {
            throw new JsonException("hex must be pairs of the digits 0-9 and a-f, such as 01ff");
        }
    }
}
