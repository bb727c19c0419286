package ursc.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static ursc.deploy.cli.Run.ursc;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ursc.deploy.PublicData;

/** Real testbeds' layouts, and real receivers' noise. */
class PublicDataTest {
    @TempDir
    Path folder;

    private Path intel() {
        return PublicData.file("topologies/intel_mote_locs.txt");
    }

    private Path plan(String... lines) throws IOException {
        return new Workspace(folder).plan(lines);
    }

    private static void assertAllLearned(JsonNode result, int links) {
        assertThat(List.of("links", "learned", "late", "phantoms"))
                .map(key -> result.get(key).asInt())
                .containsExactly(links, links, 0, 0);
    }

    @Test
    void theIntelLabLearnsEveryLinkInAHundredTrials() throws IOException {
        Path layout = intel();
        Path plan = plan("nodes = 54", "max_neighbors = 10");
        assertAllLearned(
                ursc("simulate", plan, "--topology", layout, "--range", 8, "--trials", 100, "--json")
                        .json(),
                30_600);
    }

    @Test
    void grenobleLearnsEveryLink() throws IOException {
        Path layout = PublicData.file("topologies/iotlab_grenoble.csv");
        Path plan = plan("nodes = 250", "max_neighbors = 27", "alpha = 1");
        assertAllLearned(
                ursc("simulate", plan, "--topology", layout, "--range", 2, "--json")
                        .json(),
                3018);
    }

    @Test
    void theIntelLabDeliversEveryMessageInTwentyTrials() throws IOException {
        Path layout = intel();
        Path plan = plan("nodes = 54", "max_neighbors = 10", "message_bytes = 32");
        JsonNode messages = ursc("simulate", plan, "--topology", layout, "--range", 8, "--trials", 20, "--json")
                .json()
                .get("messages");
        assertThat(List.of("expected", "delivered", "late", "corrupt"))
                .map(key -> messages.get(key).asInt())
                .containsExactly(6120, 6120, 0, 0);
    }

    @Test
    void theIntelLabLearnsEveryLinkUnderARealReceiversChatter() throws IOException {
        Path noise = PublicData.file("captures/oregon_12s.vcd");
        Path plan = plan("nodes = 54", "max_neighbors = 10", "[radio]", "profile = 'ask'");
        assertAllLearned(
                ursc("simulate", plan, "--topology", intel(), "--range", 8, "--ambient", noise, "--json")
                        .json(),
                306);
    }

    @Test
    void theSameNoiseFoolsASmallFleetInPaperFraming() throws IOException {
        Path noise = PublicData.file("captures/oregon_12s.vcd");
        Path plan = plan("nodes = 4", "max_neighbors = 1", "framing = 'paper'", "[radio]", "slot_us = 300");
        assertThat(ursc("replay", plan, noise, "--json").json().get("neighbors"))
                .isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {300, 500, 1000})
    void noCaptureYieldsAPhantomInEitherPolarity(int slotMicros) throws IOException {
        List<Path> captures;
        try (Stream<Path> files = Files.list(PublicData.file("captures"))) {
            captures = files.toList();
        }
        Path plan = plan("nodes = 4", "max_neighbors = 1", "[radio]", "slot_us = " + slotMicros);
        assertThat(captures).isNotEmpty().allSatisfy(capture -> {
            assertThat(ursc("replay", plan, capture, "--json").json().get("neighbors"))
                    .isEmpty();
            assertThat(ursc("replay", plan, capture, "--invert", "--json")
                            .json()
                            .get("neighbors"))
                    .isEmpty();
        });
    }
}
