package ursc.deploy.fleet;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.SYNC;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ursc.deploy.text.AtomicFiles;
import ursc.deploy.text.BadInputException;

/** Replaces a folder's generated files all at once: they are written beside it, and then the folders change places. */
final class FolderSwap {
    private FolderSwap() {}

    static boolean isEmptyFolder(Path folder) throws IOException {
        return Files.isDirectory(folder) && entries(folder).isEmpty();
    }

    /**
     * Leaves the folder with the given files, and with whatever else it held but for the obsolete.
     *
     * @param obsolete which old files, by their paths within the folder, were generated and may go
     */
    static void replace(Path folder, Map<String, byte[]> files, Predicate<String> obsolete) throws IOException {
        boolean existed = Files.exists(folder);
        Path target = existed ? folder.toRealPath() : folder.toAbsolutePath().normalize();
        if (Path.of("").toRealPath().startsWith(target)) {
            throw new BadInputException(
                    folder,
                    "a plan's folder is replaced as a whole, so it cannot hold the current one; try --out plan");
        }
        for (String name : files.keySet()) {
            requireNothingInTheWay(target, name);
        }
        String stem = target.getFileName() + "."
                + Integer.toHexString(ThreadLocalRandom.current().nextInt());
        Path draft = target.resolveSibling(stem + ".new");
        Path old = target.resolveSibling(stem + ".old");
        try {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                Path path = draft.resolve(file.getKey());
                Files.createDirectories(Objects.requireNonNull(path.getParent()));
                Files.write(path, file.getValue(), CREATE_NEW, SYNC);
            }
            if (existed) {
                if (Files.getFileStore(target).supportsFileAttributeView("posix")) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                Files.move(target, old, ATOMIC_MOVE);
            }
            Files.move(draft, target, ATOMIC_MOVE);
        } catch (IOException e) {
            if (Files.exists(old)) {
                Files.move(old, target, ATOMIC_MOVE);
            }
            delete(draft);
            throw new IOException("cannot write " + folder + ": " + AtomicFiles.reason(e), e);
        }
        try {
            if (existed) {
                salvage(old, target, "", name -> files.containsKey(name) || obsolete.test(name));
            }
        } catch (IOException e) {
            throw new IOException(
                    "the plan is written, but some of your own files are still in " + old + ": "
                            + AtomicFiles.reason(e),
                    e);
        }
    }

    /** A link or a file where a folder must go, or a folder where a file must, could not be carried over. */
    private static void requireNothingInTheWay(Path folder, String name) {
        Path file = folder.resolve(name);
        for (Path path = file; !path.equals(folder); path = Objects.requireNonNull(path.getParent())) {
            if (Files.exists(path, NOFOLLOW_LINKS) && Files.isDirectory(path, NOFOLLOW_LINKS) == path.equals(file)) {
                throw new BadInputException(
                        path, "the plan needs this name for " + name + "; move it away, or choose another --out");
            }
        }
    }

    private static void salvage(Path from, Path to, String prefix, Predicate<String> generated) throws IOException {
        for (Path entry : entries(from)) {
            String name = String.valueOf(entry.getFileName());
            if (Files.isDirectory(entry, NOFOLLOW_LINKS) && Files.isDirectory(to.resolve(name))) {
                salvage(entry, to.resolve(name), prefix + name + "/", generated);
            } else if (generated.test(prefix + name)) {
                Files.delete(entry);
            } else {
                Files.move(entry, to.resolve(name));
            }
        }
        Files.delete(from);
    }

    private static void delete(Path path) throws IOException {
        if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
            for (Path entry : entries(path)) {
                delete(entry);
            }
        }
        if (Files.exists(path, NOFOLLOW_LINKS)) {
            Files.delete(path);
        }
    }

    private static List<Path> entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.toList();
        }
    }
}
