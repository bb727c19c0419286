package ursc.codegen.verify;

import ursc.codegen.code.Alpha;
import ursc.codegen.code.Code;

/** What the verifier has proved of a code, for each number of contenders {@code k} from 2 to {@link #contenders()}. */
public final class Certificate {
    private final Code code;
    private final Alpha alpha;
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
        return elongations[k];
    }

    /** The frames of any codeword that are sure to be clean in one whole period among {@code k} contenders. */
    public int cleanFrames(int k) {
        int least = Integer.MAX_VALUE;
        for (int codeword = 0; codeword < code.size(); codeword++) {
            least = Math.min(least, cleanFrames(codeword, k));
        }
        return least;
    }

    /** The same for one codeword. */
    public int cleanFrames(int codeword, int k) {
        return clean[codeword][k];
    }
}
