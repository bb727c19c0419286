package ursc.deploy.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Times as users read them. */
public final class Durations {
    private static final long MINUTE_NANOS = 60_000_000_000L;
    private static final long HOUR_NANOS = 60 * MINUTE_NANOS;

    private Durations() {}

    public static double seconds(long nanos) {
        return nanos / 1e9;
    }

    /** Such as "52.7 s" or "1970 s (33 min)". Rounded up, so that a bound is never shown shorter than it is. */
    public static String words(long nanos) {
        String seconds = roundUp(nanos, 1_000_000_000, nanos < 100_000_000_000L ? 3 : 4) + " s";
        if (nanos < 10 * MINUTE_NANOS) {
            return seconds;
        }
        return seconds + " ("
                + (nanos < 99 * MINUTE_NANOS
                        ? roundUp(nanos, MINUTE_NANOS, 2) + " min"
                        : roundUp(nanos, HOUR_NANOS, 3) + " h")
                + ")";
    }

    private static String roundUp(long nanos, long unitNanos, int digits) {
        return BigDecimal.valueOf(nanos)
                .divide(BigDecimal.valueOf(unitNanos), new MathContext(digits, RoundingMode.UP))
                .stripTrailingZeros()
                .toPlainString();
    }
}
