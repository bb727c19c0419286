package ursc.runtime.daemon;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ursc.runtime.live.Eventually.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ursc.hal.Radio;
import ursc.hal.air.AirRadio;
import ursc.runtime.control.ControlServer;
import ursc.runtime.live.LiveTables;
import ursc.runtime.table.TableFile;

class CommandsTest {
    @TempDir
    private Path folder;

    private Path table;
    private Path air;
    private Path socket;

    @BeforeEach
    void writeTable() throws IOException {
        table = Files.write(folder.resolve("1.ursc"), TableFile.encode(LiveTables.beacon(1)));
        air = folder.resolve("air");
        socket = air.resolve("1.sock");
    }

    @Test
    void everyCommandIsListedAndHasHelpWithAnExample() throws Exception {
        for (String name : List.of("run", "status", "send", "listen", "selftest", "record", "off")) {
            assertThat(Invocation.run("--help").out()).contains("\n  " + name + " ");
            Invocation help = Invocation.run(name, "--help");
            assertThat(help.exit()).isZero();
            assertThat(help.out()).contains("--socket PATH", "Example:\n  ursc-node " + name);
        }
        assertThat(Invocation.run("--version").out()).startsWith("ursc-node ");
    }

    @ParameterizedTest
    @CsvSource({
        "stats, 'use one of run, status'",
        "status --jsno, no option --jsno",
        "status --json --prometheus, either --json or --prometheus",
        "status --json=no, takes no value",
        "status now, takes only options",
        "run --table, --table needs its FILE",
        "run --air=, --air needs its DIR",
        "run --table a --table b, only once",
        "send, either TEXT or --hex",
        "send a --hex 00, either TEXT or --hex",
        "send two words, put quotes round",
        "send --hex 0x1, pairs of the digits",
        "record, needs a FILE.vcd",
        "record a.vcd --duration NaN, number of seconds",
        "selftest --duration 61, up to 60"
    })
    void badUsageIsExitTwoAndOneLineWithTheMend(String words, String mend) throws Exception {
        Invocation invocation = Invocation.run((Object[]) ("--socket=" + socket + " " + words).split(" "));
        assertThat(invocation.exit()).isEqualTo(2);
        assertThat(invocation.err()).hasLineCount(1).contains(mend);
        assertThat(invocation.out()).isEmpty();
    }

    @Test
    void aDamagedTableIsExitTwoBeforeTheRadioIsTouched() throws Exception {
        byte[] bytes = Files.readAllBytes(table);
        bytes[10] ^= 1;
        Files.write(table, bytes);
        Invocation run = Invocation.run("run", "--table", table, "--air", air);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(table.toString(), "damaged");
        assertThat(air).doesNotExist();
    }

    @Test
    void theTableIsFoundOnEitherBootPartition() throws Exception {
        assertThatThrownBy(() -> Hardware.bootTable(folder)).hasMessageContaining("ursc flash");
        for (String place : List.of("ursc", "firmware/ursc")) {
            Path copy = Files.createDirectories(folder.resolve(place)).resolve("node.ursc");
            Files.copy(table, copy);
            assertThat(Hardware.bootTable(folder)).isEqualTo(copy);
        }
    }

    @Test
    void clientsExitThreeWhenNoDaemonAnswers() throws Exception {
        for (Invocation client : List.of(
                Invocation.run("status", "--json", "--socket", socket),
                Invocation.run("send", "--socket", socket, "--", "--text"),
                Invocation.run("listen", "--socket", socket))) {
            assertThat(client.exit()).isEqualTo(3);
            assertThat(client.err()).contains("no daemon answers on " + socket);
            assertThat(client.out()).isEmpty();
        }
    }

