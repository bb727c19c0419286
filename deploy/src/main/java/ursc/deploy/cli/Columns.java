package ursc.deploy.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A table for a terminal, each column as wide as its longest cell. */
final class Columns {
    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;

    Columns(String... headings) {
        widths = new int[headings.length];
        add((Object[]) headings);
    }

    void add(Object... cells) {
        List<String> row = Arrays.stream(cells).map(String::valueOf).toList();
        Arrays.setAll(widths, i -> Math.max(widths[i], row.get(i).length()));
        rows.add(row);
    }

    void print(PrintWriter out) {
        for (List<String> row : rows) {
            for (int i = 0; i < row.size() - 1; i++) {
                out.printf("%-" + widths[i] + "s  ", row.get(i));
            }
            out.println(row.get(row.size() - 1));
        }
    }
}
