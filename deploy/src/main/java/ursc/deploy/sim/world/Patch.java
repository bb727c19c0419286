package ursc.deploy.sim.world;

import java.util.function.UnaryOperator;

/** A stretch of wire into which wrappers can be spliced before the run. */
public final class Patch implements Wire {
    private Wire out;

    Patch(Wire out) {
        this.out = out;
    }

    /** Puts a wrapper ahead of those already there. It is given the wire that it must drive. */
    public void splice(UnaryOperator<Wire> wrapper) {
        out = wrapper.apply(out);
    }

    @Override
    public void set(boolean high) {
        out.set(high);
    }
}
