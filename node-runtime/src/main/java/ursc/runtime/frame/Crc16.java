package ursc.runtime.frame;

/** The CCITT CRC, most significant bit first, over fields that need not be whole bytes. */
final class Crc16 {
    private static final int POLYNOMIAL = 0x1021;

    private Crc16() {}

    /** Feeds in the low {@code width} bits of {@code value}. */
    static int update(int crc, int value, int width) {
        int state = crc;
        for (int bit = width - 1; bit >= 0; bit--) {
            boolean feedback = ((state >>> 15 ^ value >>> bit) & 1) != 0;
            state = (state << 1 ^ (feedback ? POLYNOMIAL : 0)) & 0xFFFF;
        }
        return state;
    }
}
