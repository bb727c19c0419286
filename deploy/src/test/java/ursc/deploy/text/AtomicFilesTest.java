package ursc.deploy.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
    @TempDir
    Path folder;

    @Test
    void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
        Path file = Files.writeString(folder.resolve("report"), "old");
        assertThatThrownBy(() -> AtomicFiles.write(file, out -> {
                    out.write("new".repeat(100_000));
                    throw new IOException("No space left on device");
                }))
                .hasMessage("cannot write " + file + ": No space left on device");
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("report");
    }

    @Test
    void aMissingFolderIsNamedInWords() {
        assertThatThrownBy(() -> AtomicFiles.write(folder.resolve("gone/file"), new byte[1]))
                .hasMessageEndingWith("its folder does not exist");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void writesThroughALinkWithOrdinaryPermissions() throws IOException {
        Path target = Files.writeString(folder.resolve("target"), "old");
        var ordinary = Files.getPosixFilePermissions(target);
        Path link = Files.createSymbolicLink(folder.resolve("link"), target);
        AtomicFiles.write(link, out -> out.write("né"));
        assertThat(link).isSymbolicLink();
        assertThat(Files.readString(target)).isEqualTo("né");
        assertThat(Files.getPosixFilePermissions(target)).isEqualTo(ordinary);
    }
}
