package ursc.deploy.cli;

/** The exit codes that scripts rely on. */
final class Exit {
    static final int YES = 0;
    static final int NO = 1;
    static final int BAD_INPUT = 2;
    static final int SURROUNDINGS = 3;

    private Exit() {}

    static int answer(boolean yes) {
        return yes ? YES : NO;
    }
}
