package ursc.deploy.fleet;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import ursc.codegen.plan.FleetSpec;

/** All that a fleet file says: what to plan for, and by ID where the nodes that have a host can be reached. */
public record Fleet(FleetSpec spec, SortedMap<Integer, Host> hosts) {
    public Fleet {
        hosts = Collections.unmodifiableSortedMap(new TreeMap<>(hosts));
    }
}
