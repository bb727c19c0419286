package ursc.deploy.topology;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import ursc.deploy.text.Words;

/**
 * Reads one table's numbers, with a decimal point or a decimal comma. "1,234" and "1.234" may also be thousands, so a
 * table must keep to one mark, and must show that its commas are decimal.
 */
final class Numbers {
    private static final int MAX_LENGTH = 40;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d++[.,]?\\d*+|[.,]\\d++)(?:[eE][-+]?\\d{1,2})?");
    private static final Pattern GROUPED =
            Pattern.compile("[-+]?[1-9]\\d{0,2}([., '])\\d{3}(?:\\1\\d{3})*+" + "(?:(?!\\1)[.,]\\d++)?");

    private final boolean commasAreDecimal;
    private char mark;

    Numbers(Rows rows) {
        commasAreDecimal = rows.separator() == Separator.SEMICOLON
                || rows.sample().stream()
                        .flatMap(row -> row.cells().stream())
                        .map(Numbers::bare)
                        .anyMatch(cell -> cell.contains(",")
                                && PLAIN.matcher(cell).matches()
                                && !GROUPED.matcher(cell).matches());
    }

    static boolean isNumber(String cell) {
        String bare = bare(cell);
        return PLAIN.matcher(bare).matches() || GROUPED.matcher(bare).matches();
    }

    static boolean mayBeRatio(String cell) {
        return cell.endsWith("%") || cell.matches("0?[.,]\\d+|0|1([.,]0*)?|\\d([.,]\\d+)?[eE]-\\d+");
    }

    /** The cell's value, without any percent sign; {@code what} names it in the error. */
    BigDecimal parse(String cell, String what) {
        if (!isNumber(cell) || cell.length() > MAX_LENGTH) {
            throw new IllegalArgumentException(
                    cell.isEmpty()
                            ? what + " is missing; fill it in, or put # before a line that is no data"
                            : what + " is " + Words.quoted(cell) + ", which is not a number; write it like 0.75");
        }
        String digits = bare(cell);
        var grouped = GROUPED.matcher(digits);
        if (!PLAIN.matcher(digits).matches() && grouped.matches()) {
            digits = digits.replace(grouped.group(1), "");
        } else if (digits.contains(",") && !commasAreDecimal && grouped.matches()) {
            throw new IllegalArgumentException(what + " is " + Words.quoted(cell)
                    + ", where the comma may mark decimals or thousands; write a decimal point, or no mark");
        }
        char used = digits.contains(",") ? ',' : digits.contains(".") ? '.' : mark;
        if (mark != 0 && used != mark) {
            throw new IllegalArgumentException(what + " is " + Words.quoted(cell) + " but earlier numbers have \""
                    + mark + "\", so one of the two marks may group thousands; use one decimal mark throughout");
        }
        mark = used;
        return new BigDecimal(digits.replace(',', '.'));
    }

    private static String bare(String cell) {
        String signed = cell.replace('\u2212', '-');
        return signed.endsWith("%") ? signed.substring(0, signed.length() - 1).strip() : signed;
    }
}
