package ursc.runtime.table;

/** A node table cannot be used. The message says why, and how to mend it. */
public final class TableException extends Exception {
    private static final long serialVersionUID = 1L;

    TableException(String message) {
        super(message);
    }
}
