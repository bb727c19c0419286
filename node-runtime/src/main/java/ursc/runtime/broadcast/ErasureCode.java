package ursc.runtime.broadcast;

import java.util.Arrays;

/**
 * A Reed-Solomon code over GF(256). Fragment {@code i} is the value at the point {@code i} of the polynomials, one
 * for each byte of a fragment, that pass through the data at the points 0 to {@code m - 1}. Any {@code m} fragments
 * fix those polynomials, so one interpolation both encodes and decodes.
 */
final class ErasureCode {
    private static final int ORDER = 255;
    private static final int MODULUS = 0x11D;
    private static final int[] EXP = new int[2 * ORDER];
    private static final int[] LOG = new int[ORDER + 1];

    static {
        for (int power = 0, value = 1; power < ORDER; power++) {
            EXP[power] = value;
            EXP[power + ORDER] = value;
            LOG[value] = power;
            value = value < 0x80 ? value << 1 : value << 1 ^ MODULUS;
        }
    }

    private final int[] points;
    private final int[] logDenominators;
    private final int fragmentBytes;

    /** A code through the data's own points, 0 to {@code needed - 1}. */
    ErasureCode(int needed, int fragmentBytes) {
        this.fragmentBytes = fragmentBytes;
        points = new int[needed];
        logDenominators = new int[needed];
        Arrays.setAll(points, i -> i);
        through(points);
    }

    /** Sets the distinct points at which the fragments given to {@link #evaluate} lie. */
    void through(int[] known) {
        System.arraycopy(known, 0, points, 0, points.length);
        for (int i = 0; i < points.length; i++) {
            logDenominators[i] = logProductOfDistances(points[i]);
        }
    }

    /** Writes the fragment at {@code point} into {@code out}, from known fragments laid end to end. */
    void evaluate(byte[] known, int point, byte[] out, int offset) {
        for (int i = 0; i < points.length; i++) {
            if (points[i] == point) {
                System.arraycopy(known, i * fragmentBytes, out, offset, fragmentBytes);
                return;
            }
        }
        Arrays.fill(out, offset, offset + fragmentBytes, (byte) 0);
        int logProduct = logProductOfDistances(point);
        for (int i = 0; i < points.length; i++) {
            int logWeight = Math.floorMod(logProduct - LOG[point ^ points[i]] - logDenominators[i], ORDER);
            for (int b = 0; b < fragmentBytes; b++) {
                int value = known[i * fragmentBytes + b] & 0xFF;
                out[offset + b] ^= (byte) (value == 0 ? 0 : EXP[LOG[value] + logWeight]);
            }
        }
    }

    private int logProductOfDistances(int from) {
        int log = 0;
        for (int point : points) {
            log += point == from ? 0 : LOG[point ^ from];
        }
        return log;
    }
}
