package ursc.codegen.plan;

/** Where a plan's code comes from. */
public enum Method {
    /** Whichever known code gives the least guaranteed time. */
    AUTO,
    /** The paper's random construction, Algorithm 1. */
    PAPER
}
