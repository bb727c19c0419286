/** Turns a node's counters into explanations. It does no I/O and owns no thread. */
@NullMarked
package ursc.runtime.health;

import org.jspecify.annotations.NullMarked;
