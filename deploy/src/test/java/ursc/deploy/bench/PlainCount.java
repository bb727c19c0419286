package ursc.deploy.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import ursc.codegen.code.Code;
import ursc.deploy.codefile.CodeFile;

/** The verifier's baseline: every pair at every shift, on one thread. Prints the frames sure to be clean. */
public final class PlainCount {
    private PlainCount() {}

    public static void main(String[] args) {
        CodeFile file = CodeFile.read(Path.of(args[0]));
        Code code = file.code();
        int[][] slipped = new int[code.size()][];
        Arrays.setAll(
                slipped,
                c -> Arrays.stream(code.codeword(c))
                        .flatMap(x -> IntStream.of(x - 1, x, x + 1))
                        .map(x -> Math.floorMod(x, code.length()))
                        .distinct()
                        .toArray());
        char[] hits = new char[code.length()];
        int clean = Integer.MAX_VALUE;
        for (int c = 0; c < code.size(); c++) {
            int[] ones = code.codeword(c);
            int[] overlaps = new int[code.size()];
            for (int other = 0; other < code.size(); other++) {
                overlaps[other] = other == c ? 0 : overlap(ones, slipped[other], hits);
            }
            Arrays.sort(overlaps);
            int others = file.contenders().orElseThrow() - 1;
            clean = Math.min(
                    clean,
                    ones.length
                            - Arrays.stream(overlaps, code.size() - others, code.size())
                                    .sum());
        }
        System.out.println(clean);
    }

    private static int overlap(int[] ones, int[] slipped, char[] hits) {
        Arrays.fill(hits, (char) 0);
        int most = 0;
        for (int x : ones) {
            for (int y : slipped) {
                int shift = x - y;
                most = Math.max(most, ++hits[shift + ((shift >> 31) & hits.length)]);
            }
        }
        return most;
    }
}
