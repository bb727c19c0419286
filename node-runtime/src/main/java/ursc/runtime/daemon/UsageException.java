package ursc.runtime.daemon;

/** The command line is wrong. The message says how to mend it. */
final class UsageException extends Exception {
    private static final long serialVersionUID = 1L;

    UsageException(String message) {
        super(message);
    }
}
