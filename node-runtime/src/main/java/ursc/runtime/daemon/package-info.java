/** The {@code ursc-node} command. The only package that picks a back end, prints, or talks to systemd. */
@NullMarked
package ursc.runtime.daemon;

import org.jspecify.annotations.NullMarked;
