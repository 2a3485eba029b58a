package queuewright.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Problem;
import queuewright.model.Readout;
import queuewright.model.Scenario;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Numbers;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/**
 * The inputs and results of a model and of its scenarios, for comparing them.
 *
 * @param cases the model itself first
 * @param inputs those that differ
 * @param measures those that differ
 * @param baseline the index of the case from which changes are given
 */
public record Comparison(List<Case> cases, List<Input> inputs, List<MeasureKey> measures, int baseline) {
    /** The title of the table's row that says why cases have no answer. */
    public static final String WHY = "Why no answer";

    private static final String ABSENT = "–";

    private static final Set<Measure> SHOWN_AT_CENTERS =
            EnumSet.of(Measure.UTILIZATION, Measure.JOBS, Measure.RESPONSE_TIME, Measure.DROP_RATE);

    /** The model or one scenario, solved. */
    public record Case(String name, Model model, Outcome outcome) {}

    /** {@code values} has one text for each case, as it is written there. */
    public record Input(String title, List<String> values) {}

    /** All cases are solved with the request's settings, and so with common random numbers. */
    public static Comparison of(Model model, List<Scenario> scenarios, Request request, Budget budget) {
        List<Model> models = new ArrayList<>(List.of(model));
        Map<Integer, Outcome> faulty = new HashMap<>();
        for (Scenario scenario : scenarios) {
            try {
                models.add(Scenarios.modelOf(scenario, model));
            } catch (Variable.Unknown unknown) {
                faulty.put(
                        models.size(),
                        new Outcome.Invalid(
                                List.of(new Problem(Problem.Severity.ERROR, Element.MODEL, "", unknown.getMessage()))));
                models.add(model);
            }
        }
        List<Model> sound = IntStream.range(0, models.size())
                .filter(i -> !faulty.containsKey(i))
                .mapToObj(models::get)
                .toList();
        Iterator<Outcome> outcomes =
                OutcomeCache.SHARED.ofAll(sound, request, budget).iterator();
        List<Case> cases = new ArrayList<>();
        for (int i = 0; i < models.size(); i++) {
            Outcome fault = faulty.get(i);
            cases.add(new Case(
                    i == 0 ? "Model" : scenarios.get(i - 1).name(),
                    models.get(i),
                    fault == null ? outcomes.next() : fault));
        }
        int baseline = 1 + scenarios.stream().map(Scenario::baseline).toList().indexOf(true);
        return new Comparison(List.copyOf(cases), differingInputs(models), differingMeasures(cases), baseline);
    }

