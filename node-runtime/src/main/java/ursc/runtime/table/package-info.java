/** The node table: all that one node needs, and its file format. Touches only {@code frame} and the HAL's wiring. */
@NullMarked
package ursc.runtime.table;

import org.jspecify.annotations.NullMarked;
