package queuewright.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Numbers;

/** Values as people read them, in a model's time unit. A half-width of 0 or NaN means that there is none. */
public record Readout(TimeUnit unit) {
    public static Readout of(Model model) {
        return new Readout(model.timeUnit());
    }

    /** "1.311 s", "92.4 ms". */
    public String time(double value) {
        return time(value, 0);
    }

    /** "92.4 ± 1.8 ms". A time far from 1 moves to a unit that suits it. */
    public String time(double value, double halfWidth) {
        TimeUnit shown = unitFor(size(value, halfWidth));
        double factor = unit.seconds() / shown.seconds();
        return number(value * factor, halfWidth * factor) + " " + shown.symbol();
    }

    /** "1600 ms²": a variance, in the unit that suits its square root. */
    public String squaredTime(double value, double halfWidth) {
        TimeUnit shown = unitFor(Math.sqrt(size(value, halfWidth)));
        double factor = Math.pow(unit.seconds() / shown.seconds(), 2);
        return number(value * factor, halfWidth * factor) + " " + shown.symbol() + "²";
    }

    /** "3.169 /s". */
    public String rate(double value) {
        return rate(value, 0);
    }

    public String rate(double value, double halfWidth) {
        return number(value, halfWidth) + " /" + unit.symbol();
    }

    /** "76.1%". */
    public static String percent(double fraction) {
        return percent(fraction, 0);
    }

    /** "76.1 ± 0.4%". Only all is 100%, and only nothing is 0%. */
    public static String percent(double fraction, double halfWidth) {
        double percent = 100 * fraction;
        if (halfWidth > 0) {
            return number(percent, 100 * halfWidth) + "%";
        }
        int digits = 3;
        while (digits < 8 && percent < 100 && Numbers.rounded(percent, digits).equals("100")) {
            digits++;
        }
        return Numbers.rounded(percent, digits) + "%";
    }

    /** Four significant digits, or all that a whole part has: "3.169", "19.01", "6", "12345". */
    public static String number(double value) {
        double size = Math.abs(value);
        return Numbers.rounded(value, size >= 1e4 && size < 1e9 ? (int) Math.log10(size) + 1 : 4);
    }

    /** "3.17 ± 0.04": the value ends at the digit at which the half-width does. */
    public static String number(double value, double halfWidth) {
        // A ratio that is the same in every batch still gets a half-width, from rounding.
        if (!(halfWidth > 1e-7 * Math.abs(value)) || !Double.isFinite(value + halfWidth)) {
            return number(value);
        }
        // A half-width that starts with 1 or 2 keeps a second digit, or rounding would change it by up to half.
        BigDecimal two = BigDecimal.valueOf(halfWidth).round(new MathContext(2));
        int firstPlace = two.scale() - two.precision() + 1;
        int places = two.movePointRight(firstPlace).intValue() < 3 ? firstPlace + 1 : firstPlace;
        return fixed(value, places) + " ± " + fixed(halfWidth, places);
    }

    /** A value that is lost in its interval is shown at the interval's scale. */
    private static double size(double value, double halfWidth) {
        return Double.isFinite(halfWidth) ? Math.max(Math.abs(value), halfWidth) : value;
    }

    private static String fixed(double value, int places) {
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
        return Math.abs(places) > 9 ? Numbers.exact(rounded.doubleValue()) : rounded.toPlainString();
    }

    /** The unit in which a time of this size reads best. */
    public TimeUnit unitFor(double value) {
        TimeUnit[] units = TimeUnit.values();
        Arrays.sort(units, Comparator.comparingDouble(TimeUnit::seconds));
        int at = Arrays.asList(units).indexOf(unit);
        double seconds = Math.abs(value) * unit.seconds();
        if (seconds == 0 || !Double.isFinite(seconds)) {
            return unit;
        }
        while (at > 0 && seconds / units[at].seconds() < 0.1) {
            at--;
        }
        while (at < units.length - 1 && seconds / units[at].seconds() >= 1e4) {
            at++;
        }
        return units[at];
    }
}
