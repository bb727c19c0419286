package ursc.hal.pi4j;

import com.pi4j.library.gpiod.internal.GpioD;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ursc.hal.HalException;

/**
 * Loads Pi4J's native code and leaves no file behind. Pi4J itself deletes its unpacked copies only at a clean exit, so
 * a service that keeps being killed would fill the temporary folder.
 */
final class NativeLibraries {
    private static final String PATH_PROPERTY = "pi4j.library.path";
    private static final List<String> FILES = List.of("libgpiod.so", "libpi4j-gpiod.so");

    private static boolean loaded;

    private NativeLibraries() {}

    static synchronized void load() throws HalException {
        if (loaded) {
            return;
        }
        try {
            if (System.getProperty(PATH_PROPERTY) == null) {
                loadFromJar();
            } else {
                link();
            }
            loaded = true;
        } catch (IOException | IllegalAccessException | LinkageError e) {
            throw new HalException(
                    "cannot load Pi4J's native code (" + e.getMessage() + "); " + System.getProperty("java.io.tmpdir")
                            + " must be writable and not mounted noexec, or name another with -Djava.io.tmpdir",
                    e);
        }
    }

    private static void loadFromJar() throws IOException, IllegalAccessException {
        String source = "/lib/" + (System.getProperty("os.arch").equals("arm") ? "armhf" : "aarch64") + "/pi4j-gpiod/";
        Path folder = Files.createTempDirectory("ursc");
        try {
            for (String file : FILES) {
                try (InputStream library = GpioD.class.getResourceAsStream(source + file)) {
                    if (library == null) {
                        throw new IOException("the jar lacks " + source + file);
                    }
                    Files.copy(library, folder.resolve(file));
                }
            }
            System.setProperty(PATH_PROPERTY, folder.toAbsolutePath().toString());
            link();
        } finally {
            System.clearProperty(PATH_PROPERTY);
            for (String file : FILES) {
                Files.deleteIfExists(folder.resolve(file));
            }
            Files.delete(folder);
        }
    }

    private static void link() throws IllegalAccessException {
        MethodHandles.lookup().ensureInitialized(GpioD.class);
    }
}
