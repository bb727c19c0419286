package ursc.deploy.testbed;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import ursc.deploy.cli.Run;
import ursc.deploy.testbed.Testbed.Pi;
import ursc.runtime.table.TableFile;

/** Gives each test a new testbed. Needs root or sudo, to make the scratch roots. */
@Tag("system")
abstract class OnTestbed {
    /** Far past the install script and the table, and far short of the package's end. */
    static final int MID_PACKAGE_BYTES = 300_000;

    Testbed testbed;

    @BeforeEach
    void build(@TempDir Path temp) throws Exception {
        testbed = new Testbed(temp);
    }

    @AfterEach
    void takeDown() throws Exception {
        testbed.close();
    }

    static String fingerprint(Path plan, int id) throws Exception {
        return TableFile.fingerprint(TableFile.read(Testbed.table(plan, id)));
    }

    /** Makes the host's daemon exit when it is started on this table. */
    static void refuse(Pi pi, Path plan, int id) throws Exception {
        Files.writeString(pi.boot().resolve("refuse"), fingerprint(plan, id));
    }

    static void assertResults(Run run, int exit, String... results) {
        assertThat(run.exit()).as("%s", run).isEqualTo(exit);
        assertThat(run.json().findValuesAsText("result")).as("%s", run).containsExactly(results);
    }

    /** The boot partition holds this table and no draft, and the daemon runs it. */
    void assertRuns(Pi pi, Path plan, int id) throws Exception {
        assertThat(pi.table()).hasSameBinaryContentAs(Testbed.table(plan, id));
        assertThat(pi.table().getParent().toFile().list()).containsExactly("node.ursc");
        assertThat(testbed.on(pi, "ursc-node status --json || true")).contains(fingerprint(plan, id));
    }

    /** Cuts the cable once this plan's table is in place and its node is starting, and lets the host carry on. */
    Run cutWhileStarting(Pi pi, Path plan, Callable<Run> flash) throws Exception {
        Path hold = Files.createFile(pi.boot().resolve("hold"));
        var run = new FutureTask<>(flash);
        new Thread(run).start();
        Testbed.await(() -> run.isDone() || Files.exists(pi.boot().resolve("waiting")));
        assertThat(pi.table()).hasSameBinaryContentAs(Testbed.table(plan, 1));
        pi.cable().cutNow();
        Run ended = run.get();
        Files.delete(hold);
        testbed.on(pi, "flock /run/ursc-flash.lock true");
        return ended;
    }
}
