package ursc.runtime.daemon;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import ursc.hal.Radio;
import ursc.runtime.control.JsonObject;
import ursc.runtime.probe.Findings;
import ursc.runtime.probe.SelfTest;
import ursc.runtime.probe.Spread;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.TableException;

/** {@code ursc-node selftest}. */
final class SelfTestCommand {
    private static final long DEFAULT_NANOS = 6_000_000_000L;
    /** Every pulse is kept in memory. */
    private static final long MAX_SECONDS = 60;

    private static final Option DURATION = new Option("--duration", "SECONDS", "About how long to test (default: 6)");

    static final Command COMMAND = new Command(
            "selftest",
            "",
            List.of(Option.TABLE, Option.AIR, DURATION, Option.JSON),
            "Measure timing, the node's own echo and idle chatter, and advise a slot length",
            """
            It listens for half of the time and beeps for the rest, so stop the daemon and its neighbours first.
            Exits 1 if the wiring or the plan's slot will not do.
            """,
            "--table plan/nodes/1.ursc",
            SelfTestCommand::run);

    private SelfTestCommand() {}

    private static int run(Arguments arguments, Terminal terminal)
            throws UsageException, TableException, IOException, InterruptedException {
        long durationNanos = arguments.nanos(DURATION, MAX_SECONDS).orElse(DEFAULT_NANOS);
        NodeTable table = Hardware.table(arguments);
        Hardware.requireNoDaemon(arguments);
        Findings findings;
        try (Radio radio = Hardware.open(arguments, table)) {
            terminal.err().println("Listening, then beeping.");
            findings = SelfTest.run(radio.hal(), table.timing(), durationNanos / 2);
        }
        terminal.out().print(arguments.has(Option.JSON) ? json(findings) + "\n" : text(findings));
        return findings.problems().isEmpty() ? Exit.YES : Exit.NO;
    }

    private static String text(Findings findings) {
        Findings.Echo echo = findings.echo();
        Findings.Idle idle = findings.idle();
        var text = new StringBuilder(String.format(
                Locale.ROOT,
                """
                Timing:   edges late by %s
                Echo:     %d of %d marks heard
                %sChatter:  %.0f pulses/s, %.1f%% busy%s
                Slot:     %d us planned; %d us or more advised
                """,
                text(findings.lateness()),
                echo.delay().count(),
                echo.marksSent(),
                echo.isHeard() ? "Delay:    " + text(echo.delay()) + "\nStretch:  " + text(echo.stretch()) + "\n" : "",
                idle.pulsesPerSecond(),
                idle.busy() * 100,
                idle.widths().count() == 0 ? "" : "; widths " + text(idle.widths()),
                findings.timing().slotNanos() / 1000,
                findings.advisedSlotNanos() / 1000));
        text.append(findings.problems().isEmpty() ? "\nPassed.\n" : "\nFailed:\n");
        findings.problems().forEach(problem -> text.append("  ").append(problem).append('\n'));
        return text.toString();
    }

    private static String text(Spread spread) {
        return spread.leastNanos() / 1000 + " to " + spread.mostNanos() / 1000 + " us, median "
                + spread.medianNanos() / 1000 + ", 99% within " + spread.p99Nanos() / 1000;
    }

    private static JsonObject json(Findings findings) {
        return new JsonObject()
                .put("passed", findings.problems().isEmpty())
                .put(
                        "problems",
                        findings.problems().stream()
                                .map(problem -> new JsonObject().put("detail", problem))
                                .toList())
                .put("slot_us", findings.timing().slotNanos() / 1000)
                .put("advised_slot_us", findings.advisedSlotNanos() / 1000)
                .put("lateness_us", json(findings.lateness()))
                .put("marks_sent", findings.echo().marksSent())
                .put("marks_heard", findings.echo().delay().count())
                .put("echo_delay_us", json(findings.echo().delay()))
                .put("echo_stretch_us", json(findings.echo().stretch()))
                .put("idle_pulses_per_s", Math.round(findings.idle().pulsesPerSecond()))
                .put("idle_busy", BigDecimal.valueOf(Math.round(findings.idle().busy() * 1e4), 4))
                .put("idle_width_us", json(findings.idle().widths()))
                .put("edges_lost", findings.edgesLost());
    }

    private static JsonObject json(Spread spread) {
        return new JsonObject()
                .put("min", spread.leastNanos() / 1000)
                .put("median", spread.medianNanos() / 1000)
                .put("p99", spread.p99Nanos() / 1000)
                .put("max", spread.mostNanos() / 1000);
    }
}
