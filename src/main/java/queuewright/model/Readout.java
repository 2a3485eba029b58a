package queuewright.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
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
        return time(value, halfWidth, unitFor(size(value, halfWidth)));
    }

    /** In a unit that is given, such as that of a whole column. */
    public String time(double value, double halfWidth, TimeUnit shown) {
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
        if (showsIn(fraction, halfWidth)) {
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
        if (!showsIn(value, halfWidth)) {
            return number(value);
        }
        // A half-width that starts with 1 or 2 keeps a second digit, or rounding would change it by up to half.
        BigDecimal two = BigDecimal.valueOf(halfWidth).round(new MathContext(2));
        int firstPlace = two.scale() - two.precision() + 1;
        int places = two.movePointRight(firstPlace).intValue() < 3 ? firstPlace + 1 : firstPlace;
        return fixed(value, places) + " ± " + fixed(halfWidth, places);
    }

    /** Rounding gives a half-width even to a ratio that is the same in every batch. It lies far below the digits that are shown. */
    private static boolean showsIn(double value, double halfWidth) {
        return halfWidth > 1e-5 * Math.abs(value) && Double.isFinite(value + halfWidth);
    }

    /** A value that is lost in its interval is shown at the interval's scale. */
    private static double size(double value, double halfWidth) {
        return Double.isFinite(halfWidth) ? Math.max(Math.abs(value), halfWidth) : value;
    }

    private static String fixed(double value, int places) {
        BigDecimal rounded = BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP);
        return Math.abs(places) > 9 ? Numbers.exact(rounded.doubleValue()) : rounded.toPlainString();
    }

    /** One unit for all these times: that of the longest, or a smaller one while the shortest needs it and the longest bears it. */
    public TimeUnit unitFor(DoubleStream times) {
        DoubleSummaryStatistics sizes = times.map(Math::abs)
                .filter(time -> time > 0 && Double.isFinite(time))
                .summaryStatistics();
        if (sizes.getCount() == 0) {
            return unit;
        }
        TimeUnit longest = unitFor(sizes.getMax());
        double least = unitFor(sizes.getMin()).seconds();
        return Arrays.stream(TimeUnit.values())
                .filter(each -> each.seconds() >= least
                        && each.seconds() < longest.seconds()
                        && sizes.getMax() * unit.seconds() / each.seconds() < 1e4)
                .min(Comparator.comparingDouble(TimeUnit::seconds))
                .orElse(longest);
    }

    /** The unit in which a time was most likely typed: 20 s, and not 0.333333 min. */
    public TimeUnit unitOfInput(double time) {
        TimeUnit suiting = unitFor(time);
        return Stream.concat(Stream.of(suiting), Arrays.stream(TimeUnit.values()))
                .filter(each -> {
                    double count = time * unit.seconds() / each.seconds();
                    return Numbers.rounded(count, 12).equals(Numbers.rounded(count, 4))
                            && (each == suiting || (count >= 1 && count < 1000));
                })
                .findFirst()
                .orElse(suiting);
    }

    /** The unit per which a rate was most likely typed: 0.2 /min, and not 0.00333333 /s. */
    public TimeUnit unitOfRate(double rate) {
        return Arrays.stream(TimeUnit.values())
                .filter(each -> {
                    double count = rate * each.seconds() / unit.seconds();
                    return Numbers.rounded(count, 12).equals(Numbers.brief(count))
                            && (each == unit || (each.seconds() > unit.seconds() && count >= 0.1));
                })
                .findFirst()
                .orElse(unit);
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
