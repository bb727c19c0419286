package ursc.deploy.sim.world;

/** A wired OR: the output is high while any input is. Each source must alternate high and low, as a wire does. */
public final class Junction implements Wire {
    private final Wire out;
    private int highInputs;

    public Junction(Wire out) {
        this.out = out;
    }

    @Override
    public void set(boolean high) {
        highInputs += high ? 1 : -1;
        if (highInputs == (high ? 1 : 0)) {
            out.set(high);
        }
    }
}
