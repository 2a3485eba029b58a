package queuewright.model.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as people write it in a field or a cell, with its unit: {@code 1.234,5}, {@code 60%}, {@code 25 req/s},
 * {@code 1m30s} or {@code 0:05:00}.
 *
 * @param digits with their marks, which the reader has still to tell apart; a duration's are its seconds
 * @param exponent the power of ten, which is -2 for a percentage
 */
public record Numeral(boolean isNegative, String digits, int exponent, Optional<Unit> unit) {
    private static final int LONGEST = 64;
    /** Most of a long table's numbers, which need no more looking at. */
    private static final Pattern SIMPLE = Pattern.compile("\\d++(?:\\.\\d++)?");

    private static final Pattern PARTS =
            Pattern.compile("([+-]?)([.,]?\\d(?:[\\d.,]|[ '’](?=\\d))*+)(?:[eE]([+-]?\\d{1,3}))? ?+(.*)");
    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern WITH_POINT = digits("\\.", ",");
    private static final Pattern WITH_COMMA = digits(",", ".");

    /** Days come first in Python and .NET. The hours may be missing only where a fraction shows the seconds. */
    private static final Pattern CLOCK = Pattern.compile(
            "(?:(?:(\\d++)(?: days?,? |\\.))?(\\d++):(?=[0-5]?\\d:)|(?=[\\d:]++[.,]))(\\d++):([0-5]\\d(?:[.,]\\d++)?)");

    private static final Pattern TERM = Pattern.compile("(\\d++(?:\\.\\d++)?) ?(\\p{L}++) ?");
    private static final Pattern TERMS = Pattern.compile("(?:" + TERM + "){2,}");

    public static Optional<Numeral> of(String written) {
        if (written.length() > LONGEST) {
            return Optional.empty();
        }
        if (SIMPLE.matcher(written).matches()) {
            return Optional.of(new Numeral(false, written, 0, Optional.empty()));
        }
        String text = plain(written).strip();
        return number(text)
                .or(() -> seconds(text)
                        // The exponent says that the point is a decimal one, even in 1.250.
                        .map(seconds -> new Numeral(
                                seconds.signum() < 0,
                                seconds.unscaledValue().abs().toString(),
                                -seconds.scale(),
                                Optional.of(new Unit(TimeUnit.S, false)))));
    }

    /** Whether its mark could be a decimal one or one of thousands, as in 1,250. */
    public boolean isAmbiguous() {
        return EITHER.matcher(digits).matches() && (exponent == 0 || exponent == -2);
    }

    /** Whether it can only be read with a decimal point. */
    public boolean showsPoint() {
        return !WITH_COMMA.matcher(digits).matches();
    }

    /** Whether it can only be read with a decimal comma. */
    public boolean showsComma() {
        return !WITH_POINT.matcher(digits).matches();
    }

    /** {@code decimalComma} decides only where the number {@link #isAmbiguous}. */
    public BigDecimal value(boolean decimalComma) {
        if (!decimalComma && SIMPLE.matcher(digits).matches()) {
            return new BigDecimal(isNegative ? "-" + digits : digits).scaleByPowerOfTen(exponent);
        }
        boolean comma = isAmbiguous()
                ? decimalComma
                : showsComma()
                        || (digits.contains(",") && EITHER.matcher(digits).matches());
        String plain = digits.replaceAll(comma ? "[. '’]" : "[, '’]", "").replace(',', '.');
        return new BigDecimal((isNegative ? "-" : "") + plain).scaleByPowerOfTen(exponent);
    }

    private static Optional<Numeral> number(String text) {
        Matcher match = PARTS.matcher(text);
        if (!match.matches()) {
            return Optional.empty();
        }
        String rest = match.group(4);
        boolean isPercent = rest.equals("%");
        Optional<Unit> unit = rest.isEmpty() ? Optional.empty() : unit(rest);
        int exponent = Integer.parseInt(Objects.requireNonNullElse(match.group(3), "0")) - (isPercent ? 2 : 0);
        return Optional.of(new Numeral(match.group(1).equals("-"), match.group(2), exponent, unit))
                .filter(numeral -> rest.isEmpty() || isPercent || unit.isPresent())
                .filter(numeral -> !numeral.showsPoint() || !numeral.showsComma());
    }

    /** Only beside a number is m a minute, as Go and Prometheus write it; M may be a million. */
    private static Optional<Unit> unit(String word) {
        return Unit.named(word.equals("m") ? "min" : word);
    }

    private static Optional<BigDecimal> seconds(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            BigDecimal sum = BigDecimal.ZERO;
            for (int part = 1; part <= 4; part++) {
                sum = sum.multiply(BigDecimal.valueOf(part == 2 ? 24 : 60))
                        .add(new BigDecimal(Objects.requireNonNullElse(clock.group(part), "0")
                                .replace(',', '.')));
            }
            return Optional.of(sum);
        }
        if (TERMS.matcher(text).matches()) {
            return TERM.matcher(text)
                    .results()
                    .map(Numeral::seconds)
                    .reduce((left, right) -> left.flatMap(sum -> right.map(sum::add)))
                    .orElseThrow();
        }
        try {
            return text.startsWith("P") && text.matches("P[T\\d].*\\d[DHMS]")
                    ? Optional.of(BigDecimal.valueOf(Duration.parse(text).toNanos(), 9))
                    : Optional.empty();
        } catch (DateTimeParseException | ArithmeticException notIso8601) {
            return Optional.empty();
        }
    }

    private static Optional<BigDecimal> seconds(MatchResult term) {
        return unit(term.group(2))
                .map(unit -> unit.convert(new BigDecimal(term.group(1), MathContext.DECIMAL128), TimeUnit.S));
    }

    /** The digits of any script. Superscripts and fractions stay as they are: 10² is not 102. */
    private static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            int mark = "−－．，％٫٬\u00a0\u202f".indexOf(letter);
            plain.append(
                    Character.isDigit(letter)
                            ? Character.forDigit(Character.digit(letter, 10), 10)
                            : mark < 0 ? letter : "--.,%.'  ".charAt(mark));
        }
        return plain.toString();
    }

    /** Thousands in groups of three, or in India's groups of two. */
    private static Pattern digits(String decimal, String thousands) {
        String apart = "[" + thousands + " '’]";
        return Pattern.compile("(\\d*|[1-9]\\d{0,2}(" + apart + "\\d{3})+|[1-9]\\d?(" + apart + "\\d\\d)+" + apart
                + "\\d{3})(" + decimal + "\\d*)?");
    }
}
