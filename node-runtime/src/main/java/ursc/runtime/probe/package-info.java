/** Measures and records a radio with no node on it. It touches the HAL, and writes only where it is told to. */
@NullMarked
package ursc.runtime.probe;

import org.jspecify.annotations.NullMarked;
