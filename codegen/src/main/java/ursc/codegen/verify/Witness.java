package ursc.codegen.verify;

import java.util.List;

/**
 * Shows the definition broken over the whole length: so shifted, the others' slipped vectors cover {@code covered} ones
 * of the codeword, which is alpha of them or more.
 */
public record Witness(int codeword, List<Shifted> others, int covered) {
    /** A codeword with each position x moved to (x + shift) mod length. */
    public record Shifted(int codeword, int shift) {}

    public Witness {
        others = List.copyOf(others);
    }
}
