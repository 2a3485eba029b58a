package queuewright.model.words;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** The shortest text that reads back as the same double: {@code 4}, {@code 0.035}, {@code 2e-7}. */
    public static String exact(double value) {
        if (value == (int) value) {
            return Integer.toString((int) value);
        }
        return Double.isFinite(value) ? text(BigDecimal.valueOf(value)) : Double.toString(value);
    }

    /** Rounded to so many significant digits, without trailing zeros. */
    public static String rounded(double value, int digits) {
        return Double.isFinite(value)
                ? text(BigDecimal.valueOf(value).round(new MathContext(digits)))
                : Double.toString(value);
    }

    /** The same as a number. */
    public static double round(double value, int digits) {
        return Double.parseDouble(rounded(value, digits));
    }

    /** "12.5%" for 0.125, to so many significant digits. */
    public static String percent(double fraction, int digits) {
        return rounded(100 * fraction, digits) + "%";
    }

    /** Six significant digits, as messages give them. */
    public static String brief(double value) {
        return rounded(value, 6);
    }

    /** A count with its thousands apart, "1,086,002"; past a trillion, three digits and an exponent. */
    public static String count(double value) {
        if (value == (int) value && value >= 0) {
            // Every point of a curve has such a count, and a formatter would take longer than solving it.
            StringBuilder digits = new StringBuilder().append((int) value);
            for (int comma = digits.length() - 3; comma > 0; comma -= 3) {
                digits.insert(comma, ',');
            }
            return digits.toString();
        }
        return value < 1e12
                ? String.format(Locale.ROOT, "%,.0f", value)
                : String.format(Locale.ROOT, "%.2e", value).replace("e+", "e");
    }

    /** With all its digits, and no trailing zeros. */
    public static String text(BigDecimal value) {
        BigDecimal plain = value.stripTrailingZeros();
        int exponent = plain.precision() - plain.scale() - 1;
        return exponent >= -6 && exponent < 15
                ? plain.toPlainString()
                : plain.movePointLeft(exponent).toPlainString() + "e" + exponent;
    }
}
