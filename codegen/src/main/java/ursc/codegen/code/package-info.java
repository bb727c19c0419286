/** A cyclic binary code and its resilience, as plain values. Touches no other package. */
@NullMarked
package ursc.codegen.code;

import org.jspecify.annotations.NullMarked;
