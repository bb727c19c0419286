package ursc.deploy.fleet;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import ursc.deploy.text.BadInputException;
import ursc.runtime.table.NodeTable;

/**
 * A plan as read from its folder, every table checked against the fingerprint that the planner recorded.
 *
 * @param tables in order of ID
 */
public record StoredPlan(Path folder, List<NodeTable> tables, SortedMap<Integer, Host> hosts) {
    public StoredPlan {
        tables = List.copyOf(tables);
        hosts = Collections.unmodifiableSortedMap(new TreeMap<>(hosts));
    }

    public NodeTable table(int id) {
        if (id < 1 || id > tables.size()) {
            throw new BadInputException(folder, "the plan has no node " + id + "; its IDs are 1 to " + tables.size());
        }
        return tables.get(id - 1);
    }
}
