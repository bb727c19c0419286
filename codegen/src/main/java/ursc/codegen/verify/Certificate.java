package ursc.codegen.verify;

import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;

/**
 * What the verifier has proved of a code, for each number of contenders {@code k} from 2 to {@link #contenders()}.
 * Any other {@code k} is an {@link IllegalArgumentException}.
 */
public final class Certificate {
    private final Code code;
    private final Alpha alpha;

    // Both are indexed by k.
    private final int[] elongations;
    private final int[][] clean;

    Certificate(Code code, Alpha alpha, int[] elongations, int[][] clean) {
        this.code = code;
        this.alpha = alpha;
        this.elongations = elongations;
        this.clean = clean;
    }

    public Code code() {
        return code;
    }

    public int contenders() {
        return elongations.length - 1;
    }

    public Alpha alpha() {
        return alpha;
    }

    /** The last position of the shortest prefix in which the bound holds for {@code k} contenders. */
    public int elongation(int k) {
        return elongations[certified(k)];
    }

    /** The frames of any codeword that are sure to be clean in one whole period among {@code k} contenders. */
    public int cleanFrames(int k) {
        int least = Integer.MAX_VALUE;
        for (int frames : clean[certified(k)]) {
            least = Math.min(least, frames);
        }
        return least;
    }

    /** The same for one codeword. */
    public int cleanFrames(int codeword, int k) {
        return clean[certified(k)][codeword];
    }

    /**
     * Whether every codeword has more clean frames than spare ones over the whole period. The definition asks this only
     * of a prefix, and an odd code may hold there and lose too much after it.
     */
    public boolean holdsOverWholePeriod() {
        for (int codeword = 0; codeword < code.size(); codeword++) {
            if (cleanFrames(codeword, contenders()) <= alpha.spareFrames(code.weight(codeword))) {
                return false;
            }
        }
        return true;
    }

    private int certified(int k) {
        if (k < 2 || k > contenders()) {
            throw new IllegalArgumentException(
                    "the code is certified for 2 to " + contenders() + " contenders, not " + k);
        }
        return k;
    }
}
