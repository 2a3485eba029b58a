package queuewright.study.seek;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.plan.Search;
import queuewright.model.words.Numbers;
import queuewright.solve.Request;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.MeasurePaths;
import queuewright.study.NiceNumbers;
import queuewright.study.OwnMeasures;
import queuewright.study.Ranges;
import queuewright.study.Sweep;

/** Finds the values of several quantities that give the least, or the {@code most}, of a measure under goals. */
public record BestValues(Model model, List<Lever> levers, MeasureKey objective, boolean most, List<Goal> goals) {
    public static final int MOST_LEVERS = 12;

    public BestValues {
        levers = List.copyOf(levers);
        goals = List.copyOf(goals);
    }

    /** The saved search; or else, in a model with a cost, that for the cheapest values of what has a price. */
    public static Optional<Search> usual(Model model) {
        return model.plan()
                .search(Search.Kind.BEST_VALUES)
                .or(() -> OwnMeasures.cost(model).flatMap(cost -> {
                    OwnMeasures own = new OwnMeasures(model);
                    List<Search.Span> spans = own.purchases(cost).stream()
                            .limit(MOST_LEVERS)
                            .map(variable -> around(variable, model))
                            .toList();
                    // A cost that nothing holds back is least at nothing.
                    boolean bounded =
                            !model.plan().goals().isEmpty() || !own.inputs(cost).isEmpty();
                    return spans.isEmpty() || !bounded || model.isTimed()
                            ? Optional.empty()
                            : Optional.of(new Search(spans, cost.path(), false, 0));
                }));
    }

    /** A range to start from. */
    public static Search.Span around(Variable variable, Model model) {
        double value = variable.valueIn(model).orElse(1);
        if (Axis.isWhole(variable, model)) {
            return new Search.Span(variable.path(), 1, Math.max(20, NiceNumbers.above(2 * value)), 0);
        }
        Range usual = Ranges.usual(variable, model);
        return new Search.Span(variable.path(), usual.from(), usual.to(), 0);
    }

    /** A saved search, under the model's saved goals. */
    public static BestValues of(Search search, Model model) throws Goal.Invalid, Variable.Unknown {
        Optional<String> fault = MeasurePaths.fault(search.measure(), model, false);
        if (fault.isPresent()) {
            throw new Goal.Invalid(fault.get());
        }
        List<Lever> levers = new ArrayList<>();
        for (Search.Span span : search.vary()) {
            levers.add(Lever.of(span, model));
        }
        return new BestValues(
                model,
                levers,
                MeasurePaths.parse(search.measure(), model).orElseThrow(),
                search.most(),
                Goal.saved(model));
    }

    /** {@code withFront} also traces the {@link Front}, which takes some hundred more solves. */
    public Optimum run(Request request, boolean withFront) throws Variable.Unknown, Goal.Invalid {
        if (levers.isEmpty() || levers.size() > MOST_LEVERS) {
            throw new Variable.Unknown("A search varies from 1 to " + MOST_LEVERS + " quantities.");
        }
        Optional<String> fault = Stream.concat(
                        Stream.of(objective), goals.stream().map(Goal::key))
                .filter(MeasureKey::isOwn)
                .flatMap(key -> new OwnMeasures(model).fault(key.name()).stream())
                .findFirst();
        if (fault.isPresent()) {
            throw new Goal.Invalid(fault.get());
        }
        ends().check();
        return new MixSearch(this, request).run(withFront);
    }

    /** The sweep over the ends of the ranges. */
    public Sweep ends() {
        return new Sweep(
                model,
                levers.stream()
                        .map(lever -> new Axis(lever.variable(), List.of(lever.low(), lever.high())))
                        .toList(),
                Budget.QUICK);
    }

    public Model with(List<Double> values) {
        return set(model, values);
    }

    /** Puts the values into a model with the same elements. */
    public Model set(Model other, List<Double> values) {
        Map<Variable, Double> settings = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
            settings.put(levers.get(i).variable(), values.get(i));
        }
        return Variable.setAll(other, settings);
    }

    /** "web = 5, app = 11". */
    public String text(List<Double> values) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> levers.get(i).variable().title() + " = "
                        + Numbers.rounded(values.get(i), levers.get(i).continuous() ? 5 : 12)
                        + SearchLog.unit(levers.get(i).variable(), model))
                .collect(Collectors.joining(", "));
    }

    double sign() {
        return most ? -1 : 1;
    }
}
