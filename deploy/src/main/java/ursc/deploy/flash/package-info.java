/**
 * Puts tables and the node's package on cards and hosts. Touches only {@code ssh}, {@code fleet}, {@code text} and the
 * runtime's {@code table}.
 */
@NullMarked
package ursc.deploy.flash;

import org.jspecify.annotations.NullMarked;
