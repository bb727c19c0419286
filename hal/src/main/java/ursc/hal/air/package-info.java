/** The HAL on a medium that processes on one machine share in real time. It touches one file, in the folder given. */
@NullMarked
package ursc.hal.air;

import org.jspecify.annotations.NullMarked;
