package queuewright.study.seek;

import java.util.List;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.plan.Search;
import queuewright.model.words.Keyword;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.study.Axis;
import queuewright.study.Sweep;

/**
 * Finds the largest or smallest value that meets goals. The axis's values are tried one by one from the wanted end, until one
 * meets them. Only loads beyond one that is too heavy are passed over, where {@link Monotony} allows it.
 *
 * @param refined whether the gap between that value and the one tried before it is then narrowed by bisection
 */
public record Seek(Model model, Axis axis, boolean refined, List<Goal> goals, Direction direction, Budget budget) {
    /** Which end of the range is wanted. */
    public enum Direction implements Keyword {
        LARGEST,
        SMALLEST
    }

    public Seek {
        goals = List.copyOf(goals);
    }

    /** A saved search for one value. */
    public static Seek of(Search search, Model model, List<Goal> goals, Budget budget) throws Variable.Unknown {
        if (search.vary().size() != 1) {
            throw new Variable.Unknown("A search with no measure to make least or most varies one quantity.");
        }
        Search.Span span = search.vary().get(0);
        Direction direction = search.most() ? Direction.LARGEST : Direction.SMALLEST;
        return span.step() == 0
                ? over(model, Range.of(span.path(), span.from(), span.to()), goals, direction, budget)
                : new Seek(
                        model,
                        new Axis(
                                Variable.find(model, span.path()),
                                Lever.of(span, model).levels()),
                        false,
                        goals,
                        direction,
                        budget);
    }

    /** Of a plain range, every whole number is tried, or else about 50 values and then those between two of them. */
    public static Seek over(Model model, Range range, List<Goal> goals, Direction direction, Budget budget)
            throws Variable.Unknown {
        Axis axis = Axis.of(range, model);
        Variable variable = axis.variable();
        boolean plain = range.values().isEmpty() && range.points() == 0;
        if (plain && Axis.isWhole(variable, model)) {
            double low = Math.ceil(Math.min(range.from(), range.to()));
            double high = Math.max(low, Math.floor(Math.max(range.from(), range.to())));
            axis = Axis.spread(variable, low, high, (int) Math.min(Sweep.MOST_POINTS, high - low + 1), true);
        } else if (plain && variable.kind() == Variable.Kind.FRACTION && variable.movesOnlyPopulations(model)) {
            return new Seek(model, Axis.of(range.withPoints(2001), model), false, goals, direction, budget);
        }
        return new Seek(model, axis, plain, goals, direction, budget);
    }

    /**
     * Tries values on the request's threads; the answer does not depend on their number.
     *
     * @throws Goal.Invalid if there is no goal, or the method does not give a goal's measure
     */
    public Finding run(Request request) throws Goal.Invalid {
        if (goals.isEmpty()) {
            throw new Goal.Invalid("There is no goal to meet.");
        }
        return new GoalSearch(this, request).run();
    }
}