    @Test
    void onTheAirADaemonHasItsOwnSocketRefusesASecondAndLeavesNoneBehind() throws Exception {
        Invocation daemon = Invocation.start("run", "--table", table, "--air", air);
        until(
                "it answers",
                () -> Invocation.run("status", "--socket", socket).out().contains("No neighbours"));

        Invocation second = Invocation.run("run", "--table", table, "--air", air);
        assertThat(second.exit()).isEqualTo(3);
        assertThat(second.err()).contains("another daemon");
        Invocation send = Invocation.run("send", "hi", "--socket", socket);
        assertThat(send.exit()).isEqualTo(2);
        assertThat(send.err()).contains("message_bytes");

        Invocation listen = Invocation.start("listen", "--socket", socket);
        until("it listens", () -> listen.err().contains("Listening"));
        assertThat(daemon.stop()).isZero();
        assertThat(listen.exit()).isEqualTo(3);
        assertThat(socket).doesNotExist();
    }

    @Test
    void commandsThatNeedThePinsExplainThatTheDaemonHasThem() throws Exception {
        Path vcd = folder.resolve("a.vcd");
        ControlServer daemon = ControlServer.open(socket);
        for (Invocation command : List.of(
                Invocation.run("off", "--table", table, "--socket", socket),
                Invocation.run("selftest", "--table", table, "--socket", socket),
                Invocation.run("record", vcd, "--table", table, "--socket", socket))) {
            assertThat(command.exit()).isEqualTo(3);
            assertThat(command.err()).contains("holds the pins", "systemctl stop");
        }
        daemon.close();
        assertThat(vcd).doesNotExist();
    }

    @Test
    void selftestOnTheAirHearsItsEchoAndFailsASlotThatNoMachineKeeps() throws Exception {
        Files.write(table, TableFile.encode(LiveTables.beacon(1, 1000)));
        Invocation selftest = Invocation.run("selftest", "--table", table, "--air", air, "--duration=0.8", "--json");
        JsonNode findings = selftest.json();
        assertThat(findings.get("marks_sent").intValue()).isEqualTo(100);
        assertThat(findings.get("marks_heard").intValue()).isGreaterThan(50);
        assertThat(findings.at("/echo_delay_us/median").intValue()).isBetween(0, 1000);
        assertThat(findings.get("idle_pulses_per_s").intValue()).isZero();
        assertThat(findings.get("problems").toString()).contains("slot_us = " + findings.get("advised_slot_us"));
        assertThat(selftest.exit()).isEqualTo(1);
    }

    @Test
    void aRecordingThatIsInterruptedIsWhole() throws Exception {
        Path vcd = folder.resolve("a.vcd");
        Invocation record = Invocation.start("record", vcd, "--air", air);
        until("it records", () -> Files.exists(vcd) && Files.size(vcd) > 0);
        try (Radio other = AirRadio.open(air)) {
            other.hal().transmitter().key(true);
            Thread.sleep(20);
        }
        Thread.sleep(1);
        assertThat(record.stop()).isZero();
        assertThat(record.out()).contains("Saved 2 edges");
        assertThat(Files.readString(vcd))
                .contains("$var wire 1 A carrier $end")
                .containsPattern("#0\n0A\n#\\d+\n1A\n#\\d+\n0A\n#\\d+\n$");
    }

    @Test
    void aRecordingEndsOnTimeAndReplacesAFileOnlyWhenForced() throws Exception {
        Path vcd = Files.writeString(folder.resolve("a.vcd"), "yesterday's");
        assertThat(Invocation.run("record", vcd, "--air", air).exit()).isEqualTo(2);
        assertThat(vcd).hasContent("yesterday's");
        assertThat(Invocation.run("record", vcd, "--air", air, "--duration", "0.05", "--force")
                        .exit())
                .isZero();
        assertThat(Files.readString(vcd)).endsWith("\n#50000\n");
    }

    @Test
    void textThatTheLocaleMangledIsRecoveredIfItWasUtf8() throws Exception {
        byte[] typed = "21°C".getBytes(UTF_8);
        assertThat(TypedText.recover(new String(typed, US_ASCII), "java\0send\00021°C\0--socket\0s\0".getBytes(UTF_8)))
                .isEqualTo(typed);
        assertThatThrownBy(() -> TypedText.recover("21\ufffdC", "java\0send\00021°C\0".getBytes(ISO_8859_1)))
                .hasMessageContaining("--hex");
    }
}
