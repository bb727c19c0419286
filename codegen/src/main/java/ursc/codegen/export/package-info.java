/** Writes codewords as source code or a table, for firmware elsewhere. Touches {@code code}. */
@NullMarked
package ursc.codegen.export;

import org.jspecify.annotations.NullMarked;
