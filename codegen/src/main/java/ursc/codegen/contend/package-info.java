/** The paper's generalised contention resolution, in its slotted model. Touches {@code code} and {@code verify}. */
@NullMarked
package ursc.codegen.contend;

import org.jspecify.annotations.NullMarked;
