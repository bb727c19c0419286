/** Turns users' files into text, and their mistakes into messages. Touches no other package. */
@NullMarked
package ursc.deploy.text;

import org.jspecify.annotations.NullMarked;
