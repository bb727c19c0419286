package ursc.codegen.plan;

/** No plan can be certified for a fleet. The message says what to change. */
public final class PlanException extends Exception {
    private static final long serialVersionUID = 1L;

    PlanException(String message) {
        super(message);
    }
}
