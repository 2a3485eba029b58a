package queuewright.render.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Span;
import queuewright.model.words.Numbers;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.ClockTimes;
import queuewright.study.measured.ModelFit;
import queuewright.study.measured.Observations;
import queuewright.study.seek.BestValues;
import queuewright.study.seek.Front;
import queuewright.study.seek.Goal;
import queuewright.study.seek.Optimum;
import queuewright.study.seek.Roster;
import queuewright.study.seek.Staffing;

/** The charts of a search's front and of a calibration's residuals. */
public final class PlanFigures {
    /** The front is cut off where its measure lies so many limits beyond the limit, as it shoots up near saturation. */
    private static final double REACH = 1;

    private PlanFigures() {}

    /** The objective against the first goal's measure. A point's {@code at} counts the front's options from 1. */
    public static Figure front(Optimum optimum, Front front) {
        BestValues question = optimum.question();
        Model model = question.model();
        Goal goal = front.goal();
        double reach = goal.limit() == 0 ? Double.POSITIVE_INFINITY : REACH * Math.abs(goal.limit());
        DisplayUnit across = DisplayUnit.of(goal.key().measure(), model.timeUnit(), goal.limit());
        List<Curve.Sample> points = new ArrayList<>();
        List<Figure.Mark> rules = new ArrayList<>(
                List.of(new Figure.Mark(goal.limit() * across.factor(), Double.NaN, "goal", PlanMarks.INK)));
        List<Figure.Mark> dots = new ArrayList<>();
        for (int i = 0; i < front.options().size(); i++) {
            Front.Option option = front.options().get(i);
            double x = option.measure() * across.factor();
            if (Math.abs(option.measure() - goal.limit()) <= reach || option.met()) {
                points.add(new Curve.Sample(
                        x, option.objective(), 0, Double.NaN, i + 1, "", question.text(option.values())));
                dots.add(new Figure.Mark(x, option.objective(), "", option.met() ? 0 : ChartStyle.GREY));
            }
            if (option.values().equals(optimum.values())) {
                rules.add(new Figure.Mark(x, option.objective(), "best", 0));
            }
        }
        Curve curve = new Curve("best mixes", 0, question.objective().measure(), points);
        DisplayUnit up = DisplayUnit.of(
                question.objective().measure(),
                model.timeUnit(),
                curve.values().max().orElse(0));
        Figure figure = Figure.of(
                up.after(question.objective().titleIn(model)),
                up.factor(),
                across.after(goal.key().titleIn(model)),
                List.of(curve));
        return figure.withVaried("Mix")
                .withParametric(true)
                .withFrom(Math.min(figure.from(), goal.limit() * across.factor()))
                .withTo(Math.max(figure.to(), goal.limit() * across.factor()))
                .withRules(rules)
                .withMeasured(dots);
    }

    /** A curve for each measure, against the load if that is all that the rows set. */
    public static Figure residuals(ModelFit fit) {
        Model model = fit.model();
        List<Variable> set = Observations.of(model).map(Observations::variables).orElse(List.of());
        ToDoubleFunction<ModelFit.Residual> x = each -> set.size() == 1 ? each.load() : each.row() + 1;
        Map<MeasureKey, List<Curve.Sample>> samples = new LinkedHashMap<>();
        fit.residuals().stream()
                .sorted(Comparator.comparingDouble(x))
                .filter(each -> each.measured() != 0)
                .forEach(each -> samples.computeIfAbsent(each.key(), key -> new ArrayList<>())
                        .add(new Curve.Sample(
                                x.applyAsDouble(each),
                                each.relative(),
                                0,
                                Double.NaN,
                                x.applyAsDouble(each),
                                "",
                                Double.isNaN(each.modelled())
                                        ? "The model has no answer here."
                                        : each.forecast() ? "A forecast: the fit did not see this row." : "")));
        List<Curve> curves = new ArrayList<>();
        samples.forEach((key, points) -> curves.add(new Curve(key.titleIn(model), curves.size(), Measure.OWN, points)));
        List<Figure.Mark> rules = new ArrayList<>(List.of(new Figure.Mark(Double.NaN, 0, "", PlanMarks.INK)));
        fit.residuals().stream()
                .filter(ModelFit.Residual::forecast)
                .mapToDouble(x)
                .min()
                .ifPresent(first -> rules.add(new Figure.Mark(first, Double.NaN, "forecast", PlanMarks.INK)));
        Figure figure = Figure.of(
                (fit.values().isEmpty() ? "Model" : "Fitted model") + " less measurement (%)", 100, "Row", curves);
        return (set.size() == 1
                        ? DisplayUnit.of(set.get(0), model, List.of(figure.to()))
                                .across(figure, VariableTitles.of(set.get(0), model))
                        : figure)
                .withRules(rules);
    }

    /** The schedule as steps, and beside it the first goal's measure in each stretch. */
    public static List<Figure> roster(Roster roster) {
        Staffing question = roster.question();
        Model model = question.model();
        Goal goal = question.goals().get(0);
        List<Span> stretches = question.stretches();
        TimeUnit clock = ClockTimes.isDay(model) ? TimeUnit.H : model.timeUnit();
        Function<IntToDoubleFunction, List<Curve.Sample>> steps = value -> IntStream.range(0, stretches.size())
                .boxed()
                .flatMap(k -> DoubleStream.of(
                                stretches.get(k).from(), stretches.get(k).to() - 1e-6 * question.every())
                        .map(time -> Numbers.round(time * model.timeUnit().seconds() / clock.seconds(), 9))
                        .mapToObj(time -> new Curve.Sample(time, value.applyAsDouble(k), 0, Double.NaN, time, "", "")))
                .toList();
        String time = "Time (" + clock.symbol() + ")";
        MeasureKey key = goal.key();
        Curve measure = new Curve(
                "",
                1,
                key.measure(),
                steps.apply(k -> roster.outcomes().get(k).answer().orElseThrow().value(key)));
        DisplayUnit unit = DisplayUnit.of(key.measure(), model.timeUnit(), goal.limit());
        double end = Staffing.horizon(model) * model.timeUnit().seconds() / clock.seconds();
        return List.of(
                Figure.of(
                                question.lever().variable().title(),
                                1,
                                time,
                                List.of(new Curve("", 0, Measure.JOBS, steps.apply(roster.values()::get))))
                        .withTo(end),
                Figure.of(unit.after(key.titleIn(model)), unit.factor(), time, List.of(measure))
                        .withTo(end)
                        .withRules(List.of(new Figure.Mark(Double.NaN, goal.limit(), "goal", PlanMarks.INK))));
    }
}
