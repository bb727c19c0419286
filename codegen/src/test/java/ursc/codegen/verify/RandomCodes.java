package ursc.codegen.verify;

import java.util.Random;
import ursc.codegen.code.Code;

/** Codes with no structure but a stride. */
final class RandomCodes {
    private RandomCodes() {}

    /** Each codeword has its own weight, and its ones lie multiples of the stride from its own offset. */
    static Code draw(Random random, int size, int cells, int stride, int lightest, int heaviest) {
        int[][] words = new int[size][];
        for (int c = 0; c < size; c++) {
            int offset = random.nextInt(stride);
            words[c] = random.ints(0, cells)
                    .distinct()
                    .limit(Math.min(cells, random.nextInt(lightest, heaviest + 1)))
                    .map(cell -> cell * stride + offset)
                    .toArray();
        }
        return Code.of(cells * stride, words);
    }
}
