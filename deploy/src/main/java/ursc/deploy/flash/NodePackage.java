package ursc.deploy.flash;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import ursc.deploy.text.AtomicFiles;
import ursc.deploy.text.BadInputException;
import ursc.deploy.text.Bundled;

/** The Debian package of the node. Its checksum, not its version, says whether a host has it. */
public final class NodePackage {
    static final String FILE_NAME = "ursc-node.deb";

    private static final String MAGIC = "!<arch>\ndebian-binary";
    private static final int MAX_BYTES = 32 << 20;
    private static final String MEND =
            "; give --package the ursc-node_VERSION_all.deb that `mvn package` leaves in deploy/target";

    private final byte[] bytes;
    private final String sha256;

    private NodePackage(byte[] bytes) {
        this.bytes = bytes;
        try {
            sha256 = HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("every JVM has SHA-256", e);
        }
    }

    /** The package that ursc.jar carries. */
    public static NodePackage bundled() {
        return new NodePackage(Bundled.find(NodePackage.class, FILE_NAME)
                .orElseThrow(() -> new BadInputException("only ursc.jar carries the node's package" + MEND)));
    }

    public static NodePackage read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw new BadInputException(file, "no such file" + MEND);
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES);
            if (!new String(bytes, 0, Math.min(bytes.length, MAGIC.length()), ISO_8859_1).equals(MAGIC)) {
                throw new BadInputException(file, "is no Debian package" + MEND);
            }
            if (in.read() >= 0) {
                throw new BadInputException(
                        file, "is over " + (MAX_BYTES >> 20) + " MB, too large for the node" + MEND);
            }
            return new NodePackage(bytes);
        } catch (IOException e) {
            throw new BadInputException(file, "cannot be read (" + AtomicFiles.reason(e) + ")" + MEND);
        }
    }

    byte[] bytes() {
        return bytes;
    }

    String sha256() {
        return sha256;
    }
}
