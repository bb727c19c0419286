/** The node: a state machine over a table and a HAL. It does no other I/O, logs nothing and owns no thread. */
@NullMarked
package ursc.runtime.node;

import org.jspecify.annotations.NullMarked;
