package ursc.deploy.status;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import ursc.deploy.fleet.Host;
import ursc.deploy.ssh.Reply;
import ursc.deploy.ssh.Ssh;
import ursc.deploy.ssh.SshException;

/** Asks a host for its node's status, and trusts nothing in the reply. */
public final class Probe {
    private static final int NO_DAEMON = 3;
    private static final int NOT_FOUND = 127;
    private static final int MAX_PROBLEMS = 32;
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Root and the socket's group need no sudo. */
    private static final String ASK = "command -v ursc-node >/dev/null || exit " + NOT_FOUND + ";"
            + " s=/run/ursc/node.sock; if test -w $s || test $(id -u) = 0; then ursc-node status --json;"
            + " elif test -d /run/ursc; then sudo -n ursc-node status --json; else exit " + NO_DAEMON + "; fi";

    private Probe() {}

    public static Answer ask(Ssh ssh, Host host) throws IOException {
        try {
            return read(ssh.run(host, ASK));
        } catch (SshException e) {
            return new Answer.Unreachable(new Problem("unreachable", String.valueOf(e.getMessage())));
        }
    }

    static Answer read(Reply reply) {
        if (reply.exit() == NOT_FOUND) {
            return down("not_installed", "ursc-node is not installed; run ursc flash --ssh");
        }
        if (reply.exit() == NO_DAEMON) {
            return down("not_running", "no daemon answers; on the host, see journalctl -u ursc-node");
        }
        if (reply.out().isBlank()) {
            return down("bad_answer", "ursc-node status gave nothing: " + reply.complaint());
        }
        try {
            return running(JSON.readTree(reply.out()));
        } catch (JsonProcessingException e) {
            return down("bad_answer", "ursc-node status gave no JSON; run it on the host to see why");
        } catch (IllegalArgumentException e) {
            return down("bad_answer", e.getMessage() + "; run ursc flash --ssh to bring the node up to date");
        }
    }

    private static Answer down(String code, String detail) {
        return new Answer.Down(new Problem(code, detail));
    }

    private static Answer running(JsonNode status) {
        NavigableSet<Integer> hears = new TreeSet<>();
        NavigableSet<Integer> quiet = new TreeSet<>();
        for (JsonNode neighbor : field(status, "neighbors", JsonNode::isArray)) {
            (neighbor.path("quiet").asBoolean() ? quiet : hears).add(id(neighbor));
        }
        List<Problem> problems = new ArrayList<>();
        for (JsonNode problem : field(status, "problems", JsonNode::isArray)) {
            if (problems.size() < MAX_PROBLEMS) {
                problems.add(new Problem(text(problem, "code"), text(problem, "detail")));
            }
        }
        return new Answer.Running(
                id(status),
                text(status, "network"),
                text(status, "fingerprint"),
                text(status, "version"),
                seconds(status, "uptime_s"),
                seconds(status, "discovery_bound_s"),
                hears,
                quiet,
                problems);
    }

    private static int id(JsonNode object) {
        return field(object, "id", JsonNode::isInt).intValue();
    }

    private static double seconds(JsonNode object, String key) {
        return field(object, key, value -> value.isNumber() && Double.isFinite(value.doubleValue()))
                .doubleValue();
    }

    private static String text(JsonNode object, String key) {
        return Reply.shown(field(object, key, JsonNode::isTextual).textValue());
    }

    private static JsonNode field(JsonNode object, String key, Predicate<JsonNode> valid) {
        JsonNode value = object.path(key);
        if (!valid.test(value)) {
            throw new IllegalArgumentException("ursc-node status gave no usable \"" + key + '"');
        }
        return value;
    }
}
