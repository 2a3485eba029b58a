package queuewright.study.seek;

import java.util.Collections;
import java.util.List;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.plan.Search;
import queuewright.model.words.Numbers;
import queuewright.study.Axis;
import queuewright.study.Sweep;

/**
 * A quantity that a search may set.
 *
 * @param levels ascending: all its values, or of a continuous one those from which the search starts
 */
public record Lever(Variable variable, List<Double> levels, boolean continuous) {
    private static final int GRID = 17;

    public Lever {
        levels = levels.stream().sorted().distinct().toList();
    }

    public static Lever of(Search.Span span, Model model) throws Variable.Unknown {
        Variable variable = Variable.find(model, span.path());
        double low = Math.min(span.from(), span.to());
        double high = Math.max(span.from(), span.to());
        // Within the range, as a probability of 1 would pass for a count.
        double middle = Math.floor((low + high) / 2);
        boolean whole = Axis.isWhole(variable, variable.set(model, middle))
                || (low >= 1 && Axis.isWhole(variable, variable.set(model, Math.ceil(low))));
        if (span.step() == 0 && !whole) {
            return new Lever(
                    variable, Axis.spread(variable, low, high, GRID, false).values(), high > low);
        }
        double step = span.step() == 0 ? 1 : Math.abs(span.step());
        double first = span.step() == 0 ? Math.ceil(low) : low;
        if (first > high || (high - first) / step >= Sweep.MOST_POINTS) {
            throw new Variable.Unknown(
                    first > high
                            ? variable.title() + " is whole, and its range holds no whole number."
                            : variable.title() + " can take at most " + Numbers.count(Sweep.MOST_POINTS)
                                    + " values; narrow its range.");
        }
        return new Lever(variable, Axis.stepped(variable, first, high, step).values(), false);
    }

    public double low() {
        return levels.get(0);
    }

    public double high() {
        return levels.get(levels.size() - 1);
    }

    /** The value that it can take at this part of its range. */
    double at(double part) {
        return levels.get((int) Math.round(part * (levels.size() - 1)));
    }

    /** So many levels on from a value, within the range. Only a continuous one moves by part of a level. */
    double moved(double value, double steps) {
        if (continuous) {
            return Numbers.round(
                    Math.max(low(), Math.min(high(), value + steps * (high() - low()) / (levels.size() - 1))), 7);
        }
        int found = Collections.binarySearch(levels, value);
        double index = (found < 0 ? -found - 1 : found) + Math.signum(steps) * Math.ceil(Math.abs(steps));
        return levels.get((int) Math.max(0, Math.min(levels.size() - 1, index)));
    }
}
