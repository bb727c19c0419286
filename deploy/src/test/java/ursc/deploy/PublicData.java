package ursc.deploy;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;

/** Finds the public topologies, captures and codes, which are not part of the project. */
public final class PublicData {
    private PublicData() {}

    /** Resolves a name such as {@code captures/irdec.mode2}, or skips the test when {@code ursc.data} is unset. */
    public static Path file(String name) {
        String folder = System.getProperty("ursc.data", "");
        assumeFalse(folder.isBlank(), "set -Dursc.data to run against the public data");
        return Path.of(folder, name);
    }
}
