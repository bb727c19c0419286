package ursc.codegen.verify;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;

/** Checks the pairwise bound that implies Definition 2 of the paper. */
public final class Verifier {
    private Verifier() {}

    /** Certifies a code whose bound holds over the whole period. */
    public static Optional<Certificate> certify(Code code, int contenders, Alpha alpha) {
        Code.requireContenders(code.size(), contenders);
        int[][] ones = IntStream.range(0, code.size()).mapToObj(code::codeword).toArray(int[][]::new);
        int[][] slipped = Arrays.stream(ones)
                .map(word -> Arrays.stream(word)
                        .flatMap(x -> IntStream.of(x - 1, x, x + 1))
                        .map(x -> Math.floorMod(x, code.length()))
                        .distinct()
                        .toArray())
                .toArray(int[][]::new);
        int[][][] lost = IntStream.range(0, code.size())
                .parallel()
                .mapToObj(c -> losses(code.length(), c, ones[c], slipped, contenders))
                .toArray(int[][][]::new);
        int[][] clean = new int[code.size()][contenders + 1];
        int[] elongations = new int[contenders + 1];
        for (int k = 2; k <= contenders; k++) {
            boolean[] fails = new boolean[code.length()];
            for (int c = 0; c < code.size(); c++) {
                int weight = ones[c].length;
                clean[c][k] = weight - lost[c][weight][k];
                if (clean[c][k] <= alpha.spareFrames(weight)) {
                    return Optional.empty();
                }
                for (int j = 0; j < weight; j++) {
                    if (lost[c][j][k] > alpha.maxCollisions(j)) {
                        Arrays.fill(fails, j == 0 ? 0 : ones[c][j - 1], ones[c][j], true);
                    }
                }
            }
            while (fails[elongations[k]]) {
                elongations[k]++;
            }
        }
        return Optional.of(new Certificate(code, alpha, elongations, clean));
    }

    private static int[][] losses(int length, int c, int[] ones, int[][] slipped, int contenders) {
        int[][] worst = new int[ones.length + 1][slipped.length];
        int[] hits = new int[length];
        for (int other = 0; other < slipped.length; other++) {
            Arrays.fill(hits, 0);
            int most = 0;
            for (int j = 0; j < ones.length && other != c; j++) {
                for (int y : slipped[other]) {
                    int shift = ones[j] - y;
                    most = Math.max(most, ++hits[shift < 0 ? shift + length : shift]);
                }
                worst[j + 1][other] = most;
            }
        }
        int[][] lost = new int[ones.length + 1][contenders + 1];
        for (int j = 0; j <= ones.length; j++) {
            Arrays.sort(worst[j]);
            for (int k = 2; k <= contenders; k++) {
                lost[j][k] = lost[j][k - 1] + worst[j][slipped.length - k + 1];
            }
        }
        return lost;
    }
}
