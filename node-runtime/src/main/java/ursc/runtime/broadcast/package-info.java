/** Local broadcast: spreads a message over frames and rebuilds it. Touches only {@code frame}; knows no time. */
@NullMarked
package ursc.runtime.broadcast;

import org.jspecify.annotations.NullMarked;
