package queuewright.edit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.Distribution;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.model.Quantity;
import queuewright.model.TimeForm;
import queuewright.network.Parameters;

/** Rewrites a time's mean or variability, and keeps the other. */
public final class VariableTimes {
    private static final Set<Distribution> WITH_CV =
            EnumSet.of(Distribution.GAMMA, Distribution.LOGNORMAL, Distribution.HYPEREXPONENTIAL);

    private VariableTimes() {}

    /** The same distribution, {@code factor} times as fast. */
    public static Quantity faster(Quantity time, double factor) {
        TimeForm form = TimeForm.of(time);
        List<Quantity> arguments = new ArrayList<>(form.arguments());
        for (int i = 0; i < (form.distribution() == Distribution.UNIFORM ? 2 : 1); i++) {
            arguments.set(i, new Quantity(Expressions.operand(arguments.get(i)) + " / " + Numbers.exact(factor)));
        }
        return new TimeForm(form.distribution(), arguments).toQuantity();
    }

    static Quantity inverse(Quantity value) {
        double inverse = value.isNumber() ? 1 / Double.parseDouble(value.text()) : Double.NaN;
        return Double.isFinite(inverse) ? Quantity.of(inverse) : new Quantity("1/" + Expressions.operand(value));
    }

    /** NaN if the time is invalid or 0. */
    static double cv(Model model, @Nullable Quantity time) {
        return Optional.ofNullable(time)
                .flatMap(Parameters.of(model)::evaluateTime)
                .map(each -> Math.sqrt(each.variance()) / each.mean())
                .map(cv -> Double.parseDouble(Numbers.rounded(cv, 14)))
                .orElse(Double.NaN);
    }

    /** A gamma or lognormal time stays one. Any other becomes hyperexponential above 1, which has phases, and gamma below. */
    static Quantity withCv(Quantity time, Quantity cv) {
        TimeForm form = TimeForm.of(time);
        List<Quantity> arguments = form.arguments();
        Quantity mean = form.distribution() == Distribution.UNIFORM
                ? new Quantity("(" + arguments.get(0) + " + " + arguments.get(1) + ") / 2")
                : arguments.get(0);
        Distribution family = WITH_CV.contains(form.distribution()) ? form.distribution() : Distribution.GAMMA;
        if (cv.isNumber() && form.distribution() != Distribution.GAMMA && family != Distribution.LOGNORMAL) {
            family = Double.parseDouble(cv.text()) >= 1 ? Distribution.HYPEREXPONENTIAL : Distribution.GAMMA;
        }
        return new TimeForm(family, List.of(mean, cv)).toQuantity();
    }
}
