package ursc.codegen.verify;

import java.util.Arrays;

/** Orders indices by a key, without boxing them. */
final class Ranking {
    private Ranking() {}

    /** The indices of {@code keys}, the largest key first, and equal keys in their order. */
    static int[] descending(int[] keys) {
        long[] packed = new long[keys.length];
        for (int index = 0; index < keys.length; index++) {
            packed[index] = (-(long) keys[index] << Integer.SIZE) | index;
        }
        Arrays.sort(packed);
        int[] indices = new int[keys.length];
        for (int rank = 0; rank < keys.length; rank++) {
            indices[rank] = (int) packed[rank];
        }
        return indices;
    }
}
