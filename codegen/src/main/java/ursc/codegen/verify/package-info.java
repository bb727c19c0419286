/** Decides whether a code is ultra-resilient, from its bits alone. Touches {@code code}, and knows no construction. */
@NullMarked
package ursc.codegen.verify;

import org.jspecify.annotations.NullMarked;
