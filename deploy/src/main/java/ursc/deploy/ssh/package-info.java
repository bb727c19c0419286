/** Runs commands on a fleet's hosts through the user's OpenSSH client. Touches only {@code fleet} and {@code text}. */
@NullMarked
package ursc.deploy.ssh;

import org.jspecify.annotations.NullMarked;
