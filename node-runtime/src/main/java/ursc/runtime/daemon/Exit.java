package ursc.runtime.daemon;

/** The exit codes. */
final class Exit {
    static final int YES = 0;
    static final int NO = 1;
    static final int BAD_INPUT = 2;
    static final int SURROUNDINGS = 3;
    /** A signal stopped a command before it had its answer. Shells give the same for Ctrl-C. */
    static final int INTERRUPTED = 130;

    private Exit() {}
}
