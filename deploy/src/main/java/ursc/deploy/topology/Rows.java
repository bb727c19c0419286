package ursc.deploy.topology;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ursc.deploy.text.Cursor;

/** Streams a table's rows. The first of them are held as a sample, from which its layout is worked out. */
final class Rows {
    private static final int SAMPLE_LINES = 5000;
    private static final int SAMPLE_CHARACTERS = 1 << 19;
    private static final int MAX_LINES = 4_000_000;

    /** A spreadsheet's #N/A or #REF! begins a row of data, to be refused, and no comment. */
    private static final Pattern COMMENT = Pattern.compile(" *+(?:#++(?!N/A|[A-Z/0]++[!?])|%++|//)");

    /** Excel's hint at the separator, and the fence around text copied from a page. */
    private static final Pattern WRAPPING = Pattern.compile("(?i)(?:\"?sep=.\"?|```\\w*+) *+");

    private static final Pattern OPENS_QUOTE = Pattern.compile("(?:^|[,;\t])\"");

    /** A remark after the cells, or the attributes that NetworkX writes after an edge. */
    private static final Pattern TAIL = Pattern.compile("\\s#(?:\\s|\\p{L}|$)|[\\s,;]\\{['}]");

    private record Line(long number, String text, boolean comment) {}

    private final Cursor text;
    private final Separator separator;
    private final List<Row> sample;

    Rows(Cursor text) {
        this.text = text;
        var lines = new ArrayList<Line>();
        int characters = 0;
        for (Line line = nextLine(); line != null; line = nextLine()) {
            lines.add(line);
            characters += line.text().length();
            if (lines.size() == SAMPLE_LINES || characters > SAMPLE_CHARACTERS) {
                break;
            }
        }
        separator = Separator.of(
                lines.stream().filter(line -> !line.comment()).map(Line::text).toList());
        sample = lines.stream().map(this::split).filter(Objects::nonNull).toList();
    }

    Separator separator() {
        return separator;
    }

    /** The first rows, comments included, since a header is often written as one. */
    List<Row> sample() {
        return sample;
    }

    /** Hands over each row after the given line that is no comment. Whatever the action rejects gets the row's line. */
    void forEachAfter(long line, Consumer<Row> action) {
        sample.stream().filter(row -> row.line() > line).forEach(row -> offer(row, action));
        for (Line next = nextLine(); next != null; next = nextLine()) {
            offer(split(next), action);
        }
    }

    private void offer(@Nullable Row row, Consumer<Row> action) {
        if (row != null && !row.comment()) {
            try {
                action.accept(row);
            } catch (IllegalArgumentException e) {
                throw text.error(row.line(), String.valueOf(e.getMessage()));
            }
        }
    }

    private @Nullable Row split(Line line) {
        List<String> cells = separator.split(line.text());
        return cells.isEmpty() ? null : new Row(line.number(), cells, line.comment());
    }

    private @Nullable Line nextLine() {
        for (String raw = text.nextLine(); raw != null; raw = text.nextLine()) {
            if (text.line() > MAX_LINES) {
                throw text.fileError("has more than " + MAX_LINES + " lines, the limit for a table; shorten it");
            }
            if (raw.isBlank() || WRAPPING.matcher(raw).matches()) {
                continue;
            }
            long number = text.line();
            // One letter can be spelled in two ways, and must not make two nodes.
            String line = Normalizer.normalize(raw, Normalizer.Form.NFC)
                    .replace('\u00a0', ' ')
                    .replace('\u202f', ' ')
                    .replace("\u200b", "");
            var comment = COMMENT.matcher(line);
            if (comment.lookingAt()) {
                return new Line(number, line.substring(comment.end()), true);
            }
            return new Line(number, withoutTail(withQuotedBreaks(line, number)), false);
        }
        return null;
    }

    /** A spreadsheet keeps a line break inside a cell by quoting the cell. */
    private String withQuotedBreaks(String line, long number) {
        if (!hasOddQuotes(line) || !OPENS_QUOTE.matcher(line).find()) {
            return line;
        }
        var whole = new StringBuilder(line);
        String more;
        do {
            more = text.nextLine();
            if (more == null || whole.length() > Cursor.MAX_LENGTH) {
                throw text.error(number, "a quote opens here and is never closed; close or remove it");
            }
            whole.append('\n').append(more);
        } while (!hasOddQuotes(more));
        return whole.toString();
    }

    private static String withoutTail(String line) {
        if (line.indexOf('#') < 0 && line.indexOf('{') < 0) {
            return line;
        }
        var tail = TAIL.matcher(line);
        return tail.find() && !hasOddQuotes(line.substring(0, tail.start())) ? line.substring(0, tail.start()) : line;
    }

    private static boolean hasOddQuotes(String line) {
        return line.indexOf('"') >= 0 && line.chars().filter(c -> c == '"').count() % 2 == 1;
    }
}
