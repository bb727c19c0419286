package ursc.codegen.construct;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import ursc.codegen.code.Alpha;
import ursc.codegen.verify.Verifier;

class ConstructionsTest {
    @Test
    void everyCandidateKeepsItsPromise() {
        for (Candidate candidate :
                Constructions.candidates(40, 4, Alpha.DEFAULT).subList(0, 25)) {
            assertThat(Verifier.certify(candidate.build(), 4, Alpha.DEFAULT)
                            .orElseThrow()
                            .cleanFrames(4))
                    .isGreaterThanOrEqualTo(candidate.cleanFrames());
        }
    }
}