    /** A header, the inputs, each case's method or why it has no answer, and the main measures with their changes. */
    public List<List<String>> table() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("", Case::name));
        inputs.forEach(input -> rows.add(Lists.joined(List.of(input.title()), input.values())));
        rows.add(row(
                "Method",
                each -> each.outcome()
                        .answer()
                        .map(result -> Outcome.methodOf(result)
                                + (result.kind() == Result.Kind.SIMULATED
                                        ? ""
                                        : " (" + result.kind().word()
                                                + (result.isMixed() ? ", " + ResultWords.FOOTNOTE : "") + ")"))
                        .orElse("no answer")));
        Model model = cases.get(0).model();
        shown(measures.stream(), results()).forEach(key -> rows.add(row(key.titleIn(model), each -> cell(each, key))));
        for (String name : List.of(Regime.LIGHT, Regime.CONGESTED)) {
            addRegime(name, rows);
        }
        if (cases.stream().anyMatch(each -> !each.outcome().failure().isEmpty())) {
            rows.add(row(WHY, each -> ReaderWords.of(each.outcome().failure())));
        }
        return rows;
    }

    /** Those of the cases that have one. */
    public List<Result> results() {
        return cases.stream().flatMap(each -> each.outcome().answer().stream()).toList();
    }

    /** With one class, the totals would repeat it. A loss stands beside its time, even where it does not differ. */
    private Stream<MeasureKey> shown(Stream<MeasureKey> keys, List<Result> results) {
        boolean oneClass =
                cases.stream().allMatch(each -> each.model().classes().size() <= 1);
        return keys.filter(key -> switch (key.section()) {
                    case TOTAL -> !oneClass;
                    case CENTERS ->
                        key.jobClass() == null && (SHOWN_AT_CENTERS.contains(key.measure()) || key.level() != null);
                    case SYSTEM, RESOURCES, TIMEOUTS, MEASURES -> true;
                })
                .flatMap(ResultWords::withLoss)
                .distinct()
                .filter(key -> results.stream().anyMatch(result -> ResultWords.isTelling(result, key)));
    }

    private void addRegime(String name, List<List<String>> rows) {
        List<Regime> found = results().stream()
                .flatMap(result -> result.regime(name).stream())
                .toList();
        if (found.isEmpty()) {
            return;
        }
        BiFunction<String, BiFunction<Regime, TimeUnit, Optional<String>>, List<String>> row = (title, cell) -> row(
                title + ", " + name + " regime",
                each -> each.outcome()
                        .answer()
                        .flatMap(result -> result.regime(name))
                        .flatMap(regime -> cell.apply(regime, each.model().timeUnit()))
                        .filter(text -> !text.isEmpty())
                        .orElse(ABSENT));
        if (found.stream().anyMatch(regime -> !Double.isNaN(regime.probability()))) {
            rows.add(row.apply("Probability", (regime, unit) -> Optional.of(ResultWords.probability(regime))));
            rows.add(row.apply("Mean stay", (regime, unit) -> Optional.of(ResultWords.stay(regime, unit))));
        }
        List<Result> own = found.stream().map(Regime::result).toList();
        Stream<MeasureKey> main = own.stream()
                .flatMap(result -> result.measures().values().keySet().stream())
                .filter(key -> key.section() == MeasureKey.Section.SYSTEM
                        && (key.measure() == Measure.THROUGHPUT
                                || key.measure() == Measure.RESPONSE_TIME
                                || key.level() != null));
        shown(main, own)
                .forEach(key -> rows.add(row.apply(
                        key.titleIn(cases.get(0).model()),
                        (regime, unit) -> ResultWords.marked(regime.result(), key, unit))));
    }

    /** A title, and a cell for each case. */
    public List<String> row(String title, Function<Case, String> cell) {
        return Stream.concat(Stream.of(title), cases.stream().map(cell)).toList();
    }

    private String cell(Case each, MeasureKey key) {
        double value = value(each, key);
        if (Double.isNaN(value)) {
            return ABSENT;
        }
        Case first = cases.get(baseline);
        double before = value(first, key);
        String text = each.outcome()
                .answer()
                .flatMap(result -> ResultWords.marked(
                        result,
                        key,
                        each.model().timeUnit(),
                        ResultWords.timeUnit(
                                results(), List.of(key), first.model().timeUnit())))
                .orElseThrow();
        // A change that the simulation's noise could account for is not shown as one.
        boolean changed = Math.abs(value - before)
                > Math.max(5e-5 * before, Math.hypot(halfWidth(first, key), halfWidth(each, key)));
        return changed
                        && !lacksIntervals(first)
                        && !lacksIntervals(each)
                        && before > 0
                        && first.model().timeUnit() == each.model().timeUnit()
                ? text + " ("
                        + change(
                                value / before,
                                Math.hypot(halfWidth(each, key), value / before * halfWidth(first, key)) / before)
                        + ")"
                : text;
    }

    /** "−24.2%", or "−24.2 ± 0.5%" where a side is simulated. */
    private static String change(double ratio, double halfWidth) {
        double size = 100 * Math.abs(ratio - 1);
        return (ratio > 1 ? "+" : "−")
                + (halfWidth > 0 ? Readout.number(size, 100 * halfWidth) : Numbers.rounded(size, 3)) + "%";
    }

    private static boolean lacksIntervals(Case each) {
        return each.outcome().answer().filter(Result::lacksIntervals).isPresent();
    }

    private static double value(Case each, MeasureKey key) {
        return each.outcome().answer().map(result -> result.value(key)).orElse(Double.NaN);
    }

    private static double halfWidth(Case each, MeasureKey key) {
        return each.outcome().answer().map(result -> result.halfWidth(key)).orElse(0.0);
    }

    private static List<Input> differingInputs(List<Model> models) {
        List<Inputs> texts = models.stream().map(Inputs::new).toList();
        return texts.stream()
                .flatMap(each -> each.titles().stream())
                .distinct()
                .map(title -> new Input(
                        title,
                        texts.stream()
                                .map(each -> each.text(title).orElse(ABSENT))
                                .toList()))
                .filter(input -> Set.copyOf(input.values()).size() > 1)
                .toList();
    }

    private static List<MeasureKey> differingMeasures(List<Case> cases) {
        return cases.stream()
                .flatMap(each -> each.outcome().answer().stream())
                .flatMap(result -> result.measures().values().keySet().stream())
                .distinct()
                .filter(key -> {
                    double first = value(cases.get(0), key);
                    return !cases.stream()
                            .allMatch(each -> Math.abs(value(each, key) - first) <= 1e-9 * Math.abs(first));
                })
                .sorted(Comparator.comparing(MeasureKey::section))
                .toList();
    }
}
