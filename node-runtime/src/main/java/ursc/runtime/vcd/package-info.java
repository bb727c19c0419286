/** Writes waveforms as value change dumps, for PulseView and GTKWave. Touches nothing else. */
@NullMarked
package ursc.runtime.vcd;

import org.jspecify.annotations.NullMarked;
