/**
 * Asks a running fleet how it is, and compares the answers with the plan and each other. Touches only {@code ssh},
 * {@code fleet}, {@code topology}, {@code text} and the runtime's {@code table}.
 */
@NullMarked
package ursc.deploy.status;

import org.jspecify.annotations.NullMarked;
