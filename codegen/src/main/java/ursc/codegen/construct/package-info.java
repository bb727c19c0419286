/** Builds codes. What it promises of them counts only once the verifier agrees. Touches {@code code} and {@code verify}. */
@NullMarked
package ursc.codegen.construct;

import org.jspecify.annotations.NullMarked;
