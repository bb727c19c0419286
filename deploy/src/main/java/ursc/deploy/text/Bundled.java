package ursc.deploy.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** The files that travel inside the jar, each beside the class that uses it. */
public final class Bundled {
    private Bundled() {}

    public static byte[] read(Class<?> beside, String name) {
        return find(beside, name).orElseThrow(() -> new IllegalStateException("the build left out " + name));
    }

    /** For the node's package, which is added only when the classes are packed into ursc.jar. */
    public static Optional<byte[]> find(Class<?> beside, String name) {
        try (InputStream in = beside.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
