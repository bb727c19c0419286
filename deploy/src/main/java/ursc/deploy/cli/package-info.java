/** The {@code ursc} command. A class here parses, calls and prints; the work lives in the other packages. */
@NullMarked
package ursc.deploy.cli;

import org.jspecify.annotations.NullMarked;
