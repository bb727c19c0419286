package ursc.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static ursc.deploy.cli.Run.ursc;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    @TempDir
    Path folder;

    private Workspace work;
    private Path plan;
    private Path links;

    @BeforeEach
    void planFiveNodes() throws IOException {
        work = new Workspace(folder);
        plan = work.plan("nodes = 5", "max_neighbors = 2", "message_bytes = 12");
        links = work.write("links.txt", "hall attic", "attic cellar");
    }

    private Run simulate(Object... flags) {
        List<Object> args = new ArrayList<>(List.of("simulate", plan, "--topology", links));
        args.addAll(List.of(flags));
        return ursc(args.toArray());
    }

    @Test
    void countsAreSummedOverTrialsAndNeighboursGoByTheFilesLabels() {
        Run run = simulate("--trials", 3, "--json");
        JsonNode json = run.json();
        assertThat(run.exit()).isZero();
        assertThat(List.of("links", "learned", "phantoms", "late"))
                .map(key -> json.get(key).asInt())
                .containsExactly(12, 12, 0, 0);
        assertThat(List.of("expected", "delivered", "corrupt", "late"))
                .map(key -> json.get("messages").get(key).asInt())
                .containsExactly(12, 12, 0, 0);
        assertThat(json.get("neighbors"))
                .hasToString("{\"hall\":[\"attic\"],\"attic\":[\"hall\",\"cellar\"],\"cellar\":[\"attic\"]}");
        assertThat(json.get("worst_s").asDouble())
                .isBetween(0.01, json.get("bound_s").asDouble());
        assertThat(json.get("simulated_s").asDouble())
                .isGreaterThan(3 * json.get("bound_s").asDouble());
    }

    @Test
    void aDenserTopologyRunsAndNamesTheNodesThatAreOver() throws IOException {
        links = work.write("star.txt", "hub a", "hub b", "hub c", "hub d");
        assertThat(simulate().out()).contains("hub (hears 4)");
        assertThat(simulate("--json").json().get("over_max_neighbors")).hasToString("[\"hub\"]");
    }

    @Test
    void aTopologyLargerThanThePlanOrWithAPlaceholderRowIsNamed() throws IOException {
        links = work.write("big.txt", "a b", "c d", "e f");
        assertThat(simulate().err()).contains("big.txt", "nodes = 6");
        links = work.write("dashes.csv", "source,target", "-,-", "1,2");
        assertThat(simulate().err()).contains("dashes.csv:2");
    }

    @Test
    void aMissIsExitOneAndSaysWhoseFaultItIs() {
        Run run = simulate("--fault", "jam:nodes=attic");
        assertThat(run.exit()).isEqualTo(1);
        assertThat(run.out())
                .contains("2 of 4 learned", "jam:nodes=attic", "only outside what the plan promises", "--seed 1");
    }

    @ParameterizedTest
    @CsvSource({
        "--trials, 0",
        "--duration, -1",
        "--duration, NaN",
        "--range, 12m",
        "--clock-ppm, -5",
        "--wake, sometimes",
        "--signal, D0"
    })
    void aBadFlagIsNamed(String flag, String value) {
        Run run = simulate(flag, value);
        assertThat(run.exit()).isEqualTo(2);
        assertThat(run.err()).contains(flag);
    }

    @Test
    void anInputIsNeverOverwritten() {
        assertThat(simulate("--vcd", links).exit()).isEqualTo(2);
        assertThat(links).content().startsWith("hall attic");
        assertThat(simulate("--report", plan.resolve("plan.json")).exit()).isEqualTo(2);
        assertThat(simulate("--vcd", folder.resolve("out"), "--report", folder.resolve("out"))
                        .exit())
                .isEqualTo(2);
        assertThat(simulate("--report", plan.resolve("report.html")).exit()).isZero();
    }

    @Test
    void aNodesWaveformReplaysAsItsIdAndMessage() {
        Path vcd = folder.resolve("air.vcd");
        simulate("--vcd", vcd);
        JsonNode heard = ursc("replay", plan, vcd, "--signal", "tx_2", "--json").json();
        assertThat(heard.get("neighbors")).hasToString("[2]");
        assertThat(heard.get("messages")).hasSize(1);
        assertThat(heard.get("messages").get(0).get("hex").asText()).hasSize(24);
        assertThat(ursc("replay", plan, vcd, "--signal", "tx_2", "--invert").out())
                .contains("none", "polarity");
    }

    @Test
    @Tag("system")
    void sigrokReadsTheWaveformsAndItsOwnCopyReplaysAlike() throws Exception {
        Path vcd = folder.resolve("air.vcd");
        Path copy = folder.resolve("sigrok.vcd");
        simulate("--vcd", vcd);
        Process sigrok = new ProcessBuilder(
                        "sigrok-cli",
                        "-I",
                        "vcd:downsample=50",
                        "-i",
                        vcd.toString(),
                        "-O",
                        "vcd",
                        "-o",
                        copy.toString())
                .inheritIO()
                .start();
        assertThat(sigrok.waitFor()).isZero();
        JsonNode original =
                ursc("replay", plan, vcd, "--signal", "tx_3", "--json").json();
        JsonNode converted =
                ursc("replay", plan, copy, "--signal", "tx_3", "--json").json();
        assertThat(converted.get("frames_received")).isEqualTo(original.get("frames_received"));
        assertThat(converted.findValuesAsText("hex")).hasSize(1).isEqualTo(original.findValuesAsText("hex"));
    }
}
