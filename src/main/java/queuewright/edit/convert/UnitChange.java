package queuewright.edit.convert;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import queuewright.edit.Lists;
import queuewright.edit.StudyPaths;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.Scenario;
import queuewright.model.Study;
import queuewright.model.Typed;
import queuewright.model.keys.Keys;
import queuewright.model.plan.Plan;
import queuewright.model.plan.Search;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/** Gives a model another time unit. */
public final class UnitChange {
    private static final Pattern TIME_IN_PATH =
            Pattern.compile("(?<=/within/|/serviceLevel/)\\d+(\\.\\d+)?([eE][+-]?\\d{1,2})?$");
    private static final MathContext SHORT = new MathContext(12);

    private final TimeUnit from;
    private final TimeUnit to;
    private final Dimensions dimensions;

    private UnitChange(Model model, TimeUnit to) {
        this.from = model.timeUnit();
        this.to = to;
        dimensions = new Dimensions(model);
    }

    /** The same system, with the same studies and scenarios, in other numbers. */
    public static Model converted(Model model, TimeUnit unit) {
        Model own = model.timeUnit() == unit ? model : new UnitChange(model, unit).convert(model);
        return own.withScenarios(Lists.mapped(own.scenarios(), scenario -> converted(scenario, unit)));
    }

    /** Whether the parameter or the quantity at this path is a time, a rate or neither. */
    public static Typed.Kind kindOf(String path, Model model) {
        int power = new Dimensions(model).ofPath(path);
        return power == 1 ? Typed.Kind.TIME : power == -1 ? Typed.Kind.RATE : Typed.Kind.NUMBER;
    }

    /** The same numbers, and so a faster or a slower system. Snapshots in the model's unit follow it. */
    public static Model relabelled(Model model, TimeUnit unit) {
        return model.withTimeUnit(unit)
                .withScenarios(Lists.mapped(
                        model.scenarios(),
                        each -> each.model() != null && each.model().timeUnit() == model.timeUnit()
                                ? each.withModel(each.model().withTimeUnit(unit))
                                : each));
    }

    /** What a scenario sets in a snapshot is in the snapshot's unit, and uses its parameters. */
    private static Scenario converted(Scenario scenario, TimeUnit unit) {
        Model snapshot = scenario.model();
        if (snapshot == null) {
            return scenario;
        }
        Model both =
                converted(snapshot.withScenarios(Lists.plus(snapshot.scenarios(), scenario.withModel(null))), unit);
        int last = snapshot.scenarios().size();
        return both.scenarios()
                .get(last)
                .withModel(both.withScenarios(both.scenarios().subList(0, last)));
    }

    private Model convert(Model model) {
        Model elements = Keys.withQuantities(
                model, (key, value) -> quantity(value, key.dimension().power()));
        Model paths = StudyPaths.mapped(
                elements,
                path -> TIME_IN_PATH
                        .matcher(path)
                        .replaceFirst(time -> Numbers.exact(number(Double.parseDouble(time.group()), 1))));
        return StudyPaths.withSettings(paths, this::settings)
                .withTimeUnit(to)
                .withSolver(
                        model.solver().withWithin(Lists.mapped(model.solver().within(), time -> number(time, 1))))
                .withParameters(settings(model.parameters()))
                .withStudies(Lists.mapped(paths.studies(), this::study))
                .withPlan(plan(paths.plan()))
                .withExercise(paths.exercise()
                        .withVary(Lists.mapped(
                                paths.exercise().vary(),
                                each -> range(Range.of(each)).asVariation())));
    }

    /** An own measure is a plain number, and keeps its value. */
    private Plan plan(Plan plan) {
        Map<String, Quantity> measures = new LinkedHashMap<>(plan.measures());
        measures.replaceAll((name, formula) -> quantity(formula, 0));
        return plan.withMeasures(measures)
                .withLimits((path, limit) -> Typed.kindOf(limit) == Typed.Kind.NUMBER
                        ? quantity(new Quantity(limit), dimensions.ofPath(path)).text()
                        : limit)
                .withSearches(Lists.mapped(
                        plan.searches(),
                        search -> search.withVary(Lists.mapped(search.vary(), this::span))
                                .withEvery(number(search.every(), 1))))
                .withMeasurements(
                        plan.measurements().withNumbers((path, value) -> number(value, dimensions.ofPath(path))));
    }

    private Search.Span span(Search.Span span) {
        int dimension = dimensions.ofPath(span.path());
        return new Search.Span(
                span.path(),
                number(span.from(), dimension),
                number(span.to(), dimension),
                number(span.step(), dimension));
    }

    private Map<String, Quantity> settings(Map<String, Quantity> byPath) {
        Map<String, Quantity> changed = new LinkedHashMap<>(byPath);
        changed.replaceAll((path, value) -> quantity(value, dimensions.ofPath(path)));
        return changed;
    }

    private Study study(Study study) {
        return study.withAxis(range(study.axis())).withSecond(study.second() == null ? null : range(study.second()));
    }

    private Range range(Range range) {
        int dimension = dimensions.ofPath(range.vary());
        return range.withFrom(number(range.from(), dimension))
                .withTo(number(range.to(), dimension))
                .withValues(Lists.mapped(range.values(), value -> number(value, dimension)));
    }

    private Quantity quantity(Quantity value, int dimension) {
        return Rescaling.of(value, dimension, dimensions, from, to);
    }

    /** A result within rounding of a short decimal is that decimal, so that 35 s come back from minutes as 35. */
    private double number(double value, int dimension) {
        if (dimension == 0 || !Double.isFinite(value)) {
            return value;
        }
        BigDecimal product = BigDecimal.valueOf(value).multiply(Rescaling.factor(from, to, dimension));
        double brief = product.round(SHORT).doubleValue();
        return Math.abs(brief - product.doubleValue()) <= 8 * Math.ulp(brief) ? brief : product.doubleValue();
    }
}
