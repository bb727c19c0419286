/** The control socket: JSON lines between local processes. It knows nothing of nodes. */
@NullMarked
package ursc.runtime.control;

import org.jspecify.annotations.NullMarked;
