package ursc.codegen.verify;

/** Hears how a long job is going. It may be called often, and from several threads at once. */
@FunctionalInterface
public interface Progress {
    /** For callers that do not listen. */
    Progress NONE = (stage, done, total) -> {};

    void report(String stage, long done, long total);
}
