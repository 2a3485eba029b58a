package queuewright.edit;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Timeout;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;
import queuewright.network.Time;
import queuewright.network.compile.Parameters;

/** Rewrites a time's mean or variability, and keeps the other. */
public final class VariableTimes {
    private static final Set<Distribution> WITH_CV =
            EnumSet.of(Distribution.GAMMA, Distribution.LOGNORMAL, Distribution.HYPEREXPONENTIAL);

    private static final Pattern ATTEMPT = Pattern.compile("\\b" + Timeout.ATTEMPT + "\\b");
    private static final Pattern PRODUCT = Pattern.compile("([\\w.]++)(\\s*+\\*.*)");

    private VariableTimes() {}

    /** The same distribution, {@code factor} times as fast. */
    public static Quantity faster(Quantity time, double factor) {
        return TimeForm.of(time)
                .stretched(
                        each -> new Quantity(Expressions.operand(each) + " / " + Numbers.exact(factor)),
                        each -> new Quantity(Expressions.operand(each) + " * " + Numbers.exact(factor)))
                .toQuantity();
    }

    /** The same shape with another mean. */
    public static Quantity withMean(Quantity time, Quantity mean, Parameters parameters) {
        TimeForm form = TimeForm.of(time);
        if (form.distribution().startsWithMean()) {
            return form.withArgument(0, mean).toQuantity();
        }
        if (form.distribution().hasScale()) {
            int last = form.arguments().size() - 1;
            double unscaled = meanOf(form.withArgument(last, Quantity.of(1)).toQuantity(), parameters);
            return unscaled > 0
                    ? form.withArgument(last, Sums.quotient(mean, Quantity.of(unscaled)))
                            .toQuantity()
                    : time;
        }
        double old = meanOf(time, parameters);
        if (!(old > 0)) {
            // A time of zero has no shape to keep, and an invalid one is left for its message.
            return old == 0 ? new TimeForm(Distribution.CONSTANT, List.of(mean)).toQuantity() : time;
        }
        String asked = Expressions.operand(mean);
        return form.stretched(
                        each -> new Quantity(Expressions.operand(each) + " * " + asked + " / " + Numbers.exact(old)),
                        each -> new Quantity(Expressions.operand(each) + " / " + asked + " * " + Numbers.exact(old)))
                .toQuantity();
    }

    /** For a backoff, whose mean may grow with the attempt. The factor that it starts with is replaced if that is the first mean. */
    static Quantity withFirstMean(Quantity time, Quantity mean, Parameters parameters) {
        TimeForm form = TimeForm.of(time);
        Quantity written = form.arguments().get(0);
        double old = meanOf(time, parameters);
        if (!form.distribution().startsWithMean()
                || !(old > 0)
                || !ATTEMPT.matcher(written.text()).find()) {
            return withMean(time, mean, parameters);
        }
        Matcher product = PRODUCT.matcher(written.text());
        boolean leads = product.matches()
                && !product.group(1).equals(Timeout.ATTEMPT)
                && parameters.evaluate(new Quantity(product.group(1))).orElse(0) == old
                && !product.group(2).replaceAll("\\([^()]*\\)", "").matches(".*[-+].*");
        return form.withArgument(
                        0,
                        new Quantity(Expressions.operand(mean)
                                + (leads
                                        ? product.group(2)
                                        : " * " + Expressions.operand(written) + " / " + Numbers.exact(old))))
                .toQuantity();
    }

    /** The mean as it is written or, where it is not, as it comes out; 1 if the time is invalid. */
    public static Quantity mean(Quantity time, Parameters parameters) {
        TimeForm form = TimeForm.of(time);
        List<Quantity> arguments = form.arguments();
        if (form.distribution().startsWithMean()) {
            return arguments.get(0);
        }
        if ((form.distribution() == Distribution.UNIFORM || form.distribution() == Distribution.TRIANGULAR)
                && !arguments.stream().allMatch(Quantity::isNumber)) {
            return new Quantity(arguments.stream()
                    .map(Quantity::text)
                    .collect(Collectors.joining(" + ", "(", ") / " + arguments.size())));
        }
        return new Quantity(
                Numbers.rounded(parameters.evaluateTime(time).map(Time::mean).orElse(1.0), 14));
    }

    static double meanOf(Quantity time, Parameters parameters) {
        return parameters.evaluateTime(time).map(Time::mean).orElse(Double.NaN);
    }

    static Quantity inverse(Quantity value) {
        double inverse = value.isNumber() ? 1 / value.number() : Double.NaN;
        return Double.isFinite(inverse) ? Quantity.of(inverse) : new Quantity("1/" + Expressions.operand(value));
    }

    /** NaN if the time is invalid or 0. */
    static double cv(Model model, @Nullable Quantity time) {
        return Optional.ofNullable(time)
                .flatMap(Parameters.of(model)::evaluateTime)
                .map(each -> Math.sqrt(each.variance()) / each.mean())
                .map(cv -> Numbers.round(cv, 14))
                .orElse(Double.NaN);
    }

    /**
     * A gamma, lognormal or Pareto time stays one. Any other becomes hyperexponential above 1, which has phases, and
     * gamma below.
     */
    static Quantity withCv(Model model, Quantity time, Quantity cv) {
        TimeForm form = TimeForm.of(time);
        Quantity mean = mean(time, Parameters.of(model));
        if (form.distribution() == Distribution.PARETO && !Sums.is(cv, 0)) {
            return form.withArgument(1, new Quantity("1 + sqrt(1 + 1 / " + Expressions.operand(cv) + "^2)"))
                    .toQuantity();
        }
        Distribution family = WITH_CV.contains(form.distribution()) ? form.distribution() : Distribution.GAMMA;
        if (cv.isNumber() && form.distribution() != Distribution.GAMMA && family != Distribution.LOGNORMAL) {
            family = cv.number() >= 1 ? Distribution.HYPEREXPONENTIAL : Distribution.GAMMA;
        }
        return new TimeForm(family, List.of(mean, cv)).toQuantity();
    }
}
