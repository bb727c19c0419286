package ursc.deploy.ssh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import ursc.deploy.fleet.Host;

/** The user's own {@code ssh}, with the user's keys, configuration and host-key checks. Safe for many threads. */
public final class Ssh {
    private static final int SSH_FAILED = 255;
    /** Above the status of a node that has heard 4095 neighbours' longest messages. */
    private static final int MAX_REPLY_BYTES = 4 << 20;

    private static final long POLL_MILLIS = 100;
    /** Parts the command's output from whatever the login scripts print, and shows that the login worked. */
    private static final String STARTED = "ursc-started";

    private final @Nullable Path config;
    private final Duration timeout;

    /** {@code config} takes the place of the user's configuration file; {@code timeout} bounds each command. */
    public Ssh(@Nullable Path config, Duration timeout) {
        this.config = config;
        this.timeout = timeout;
    }

    /**
     * Runs one line of POSIX shell on the host. The line must be the program's own text and free of quotes, backslashes
     * and {@code !}, so that it passes through any login shell unchanged.
     *
     * @throws SshException if this host gave no whole reply
     * @throws IOException if this machine cannot run {@code ssh} at all
     */
    public Reply run(Host host, String line, byte[]... input) throws IOException {
        // Files rather than pipes: a ControlPersist master would hold a pipe open long after its client has gone.
        Path folder = Files.createTempDirectory("ursc-ssh");
        Path in = folder.resolve("in");
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        List.of(folder, in, out, err).forEach(path -> path.toFile().deleteOnExit());
        try {
            try (var stream = Files.newOutputStream(in)) {
                for (byte[] part : input) {
                    stream.write(part);
                }
            }
            Process ssh = start(new ProcessBuilder(command(host, line))
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile()));
            return interpret(host, new Reply(await(ssh, out, err), read(out), read(err)));
        } finally {
            // What Windows refuses to delete while it is still open goes at exit.
            List.of(in, out, err, folder).forEach(path -> path.toFile().delete());
        }
    }

    List<String> command(Host host, String line) {
        if (line.chars().anyMatch(c -> "'\"\\!\n".indexOf(c) >= 0)) {
            throw new IllegalArgumentException("some login shell would change this line: " + line);
        }
        List<String> command = new ArrayList<>(List.of("ssh", "-T"));
        if (config != null) {
            command.addAll(List.of("-F", config.toAbsolutePath().toString()));
        }
        // No prompts, as many hosts share one terminal. An unknown host key is then refused, not accepted.
        for (String option : List.of("BatchMode=yes", "ConnectTimeout=20", "ServerAliveInterval=15")) {
            command.addAll(List.of("-o", option));
        }
        host.user().ifPresent(user -> command.addAll(List.of("-l", user)));
        host.port().ifPresent(port -> command.addAll(List.of("-p", Integer.toString(port))));
        command.addAll(List.of("--", host.name(), "sh -c 'echo " + STARTED + "; " + line + "'"));
        return command;
    }

    private static Process start(ProcessBuilder ssh) throws IOException {
        try {
            return ssh.start();
        } catch (IOException e) {
            throw new IOException("cannot run ssh; install the OpenSSH client, and put it on the PATH", e);
        }
    }

    private int await(Process ssh, Path out, Path err) throws IOException {
        long startNanos = System.nanoTime();
        try {
            while (!ssh.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                if (Files.size(out) + Files.size(err) > MAX_REPLY_BYTES) {
                    throw new SshException(
                            "its answer is over " + (MAX_REPLY_BYTES >> 20) + " MB; check its login scripts");
                }
                if (System.nanoTime() - startNanos > timeout.toNanos()) {
                    throw new SshException("no answer in " + timeout.toSeconds() + " s; allow more with --timeout");
                }
            }
            return ssh.exitValue();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        } finally {
            ssh.destroy();
        }
    }

    private static String read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MAX_REPLY_BYTES), UTF_8);
        }
    }

    private static Reply interpret(Host host, Reply raw) throws SshException {
        int started = raw.out().indexOf(STARTED + "\n");
        if (started < 0) {
            throw new SshException(raw.complaint() + mend(host, raw.err()));
        }
        if (raw.exit() == SSH_FAILED) {
            throw new SshException("the connection was lost: " + raw.complaint());
        }
        return new Reply(raw.exit(), raw.out().substring(started + STARTED.length() + 1), raw.err());
    }

    private static String mend(Host host, String err) {
        if (err.contains("Host key verification failed")) {
            return " Connect to " + host.name() + " once with ssh, and check its key.";
        }
        return err.contains("Permission denied")
                ? " Give it your key with ssh-copy-id, or load the key with ssh-add."
                : "";
    }
}
