package queuewright.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.units.Numeral;
import queuewright.model.units.TimeUnit;
import queuewright.model.units.Unit;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;

/**
 * What a user has typed into a field, read as a quantity of the model file.
 *
 * @param remark how an ambiguous form was read, or why a unit does not fit; empty if there is nothing to say
 */
public record Typed(Quantity quantity, String remark) {
    private static final Pattern DIVISOR = Pattern.compile("/\\s*+(\\p{L}++)$");

    /** What a field holds, which decides the units that it takes. */
    public enum Kind {
        /** Also takes a rate, {@code 25/s}, as the mean time between events, and a distribution. */
        TIME,
        /** Also takes a time, {@code 40 ms}, as the mean time between events. */
        RATE,
        /** A count, a probability or a factor. */
        NUMBER;

        /** The power of time in such a value. */
        public int power() {
            return this == TIME ? 1 : this == RATE ? -1 : 0;
        }
    }

    /** Text that is no number, with or without a unit, is kept as an expression for the compiler to judge. */
    public static Typed read(String typed, Kind kind, Model model) {
        String text = typed.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('−', '-')
                .strip();
        TimeForm form = TimeForm.of(new Quantity(text));
        if (kind == Kind.TIME && !form.arguments().get(0).text().equals(text)) {
            return distribution(form, model);
        }
        Numeral numeral = numeral(text).orElse(null);
        if (numeral == null) {
            return new Typed(new Quantity(text), "");
        }
        Matcher divisor = DIVISOR.matcher(text);
        if (divisor.find() && model.parameters().containsKey(divisor.group(1))) {
            return new Typed(
                    new Quantity(text), text + " was read as a division by the parameter " + divisor.group(1) + ".");
        }
        BigDecimal value = numeral.value(false);
        String digits = numeral.digits();
        String remark = numeral.isAmbiguous() && digits.contains(",")
                ? digits + " was read as " + digits.replace(",", "") + "; for a fraction, write "
                        + digits.replace(',', '.') + "."
                : "";
        if (numeral.unit().isEmpty()) {
            return new Typed(quantity(value, text), remark);
        }
        if (kind == Kind.NUMBER) {
            return new Typed(new Quantity(text), "This value is a plain number, so it takes no unit.");
        }
        return converted(text, value, numeral.unit().get(), kind, model.timeUnit(), remark);
    }

    /** Reads a time that is constant unless it names its distribution. */
    public static Typed readAsConstant(String typed, Model model) {
        Quantity text = new Quantity(typed.strip());
        boolean plain = !typed.isBlank() && TimeForm.of(text).arguments().get(0).equals(text);
        return read(plain ? "constant(" + text + ")" : typed, Kind.TIME, model);
    }

    /** A time as {@link #readAsConstant} takes it. */
    public static String shownAsConstant(Quantity time, Model model) {
        TimeForm form = TimeForm.of(time);
        String first = shown(form.arguments().get(0), Kind.TIME, model);
        return switch (form.distribution()) {
            case CONSTANT -> first;
            case EXPONENTIAL -> time.text().isEmpty() ? "" : "exponential(" + first + ")";
            default -> shown(time, Kind.TIME, model);
        };
    }

    /** A quantity as a field shows it: a plain time or rate has its unit, if that reads back as the very same number. */
    public static String shown(Quantity value, Kind kind, Model model) {
        String text = withUnit(value, kind, model, Readout.of(model)::unitOfInput);
        return read(text, kind, model).quantity().equals(value) ? text : value.text();
    }

    /** For reading only. {@code units} gives a time the unit to show it in. */
    public static String withUnit(Quantity value, Kind kind, Model model, DoubleFunction<TimeUnit> units) {
        TimeForm form = TimeForm.of(value);
        if (kind == Kind.TIME && !form.arguments().get(0).equals(value)) {
            return new TimeForm(
                            form.distribution(),
                            IntStream.range(0, form.arguments().size())
                                    .mapToObj(i -> new Quantity(
                                            withUnit(form.arguments().get(i), kindOf(form, i), model, units)))
                                    .toList())
                    .inFull()
                    .text();
        } else if (kind == Kind.NUMBER || !value.isNumber() || !Double.isFinite(value.number())) {
            return value.text();
        } else if (kind == Kind.RATE) {
            TimeUnit per = Readout.of(model).unitOfRate(value.number());
            return (per == model.timeUnit()
                            ? value.text()
                            : Numbers.brief(value.number()
                                    * per.seconds()
                                    / model.timeUnit().seconds()))
                    + " /" + per.symbol();
        }
        TimeUnit unit = units.apply(value.number());
        return Numbers.rounded(new Unit(model.timeUnit(), false).convert(value.number(), unit), 12) + " "
                + unit.symbol();
    }

    /** Whether a field of this kind would be needed to read the text: it ends in a unit of time, or of rate. */
    public static Kind kindOf(String typed) {
        return numeral(typed)
                .flatMap(Numeral::unit)
                .map(unit -> unit.isRate() ? Kind.RATE : Kind.TIME)
                .orElse(Kind.NUMBER);
    }

    /** 1/D is more likely to divide by a parameter that is yet to be made than to mean once a day. */
    private static Optional<Numeral> numeral(String text) {
        return text.matches(".*/\\s*+\\p{Lu}\\s*+") ? Optional.empty() : Numeral.of(text.replaceAll("\\s++", " "));
    }

    private static Typed converted(String text, BigDecimal value, Unit from, Kind kind, TimeUnit to, String remark) {
        BigDecimal scaled = from.convert(value, to);
        boolean per = from.isRate();
        if (per == (kind == Kind.RATE)) {
            return new Typed(quantity(scaled, text), remark);
        }
        if (scaled.signum() == 0) {
            return new Typed(new Quantity("1/0"), remark);
        }
        BigDecimal inverse = BigDecimal.ONE.divide(scaled, MathContext.DECIMAL128);
        Readout readout = new Readout(to);
        String meaning = per
                ? "a mean time of " + readout.time(inverse.doubleValue())
                : "a rate of " + readout.rate(inverse.doubleValue());
        // 1/3 says more than sixteen threes.
        Quantity quantity = inverse.stripTrailingZeros().precision() > 9
                ? new Quantity("1/" + quantity(scaled, text))
                : quantity(inverse, text);
        return new Typed(quantity, (remark + " " + text + " was read as " + meaning + ".").strip());
    }

    private static Typed distribution(TimeForm form, Model model) {
        List<Typed> arguments = new ArrayList<>();
        for (Quantity argument : form.arguments()) {
            arguments.add(read(argument.text(), kindOf(form, arguments.size()), model));
        }
        return new Typed(
                new TimeForm(
                                form.distribution(),
                                arguments.stream().map(Typed::quantity).toList())
                        .toQuantity(),
                arguments.stream()
                        .map(Typed::remark)
                        .collect(Collectors.joining(" "))
                        .strip());
    }

    private static Kind kindOf(TimeForm form, int argument) {
        return switch (form.distribution().role(argument)) {
            case TIME -> Kind.TIME;
            case RATE -> Kind.RATE;
            case NUMBER, LIST, MATRIX, SCALE -> Kind.NUMBER;
        };
    }

    private static Quantity quantity(BigDecimal value, String typed) {
        return Double.isFinite(value.doubleValue()) ? Quantity.of(value.doubleValue()) : new Quantity(typed);
    }
}
