package ursc.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder of a user's files. */
public record Workspace(Path folder) {
    public Path write(String name, String... lines) throws IOException {
        return Files.writeString(folder.resolve(name), String.join("\n", lines) + "\n");
    }

    /** Plans the network "lab" with these further lines in its fleet file, and returns the plan's folder. */
    public Path plan(String... lines) throws IOException {
        Path fleet = write("fleet.toml", "network = \"lab\"", String.join("\n", lines));
        Path plan = folder.resolve("plan");
        Run run = Run.ursc("plan", fleet, "--out", plan);
        assertThat(run.exit()).as(run.err()).isZero();
        return plan;
    }
}
