package ursc.deploy.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import ursc.deploy.cli.Run;
import ursc.deploy.testbed.Testbed.Pi;

class PlaybookIT extends OnTestbed {
    @Test
    void flashesTheLiveHostsPastADeadOneAndThenSkipsThem() throws Exception {
        testbed.down("a");
        Pi b = testbed.start("b");
        Pi c = testbed.start("c");
        Path plan =
                testbed.plan("lab", "pi@a", "root@b", "ssh://pi@c:" + c.cable().port());

        assertThat(testbed.playbook(testbed.plan("lab", "pi@b", "pi@b")).out()).contains("Give each node its own host");
        assertRecap(testbed.playbook(plan, "--check", "--limit", "node-2"), 2, "changed=1 +unreachable=0 +failed=0");
        assertThat(b.table()).doesNotExist();

        Run first = testbed.playbook(plan);
        assertThat(first.exit()).isNotZero();
        assertRecap(first, 1, "unreachable=1");
        assertRuns(b, plan, 2);
        assertRuns(c, plan, 3);

        Run second = testbed.playbook(plan, "--limit", "node-2,node-3");
        assertThat(second.exit()).isZero();
        assertRecap(second, 2, "changed=0");
        assertRecap(second, 3, "changed=0");
        assertResults(testbed.flash(plan, "--json", "--nodes", "2-3"), 0, "current", "current");
    }

    @Test
    void keepsTheOldTableWhenATransferIsCutShortOrTheNodeDoesNotComeUp() throws Exception {
        Pi pi = testbed.start("a");
        Path old = testbed.plan("old", "pi@a");
        Path next = testbed.plan("next", "pi@a");
        assertResults(testbed.flash(old, "--json"), 0, "updated");

        refuse(pi, next, 1);
        Run refused = testbed.playbook(next);
        assertRecap(refused, 1, "failed=1");
        assertThat(refused.out()).contains("ursc: rolled_back");
        assertRuns(pi, old, 1);

        assertRecap(cutWhileStarting(pi, next, () -> testbed.playbook(next)), 1, "unreachable=1");
        assertRuns(pi, old, 1);

        Files.delete(pi.boot().resolve("refuse"));
        testbed.on(pi, "rm /var/lib/ursc-node/package.sha256");
        pi.cable().cutAfter(MID_PACKAGE_BYTES);
        Run cut = testbed.playbook(next);
        assertThat(cut.exit()).isNotZero();
        assertThat(cut.out()).containsPattern("Send the package.*\nfatal");
        assertRuns(pi, old, 1);
    }

    private static void assertRecap(Run run, int id, String counts) {
        assertThat(run.out()).as("%s", run).containsPattern("node-" + id + " +: ok=.* " + counts + " ");
    }
}
