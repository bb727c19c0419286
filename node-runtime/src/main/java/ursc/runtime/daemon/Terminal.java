package ursc.runtime.daemon;

import java.io.PrintStream;

/** Where a command prints: results to {@code out}, and all else to {@code err}. */
record Terminal(PrintStream out, PrintStream err) {
    void complain(String message) {
        err.println("ursc-node: " + harmless(message));
    }

    /** Text from outside, with nothing left in it that a terminal would act on. */
    static String harmless(String text) {
        var out = new StringBuilder();
        text.codePoints().forEach(c -> out.appendCodePoint(isHarmless(c) ? c : '?'));
        return out.toString();
    }

    private static boolean isHarmless(int codePoint) {
        int type = Character.getType(codePoint);
        return type != Character.CONTROL
                && type != Character.FORMAT
                && type != Character.LINE_SEPARATOR
                && type != Character.PARAGRAPH_SEPARATOR;
    }
}
