package ursc.deploy.status;

import java.util.List;
import java.util.NavigableSet;

/** What came of asking one host about its node. All text in it is safe to print. */
public sealed interface Answer {
    /** The daemon's account of itself. {@code hears} are its neighbours, and {@code quiet} those that were. */
    record Running(
            int id,
            String network,
            String fingerprint,
            String version,
            double uptimeSeconds,
            double discoveryBoundSeconds,
            NavigableSet<Integer> hears,
            NavigableSet<Integer> quiet,
            List<Problem> problems)
            implements Answer {
        /** Whether it has listened for long enough to have heard every neighbour that is as old. */
        boolean settled() {
            return uptimeSeconds >= discoveryBoundSeconds;
        }
    }

    /** The host answered, but no daemon did. */
    record Down(Problem problem) implements Answer {}

    /** The host did not answer. */
    record Unreachable(Problem problem) implements Answer {}
}
