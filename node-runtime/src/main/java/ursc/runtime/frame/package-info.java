/** Frames on air: their layout, their slots, and reading them back from edges. Touches nothing else. */
@NullMarked
package ursc.runtime.frame;

import org.jspecify.annotations.NullMarked;
