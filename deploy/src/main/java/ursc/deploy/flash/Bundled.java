package ursc.deploy.flash;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The files that travel inside the jar. */
final class Bundled {
    static final String SCRIPT = "install.sh";

    private Bundled() {}

    static byte[] read(String name) {
        return find(name).orElseThrow(() -> new IllegalStateException("the build left out " + name));
    }

    /** For the node's package, which is added only when the classes are packed into ursc.jar. */
    static Optional<byte[]> find(String name) {
        try (InputStream in = Bundled.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
