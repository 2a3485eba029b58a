package queuewright.solve.steps;

import java.math.BigDecimal;
import java.util.Locale;
import queuewright.model.words.Numbers;

/** The rounding of a step's table: to fixed decimal places, as in textbooks, except for numbers too small or too large for that. */
public enum Digits {
    /** Six places, without trailing zeros. */
    FULL(6, 4),
    /** Four places, always written, so that the eye can follow an iteration down a column. */
    ALIGNED(4, 3);

    private static final int MOST_SIGNIFICANT = 7;

    private final int places;
    private final int leastSignificant;

    Digits(int places, int leastSignificant) {
        this.places = places;
        this.leastSignificant = leastSignificant;
    }

    /** For a table; empty for NaN. */
    public String of(double value) {
        String text = trimmed(value);
        return this == ALIGNED && Math.abs(value) < 1e3 && !text.contains("e")
                ? new BigDecimal(text)
                        .setScale(Math.max(places, new BigDecimal(text).scale()))
                        .toPlainString()
                : text;
    }

    String trimmed(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : "∞";
        }
        int whole = value == 0 ? 1 : (int) Math.floor(Math.log10(Math.abs(value))) + 1;
        int significant = Math.max(leastSignificant, Math.min(MOST_SIGNIFICANT, whole + places));
        return whole > MOST_SIGNIFICANT + 2
                ? String.format(Locale.ROOT, "%.5e", value).replaceFirst("\\.?0*e\\+0?", "e")
                : Numbers.rounded(value, Math.max(significant, whole));
    }
}
