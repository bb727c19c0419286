/** From what a fleet needs to a certified plan: the code, the frame and the position length. Does no I/O. */
@NullMarked
package ursc.codegen.plan;

import org.jspecify.annotations.NullMarked;
