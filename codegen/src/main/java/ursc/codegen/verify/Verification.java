package ursc.codegen.verify;

import java.util.Optional;

/**
 * All that the verifier found.
 *
 * @param correlation the most ones of any codeword that one other's slipped vector covers
 * @param certificate for the contenders asked when certified, and otherwise for as many as the bound allows, if any
 * @param witness present exactly when refuted
 */
public record Verification(
        Verdict verdict, int correlation, Optional<Certificate> certificate, Optional<Witness> witness) {
    /** The bound is sufficient but not necessary, so there are three answers. */
    public enum Verdict {
        /** The bound holds, so the definition does. */
        CERTIFIED,
        /** The bound fails, and a witness breaks the definition. */
        REFUTED,
        /** The bound fails, and the search found no witness. */
        UNPROVEN
    }
}
