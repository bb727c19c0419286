/** The fleet file, and the plan folder that is made from it. Touches {@code text} and the planner. */
@NullMarked
package ursc.deploy.fleet;

import org.jspecify.annotations.NullMarked;
