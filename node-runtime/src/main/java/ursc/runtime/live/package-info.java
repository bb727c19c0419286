/** Runs a node in real time. It owns the threads, and touches only the node, its table, the HAL and the log. */
@NullMarked
package ursc.runtime.live;

import org.jspecify.annotations.NullMarked;
