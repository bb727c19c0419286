package ursc.deploy.topology;

import java.util.List;

/** One line of a table. Its cells are trimmed, and there is at least one; the last is not empty. */
record Row(long line, List<String> cells, boolean comment) {
    int width() {
        return cells.size();
    }

    /** Empty for a column that the row lacks, or for column -1. */
    String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
