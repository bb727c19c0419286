package ursc.runtime.control;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * One process's claim to a socket's path. A lock on a file beside it settles which of two daemons has it, and the kernel
 * lifts that lock however its holder dies. The lock's file stays: deleting it would let two lock different files.
 */
final class SocketFile implements Closeable {
    private static final int TYPE_MASK = 0xF000;
    private static final int TYPE_SOCKET = 0xC000;

    private final Path path;
    private final FileChannel lock;
    private final ServerSocketChannel channel;

    private SocketFile(Path path, FileChannel lock, ServerSocketChannel channel) {
        this.path = path;
        this.lock = lock;
        this.channel = channel;
    }

    static SocketFile claim(Path path) throws IOException {
        try {
            requireUnused(path);
            Path lockPath = Path.of(path + ".lock").toAbsolutePath();
            Path folder = lockPath.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            FileChannel lock = FileChannel.open(lockPath, CREATE, WRITE, NOFOLLOW_LINKS);
            try {
                if (lock.tryLock() == null) {
                    throw taken(path);
                }
                Files.deleteIfExists(path);
                return new SocketFile(path, lock, bind(path));
            } catch (IOException | OverlappingFileLockException e) {
                lock.close();
                throw e;
            }
        } catch (OverlappingFileLockException e) {
            throw taken(path);
        } catch (FileSystemException | SocketException e) {
            String cause = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new IOException(
                    "cannot make the socket " + path + " (" + cause
                            + "); give --socket a short path in a folder that this user may write to",
                    e);
        }
    }

    ServerSocketChannel channel() {
        return channel;
    }

    @Override
    public void close() throws IOException {
        try (lock;
                channel) {
            Files.deleteIfExists(path);
        }
    }

    /** Only a socket that nobody answers on may be replaced. */
    private static void requireUnused(Path path) throws IOException {
        if (!Files.exists(path, NOFOLLOW_LINKS)) {
            return;
        }
        if (((int) Files.getAttribute(path, "unix:mode", NOFOLLOW_LINKS) & TYPE_MASK) != TYPE_SOCKET) {
            throw new IOException(path + " is there already and is not a socket; give --socket another path");
        }
        if (ControlClient.isServed(path)) {
            throw taken(path);
        }
    }

    private static ServerSocketChannel bind(Path path) throws IOException {
        ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            channel.bind(UnixDomainSocketAddress.of(path)).configureBlocking(false);
            Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-rw----"));
            // Until now the umask decided who could connect.
            for (SocketChannel early = channel.accept(); early != null; early = channel.accept()) {
                early.close();
            }
            return channel;
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    private static IOException taken(Path path) {
        return new IOException("another daemon is running on " + path + "; stop it, or give this one its own --socket");
    }
}
