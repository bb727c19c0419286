/** Reads and writes code files. Touches {@code text} and the values of {@code ursc.codegen.code}. */
@NullMarked
package ursc.deploy.codefile;

import org.jspecify.annotations.NullMarked;
