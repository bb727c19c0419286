package ursc.deploy.text;

import java.nio.file.Path;

/** A user's file or argument is wrong. The message says where, what, and how to mend it; the command exits 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String problem) {
        super(problem);
    }

    public BadInputException(Path file, String problem) {
        super(file + ": " + problem);
    }

    public BadInputException(Path file, long line, String problem) {
        super(file + ":" + line + ": " + problem);
    }
}
