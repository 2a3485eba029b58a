package queuewright.ui.whatif;

import org.jspecify.annotations.Nullable;
import queuewright.chart.Nice;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.network.Chain;
import queuewright.network.Compilation;
import queuewright.network.Network;
import queuewright.solve.Saturation;
import queuewright.solve.bounds.Bounds;
import queuewright.study.Axis;

/** The values of a variable that are worth looking at. Finding them compiles the model, so it is background work. */
public record UsualRange(double from, double to, boolean whole) {
    /** A population runs to twice the knee, an arrival rate to saturation, anything else around its value. */
    public static UsualRange of(Variable variable, Model model) {
        double value = variable.valueIn(model).orElse(1);
        boolean whole = Axis.isWhole(variable, model);
        if (value < 0) {
            return new UsualRange(-Nice.above(-2 * value), 0, whole);
        }
        double probe = value > 0 ? value : 1;
        Network before = network(variable, model, probe);
        Network after = network(variable, model, 2 * probe);
        if (before != null
                && after != null
                && before.chains().size() == after.chains().size()) {
            for (Chain chain : before.chains()) {
                Chain doubled = after.chains().get(chain.index());
                Bounds bounds = Bounds.of(before, chain);
                if (doubled.population() > chain.population() && chain.population() > 0) {
                    double knee = bounds.knee().orElse(0) * probe / chain.population();
                    return upTo(Math.max(whole ? 10 : 0, Math.max(2 * knee, 1.5 * probe)), whole);
                }
                if (doubled.arrivalRate() > chain.arrivalRate()
                        && chain.arrivalRate() > 0
                        && bounds.saturationRate().orElse(0) > 0) {
                    double saturation = bounds.saturationRate().orElse(0) * probe / chain.arrivalRate();
                    return upTo(Math.max(Saturation.flowsAreKnown(before) ? saturation : 2 * saturation, value), whole);
                }
            }
        }
        if (whole) {
            return upTo(Math.max(10, 2 * value), true);
        }
        double to = Nice.above(2.5 * probe);
        if (before != null && probe <= 1 && network(variable, model, to) == null) {
            return new UsualRange(0, 1, false);
        }
        return new UsualRange(value == 0 ? 0 : Nice.step(value / 8), to, false);
    }

    private static UsualRange upTo(double least, boolean whole) {
        double to = Nice.above(least);
        return new UsualRange(
                whole ? 1 : Double.parseDouble(Numbers.rounded(to / 50, 6)), whole ? Math.ceil(to) : to, whole);
    }

    private static @Nullable Network network(Variable variable, Model model, double value) {
        return Compilation.of(variable.set(model, value)).network();
    }
}
