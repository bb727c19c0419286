package ursc.deploy.status;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ursc.deploy.fleet.Host;
import ursc.deploy.ssh.Reply;
import ursc.deploy.status.FleetStatus.Asked;
import ursc.deploy.status.FleetStatus.Link;
import ursc.hal.Wiring;
import ursc.runtime.frame.FrameFormat;
import ursc.runtime.frame.Framing;
import ursc.runtime.frame.MessageFormat;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.TableFile;
import ursc.runtime.table.Timing;

class FleetStatusTest {
    private static NodeTable table(int id) {
        return new NodeTable(
                id,
                3,
                new FrameFormat("lab", 8, Framing.CHECKED, 0, new MessageFormat.None()),
                new Timing(1_000_000, 1_000_000_000, 10, 1, 0),
                List.of(id),
                new Wiring(17, 27, false, false, false, Wiring.Pull.NONE));
    }

    private static ObjectNode status(int id, int... hears) {
        ObjectNode status = JsonNodeFactory.instance
                .objectNode()
                .put("id", id)
                .put("network", "lab")
                .put("fingerprint", TableFile.fingerprint(table(id)))
                .put("version", "1.0")
                .put("uptime_s", 100)
                .put("discovery_bound_s", 10.5);
        status.putArray("problems");
        ArrayNode neighbors = status.putArray("neighbors");
        for (int neighbor : hears) {
            neighbors.addObject().put("id", neighbor).put("quiet", false);
        }
        return status;
    }

    private static ObjectNode with(ObjectNode status, String code, String detail) {
        status.withArrayProperty("problems").addObject().put("code", code).put("detail", detail);
        return status;
    }

    /** The fleet whose nodes 1, 2, ... answer with these. */
    private static FleetStatus fleet(Object... answers) {
        var asked = new Asked[answers.length];
        for (int id = 1; id <= answers.length; id++) {
            Answer answer = Probe.read(new Reply(0, answers[id - 1].toString(), ""));
            asked[id - 1] = new Asked(table(id), Host.parse("lab-" + id), answer);
        }
        return new FleetStatus(List.of(asked));
    }

    @Test
    void aLinkRunsFromTheSenderToTheNodeThatHearsIt() {
        FleetStatus fleet = fleet(status(1, 2), status(2, 1, 3), status(3));
        assertThat(fleet.healthy()).isTrue();
        assertThat(fleet.learned().hears(1)).containsExactly(0, 2);
        assertThat(fleet.learned().hears(2)).isEmpty();
        assertThat(fleet.oneWayLinks()).containsExactly(new Link(3, 2));
    }

    @Test
    void noLinkIsCalledOneWayWhileAnEndIsYoungOrUnasked() {
        assertThat(fleet(status(1, 2), status(2).put("uptime_s", 10)).oneWayLinks())
                .isEmpty();
        assertThat(fleet(status(1, 2).put("uptime_s", 10), status(2)).oneWayLinks())
                .isEmpty();
        FleetStatus alone = fleet(status(1, 7));
        assertThat(alone.oneWayLinks()).isEmpty();
        assertThat(alone.learned().label(1)).isEqualTo("7");
    }

    @Test
    void quietNeighboursAndIdsOutsideThePlanAreNoLinks() {
        ObjectNode status = status(1, -1, 9);
        status.withArrayProperty("neighbors").addObject().put("id", 2).put("quiet", true);
        assertThat(fleet(status).learned().links()).isZero();
    }

    @Test
    void aClonedCardIsStaleAndADuplicate() {
        FleetStatus fleet = fleet(with(status(1), "duplicate_id", "heard"), status(1), status(3));
        assertThat(fleet.healthy()).isFalse();
        assertThat(fleet.stale()).containsExactly(2);
        assertThat(fleet.duplicateIds()).containsExactly(1);
        assertThat(fleet.problemByLabel()).containsOnlyKeys("1", "2").containsEntry("1", "lab-2 also runs as node 1");
    }

    @Test
    void aDuplicateWithNoHostShowsOnlyOnAir() {
        assertThat(fleet(status(1), with(status(2), "duplicate_id", "heard")).duplicateIds())
                .containsExactly(2);
    }

    @Test
    void aNodeOfAnotherNetworkIsStaleAndOutsideTheGraph() {
        FleetStatus fleet = fleet(status(1), status(1, 3).put("network", "barn").put("fingerprint", "00"));
        assertThat(fleet.stale()).containsExactly(2);
        assertThat(fleet.duplicateIds()).isEmpty();
        assertThat(fleet.learned().links()).isZero();
    }

    @Test
    void aHostsTextCannotDriveTheTerminal() {
        assertThat(fleet(with(status(1), "x", "\u001b[2J\nnode 2: fine")).problemByLabel())
                .isEqualTo(Map.of("1", "\\u001b[2J\\u000anode 2: fine"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "hello", "[]", "null", "{\"neighbors\": [3], \"problems\": []}", "{\"id\": 1"})
    void aGarbledAnswerMarksOnlyItsOwnNode(String answer) {
        FleetStatus fleet = fleet(answer, status(2));
        assertThat(fleet.problems(fleet.nodes().get(0)))
                .extracting(Problem::code)
                .containsExactly("bad_answer");
        assertThat(fleet.problemByLabel()).containsOnlyKeys("1");
    }
}
