/**
 * The HAL on a Raspberry Pi's GPIO pins, and the only package that may touch Pi4J. It uses the libgpiod binding under
 * Pi4J's providers, which debounce inputs, drop the kernel's timestamps, start outputs low and may turn out to be mocks.
 */
@NullMarked
package ursc.hal.pi4j;

import org.jspecify.annotations.NullMarked;
