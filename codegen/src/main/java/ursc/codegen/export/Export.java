package ursc.codegen.export;

import java.util.Arrays;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import ursc.codegen.code.Code;

/** A whole code or one node's codeword, ready to be written out. Node {@code id} has codeword {@code id - 1}. */
public final class Export {
    private static final int NUMBERS_PER_LINE = 12;

    private final int length;
    private final int firstNode;
    private final int[][] codewords;

    private Export(Code code, int firstNode, int lastNode) {
        length = code.length();
        this.firstNode = firstNode;
        codewords = IntStream.range(firstNode - 1, lastNode)
                .mapToObj(code::codeword)
                .toArray(int[][]::new);
    }

    /** Every node's codeword. */
    public static Export of(Code code) {
        return new Export(code, 1, code.size());
    }

    /**
     * One node's codeword.
     *
     * @throws IllegalArgumentException unless the node is from 1 to the number of codewords
     */
    public static Export of(Code code, int node) {
        if (node < 1 || node > code.size()) {
            throw new IllegalArgumentException("the node must be from 1 to " + code.size() + ", not " + node);
        }
        return new Export(code, node, node);
    }

    /**
     * A C99 header in which every identifier starts with {@code name}.
     *
     * @throws IllegalArgumentException if the name is no identifier
     */
    public String cHeader(String name) {
        return CHeader.write(this, name);
    }

    /**
     * A class of constants. The name may be qualified by a package.
     *
     * @throws IllegalArgumentException if the name is no class name
     */
    public String javaClass(String name) {
        return JavaClass.write(this, name);
    }

    /** A row for each one. Only numbers follow the header, so a spreadsheet finds no formula. */
    public String csv() {
        var text = new StringBuilder("node,position,length\n");
        for (int row = 0; row < codewords.length; row++) {
            for (int position : codewords[row]) {
                text.append(firstNode + row)
                        .append(',')
                        .append(position)
                        .append(',')
                        .append(length)
                        .append('\n');
            }
        }
        return text.toString();
    }

    int length() {
        return length;
    }

    /** A code has at least two codewords, so a single one is a node's. */
    boolean isOneNode() {
        return codewords.length == 1;
    }

    int firstNode() {
        return firstNode;
    }

    int[][] codewords() {
        return codewords;
    }

    /** The numbers with commas between, and {@code lineBreak} after every few. */
    static String list(int[] numbers, String lineBreak) {
        var lines = new StringJoiner("," + lineBreak);
        for (int from = 0; from < numbers.length; from += NUMBERS_PER_LINE) {
            String line = Arrays.toString(
                    Arrays.copyOfRange(numbers, from, Math.min(numbers.length, from + NUMBERS_PER_LINE)));
            lines.add(line.substring(1, line.length() - 1));
        }
        return lines.toString();
    }
}
