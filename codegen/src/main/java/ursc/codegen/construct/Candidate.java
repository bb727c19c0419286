package ursc.codegen.construct;

import java.util.function.Supplier;
import ursc.codegen.code.Code;

/** A code that is described but not yet built, so that many can be compared cheaply. */
public final class Candidate {
    private final String name;
    private final int length;
    private final int weight;
    private final int cleanFrames;
    private final int minGap;
    private final Supplier<Code> builder;

    Candidate(String name, int length, int weight, int cleanFrames, int minGap, Supplier<Code> builder) {
        this.name = name;
        this.length = length;
        this.weight = weight;
        this.cleanFrames = cleanFrames;
        this.minGap = minGap;
        this.builder = builder;
    }

    /** The family and its parameters, for people. */
    public String name() {
        return name;
    }

    public int length() {
        return length;
    }

    /** The ones in each codeword. */
    public int weight() {
        return weight;
    }

    /** The clean frames a period that the construction promises among the contenders asked for. */
    public int cleanFrames() {
        return cleanFrames;
    }

    /** No two ones of a codeword are cyclically closer than this. */
    public int minGap() {
        return minGap;
    }

    /** Builds exactly the number of codewords asked for, the same on every machine. */
    public Code build() {
        return builder.get();
    }

    @Override
    public String toString() {
        return name + ": length " + length + ", weight " + weight;
    }
}
