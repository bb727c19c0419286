package ursc.codegen.code;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The share of a codeword's ones that collisions must stay below: an exact decimal above 0 and at most 1. */
public final class Alpha {
    /** The default everywhere: a quarter of the frames may be jammed. */
    public static final Alpha DEFAULT = new Alpha(new BigDecimal("0.75"));

    /** No allowance for jamming: one frame gets through. */
    public static final Alpha ONE = new Alpha(BigDecimal.ONE);

    private static final int MAX_DECIMALS = 30;

    private final BigDecimal decimal;

    private Alpha(BigDecimal decimal) {
        this.decimal = decimal;
    }

    /**
     * Takes the value exactly.
     *
     * @throws IllegalArgumentException outside (0, 1], or past 30 decimal places
     */
    public static Alpha of(BigDecimal value) {
        if (value.signum() <= 0 || value.compareTo(BigDecimal.ONE) > 0) {
            throw new IllegalArgumentException("alpha must be above 0 and at most 1, such as 0.75, not " + value);
        }
        BigDecimal shortest = value.stripTrailingZeros();
        if (shortest.scale() > MAX_DECIMALS) {
            throw new IllegalArgumentException("alpha may have at most " + MAX_DECIMALS + " decimal places");
        }
        return new Alpha(shortest);
    }

    /** The value, without trailing zeros. */
    public BigDecimal decimal() {
        return decimal;
    }

    /**
     * The frames that may be jammed on top of the collisions: floor((1 - alpha) weight). Collisions are below alpha
     * times the weight exactly when more frames than this stay clean.
     */
    public int spareFrames(int weight) {
        return BigDecimal.ONE
                .subtract(decimal)
                .multiply(BigDecimal.valueOf(weight))
                .setScale(0, RoundingMode.FLOOR)
                .intValueExact();
    }

    /** The most collisions that are still below alpha times the weight. */
    public int maxCollisions(int weight) {
        return weight - spareFrames(weight) - 1;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Alpha alpha && decimal.compareTo(alpha.decimal) == 0;
    }

    @Override
    public int hashCode() {
        return decimal.hashCode();
    }

    @Override
    public String toString() {
        return decimal.toPlainString();
    }
}
