package ursc.deploy.topology;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** What stands between a table's cells. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    BAR('|'),
    COMMA(','),
    SPACES(' ');

    /** A quoted cell, or a word together with a unit in brackets after it, as in {@code x (m)}. */
    private static final Pattern WORD =
            Pattern.compile("\"([^\"]*+)\"(?!\\S)|\\S++(?: [(\\[][\\p{L}%]{1,8}[)\\]](?!\\S))?");

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\s)[-+\u2212]?\\d++,\\d++%?(?!\\S)");

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** Goes by most of the lines, so that a title or a stray line cannot mislead it. */
    static Separator of(List<String> lines) {
        List<String> bare = lines.stream()
                .map(line -> QUOTED.matcher(line).replaceAll("q").strip())
                .filter(line -> line.chars().anyMatch(c -> " \t;|,".indexOf(c) >= 0))
                .toList();
        if (most(bare, line -> line.contains("\t") && !line.contains(",\t") && !line.contains(";\t"))) {
            // Tabs that only line columns up come in uneven runs.
            List<String> tabbed = lines.stream().filter(l -> l.contains("\t")).toList();
            return SPACES.isEven(tabbed) && !TAB.isEven(tabbed) ? SPACES : TAB;
        }
        if (most(bare, line -> line.contains(";"))) {
            return SEMICOLON;
        }
        if (most(bare, line -> line.contains("|"))) {
            return BAR;
        }
        return most(bare, Separator::isCommaSeparated) ? COMMA : SPACES;
    }

    /** The line's cells, trimmed, without the empty ones at its end. */
    List<String> split(String line) {
        var cells = new ArrayList<String>();
        if (this == SPACES) {
            for (Matcher word = WORD.matcher(line); word.find(); ) {
                cells.add(word.group(word.start(1) < 0 ? 0 : 1));
            }
        } else if (line.contains("\"")) {
            cells.addAll(unquoted(line));
        } else {
            cells.addAll(Arrays.asList(line.split("\\" + mark, -1)));
        }
        cells.replaceAll(String::strip);
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    private List<String> unquoted(String line) {
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(mark)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(true)
                .setTrailingData(true)
                .get();
        try (CSVParser parser = CSVParser.parse(line, format)) {
            return parser.stream().flatMap(CSVRecord::stream).toList();
        } catch (IOException e) {
            throw new UncheckedIOException("a lenient parser failed on a string", e);
        }
    }

    private boolean isEven(List<String> lines) {
        return lines.stream().map(line -> split(line).size()).distinct().count() == 1;
    }

    /** In {@code 7 21,5 23} the comma is a decimal mark, and in {@code Room 7,21} it is not. */
    private static boolean isCommaSeparated(String line) {
        return line.contains(",")
                && (SPACES.split(line).size() < 3
                        || DECIMAL_COMMA.matcher(line).replaceAll("").contains(","));
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        long count = lines.stream().filter(test).count();
        return count > 0 && 2 * count >= lines.size();
    }
}
