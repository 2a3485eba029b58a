package queuewright.study.seek;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.plan.Search;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;
import queuewright.network.compile.Compilation;
import queuewright.network.compile.Parameters;
import queuewright.solve.Request;

/**
 * Finds the least value of a quantity, such as a number of servers, for each stretch of a model's horizon, so that the
 * goals hold over every stretch. The whole horizon is solved each time, so a backlog is carried over.
 */
public record Staffing(Model model, Lever lever, double every, List<Goal> goals) {
    public static final int MOST_STRETCHES = 200;

    public Staffing {
        goals = List.copyOf(goals);
    }

    /** A saved search, under the model's saved goals. */
    public static Staffing of(Search search, Model model) throws Variable.Unknown, Goal.Invalid {
        if (search.vary().size() != 1) {
            throw new Variable.Unknown("A schedule is for one quantity.");
        }
        return new Staffing(model, Lever.of(search.vary().get(0), model), search.every(), Goal.saved(model));
    }

    /** NaN without one. */
    public static double horizon(Model model) {
        return model.horizon() == null
                ? Double.NaN
                : Parameters.of(model).evaluate(model.horizon()).orElse(Double.NaN);
    }

    /** The last may be shorter. */
    public List<Span> stretches() {
        double horizon = horizon(model);
        int count = (int) Math.ceil(horizon / every - 1e-9);
        return IntStream.range(0, count)
                .mapToObj(k -> new Span(
                        Numbers.round(k * every, 12), k == count - 1 ? horizon : Numbers.round((k + 1) * every, 12)))
                .toList();
    }

    /** Puts a value for each stretch into a model with the same elements, as a schedule of the times at which it changes. */
    public Model set(Model other, List<Double> values) {
        List<Span> stretches = stretches();
        int[] changes = IntStream.range(0, values.size())
                .filter(k -> k == 0 || !values.get(k).equals(values.get(k - 1)))
                .toArray();
        Function<IntToDoubleFunction, Quantity> list =
                item -> TimeForm.list(Arrays.stream(changes).mapToDouble(item).toArray());
        return lever.variable()
                .setter()
                .apply(
                        other,
                        new Quantity("schedule("
                                + list.apply(k -> stretches.get(k).from()) + ", " + list.apply(values::get) + ")"));
    }

    public Roster run(Request request) throws Variable.Unknown, Goal.Invalid {
        double count = horizon(model) / every;
        if (Double.isNaN(horizon(model))) {
            throw new Variable.Unknown("A schedule needs a model with a `horizon`, the time for which it runs.");
        }
        if (!(count > 0 && count <= MOST_STRETCHES)) {
            throw new Variable.Unknown(
                    "A schedule can have from 1 to " + MOST_STRETCHES + " stretches; choose longer ones.");
        }
        if (lever.continuous()) {
            throw new Variable.Unknown(
                    lever.variable().title() + " is no count. A schedule needs one, or a range with a step.");
        }
        if (goals.isEmpty()) {
            throw new Goal.Invalid("There is no goal to meet.");
        }
        List<Problem> faults = Compilation.of(set(model, List.of(lever.high()))).faults();
        if (!faults.isEmpty()) {
            throw new Variable.Unknown(lever.variable().title() + " cannot follow a schedule. "
                    + faults.get(0).message());
        }
        return new RosterSearch(this, request).run();
    }
}
