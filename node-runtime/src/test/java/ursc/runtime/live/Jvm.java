package ursc.runtime.live;

import java.nio.file.Path;
import java.util.List;

/** Runs a class of the tests in a process of its own, with the shipped flags. */
public final class Jvm {
    private Jvm() {}

    public static ProcessBuilder running(Class<?> main, String... arguments) {
        var jvm = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@src/main/config/jvm.options",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName());
        jvm.command().addAll(List.of(arguments));
        return jvm;
    }
}
