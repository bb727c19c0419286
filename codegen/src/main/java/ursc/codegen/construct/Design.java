package ursc.codegen.construct;

import java.util.Arrays;
import java.util.function.Supplier;
import ursc.codegen.code.Code;

/**
 * A cyclic code whose distinct codewords share at most {@code lambda} ones under every shift. How a codeword meets its
 * own shifts does not matter here, so periodic ones are welcome.
 *
 * @param cells its length, before tripling
 * @param codewords builds as many as were asked of the family, each of at least {@code weight} ones in any order
 */
record Design(String name, long cells, int weight, int lambda, Supplier<int[][]> codewords) {
    /** With positions tripled, a slipped vector meets just one shift of the original, so lambda still holds. */
    static final int STRIDE = 3;

    static final int MAX_CELLS = Code.MAX_LENGTH / STRIDE;

    /** The tripled code, cut to the first {@code keptWeight} ones of each codeword. */
    Candidate candidate(int keptWeight, int contenders) {
        int length = STRIDE * (int) cells;
        return new Candidate(
                name + ", lambda " + lambda,
                length,
                keptWeight,
                keptWeight - (contenders - 1) * lambda,
                STRIDE,
                () -> Code.of(
                        length,
                        Arrays.stream(codewords.get())
                                .map(word -> Arrays.stream(word)
                                        .sorted()
                                        .limit(keptWeight)
                                        .map(cell -> STRIDE * cell)
                                        .toArray())
                                .toArray(int[][]::new)));
    }
}
