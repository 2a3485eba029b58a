package queuewright.model.values;

import java.util.regex.Pattern;
import queuewright.model.words.Numbers;

/** A number, an expression or a time's distribution, as it was typed. It need not be valid. */
public record Quantity(String text) {
    private static final Pattern JSON_NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");

    public static Quantity of(double value) {
        return new Quantity(Numbers.exact(value));
    }

    /** Without the noise of arithmetic: 0.3, not 0.30000000000000004. */
    public static Quantity rounded(double value) {
        return new Quantity(Numbers.rounded(value, 12));
    }

    /** The value of one that {@link #isNumber}. */
    public double number() {
        return Double.parseDouble(text);
    }

    /** Whether the text is a plain number, which the file holds without quotes. */
    public boolean isNumber() {
        return JSON_NUMBER.matcher(text).matches();
    }

    @Override
    public String toString() {
        return text;
    }
}
