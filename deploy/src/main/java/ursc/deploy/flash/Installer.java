package ursc.deploy.flash;

import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ursc.deploy.flash.Outcome.Result;
import ursc.deploy.fleet.Host;
import ursc.deploy.ssh.Reply;
import ursc.deploy.ssh.Ssh;
import ursc.deploy.ssh.SshException;
import ursc.deploy.text.Bundled;
import ursc.runtime.table.NodeTable;
import ursc.runtime.table.TableFile;

/** Carries the install script, a table and the package to a host. The script does the work, and says how it went. */
public final class Installer {
    static final String SCRIPT = "install.sh";

    private static final Pattern ANSWER =
            Pattern.compile("^ursc: (current|needs|updated|rolled_back|down|failed) (.*)$", Pattern.MULTILINE);

    private final byte[] script = Bundled.read(Installer.class, SCRIPT);
    private final Ssh ssh;
    private final NodePackage nodePackage;

    public Installer(Ssh ssh, NodePackage nodePackage) {
        this.ssh = ssh;
        this.nodePackage = nodePackage;
    }

    /** Finds what the host lacks, and changes nothing. */
    public Outcome check(Host host, NodeTable table) throws IOException {
        try {
            return run("check", host, table, new byte[0]);
        } catch (SshException e) {
            return new Outcome(Result.UNREACHABLE, String.valueOf(e.getMessage()));
        }
    }

    /** Installs what {@link #check} found to be needed. */
    public Outcome install(Host host, NodeTable table, Outcome needs) throws IOException {
        try {
            return run("install", host, table, needs.detail().contains("package") ? nodePackage.bytes() : new byte[0]);
        } catch (SshException e) {
            return new Outcome(Result.FAILED, e.getMessage() + " (it has its old table or the new; flash again)");
        }
    }

    private Outcome run(String mode, Host host, NodeTable table, byte[] deb) throws IOException {
        byte[] tableBytes = TableFile.encode(table);
        // The input is three files, end to end. A script cut short is never run, and the script checks the other two.
        String line = "d=$(mktemp -d /tmp/ursc-flash.XXXXXX) || exit;"
                + (" head -c " + script.length + " >$d/install.sh;")
                + (" head -c " + tableBytes.length + " >$d/node.ursc;")
                + " cat >$d/ursc-node.deb;"
                + (" test $(wc -c <$d/install.sh) = " + script.length + " &&")
                + (" sh $d/install.sh " + mode + " " + TableFile.fingerprint(table) + " " + nodePackage.sha256()
                        + " $d;")
                + " rm -rf $d";
        return outcome(ssh.run(host, line, script, tableBytes, deb));
    }

    private static Outcome outcome(Reply reply) {
        Matcher answer = ANSWER.matcher(reply.out());
        return answer.find()
                ? new Outcome(Result.valueOf(answer.group(1).toUpperCase(Locale.ROOT)), Reply.shown(answer.group(2)))
                : new Outcome(Result.FAILED, "the install script gave no answer: " + reply.complaint());
    }
}
