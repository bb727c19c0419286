/** What a node may touch: a clock, a transmitter and a carrier-sense input. Knows no protocol. */
@NullMarked
package ursc.hal;

import org.jspecify.annotations.NullMarked;
