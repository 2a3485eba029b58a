package queuewright.render.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Model;
import queuewright.model.words.Words;
import queuewright.render.chart.curve.ClockFace;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Deviation;
import queuewright.solve.auto.Methods;
import queuewright.solve.bounds.BoundsMethod;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.compare.MethodComparison;
import queuewright.study.compare.Trial;

/**
 * Methods side by side along a range, as figures. The exact or simulated results make one curve, the reference.
 *
 * @param points one for each of the axis's values
 * @param visibility the methods to draw, or not to; any other is drawn if it applies over half of the range, and
 *     differs from the exact results
 */
public record MethodCurves(Axis axis, List<MethodComparison> points, Map<Solver, Boolean> visibility) {
    /** The series in the colour of text. */
    private static final int INK = 4;

    /** The approximations that apply somewhere. Bounds give no values to draw. */
    public List<Solver> candidates() {
        return Methods.all().stream()
                .filter(method -> method.kind() == Result.Kind.APPROXIMATE
                        && !(method instanceof BoundsMethod)
                        && reach(method) > 0)
                .toList();
    }

    public boolean isDrawn(Solver method) {
        return visibility.getOrDefault(method, isWide(method) && !agrees(method));
    }

    public Figure values(MeasureKey key) {
        Figure figure = figure(
                key,
                (point, trial) -> trial.answer()
                        .filter(result -> result.measures().get(key).isPresent())
                        .map(result -> new double[] {result.measures().get(key).orElseThrow(), result.halfWidth(key)}));
        DisplayUnit units = DisplayUnit.of(key.measure(), model().timeUnit(), Axes.top(figure.curves()));
        return figure.withTitle(units.after(key.titleIn(model()))).withScale(units.factor());
    }

    /** The reference lies at zero, in the band of its interval. */
    public Figure errors(MeasureKey key) {
        return figure(
                        key,
                        (point, trial) -> point.reference()
                                .flatMap(Trial::answer)
                                .flatMap(truth -> trial.answer().flatMap(result -> Deviation.of(result, truth, key)))
                                // Set against itself, the reference has its interval counted twice.
                                .map(error -> new double[] {
                                    error.relative(), point.isReference(trial) ? error.margin() / 2 : 0
                                }))
                .withTitle("Error in " + StringUtils.uncapitalize(key.titleIn(model())) + " (%)")
                .withScale(100);
    }

    /** Says what the reference is. */
    public String basis() {
        List<Result> references = points.stream()
                .flatMap(point -> point.reference().flatMap(Trial::answer).stream())
                .toList();
        List<Result> simulated = references.stream()
                .filter(result -> result.kind() == Result.Kind.SIMULATED)
                .toList();
        double warned = simulated.stream()
                .filter(result -> !result.warnings().isEmpty())
                .count();
        if (simulated.isEmpty()) {
            double hidden = candidates().stream()
                    .filter(method -> !isDrawn(method) && isWide(method) && agrees(method))
                    .count();
            return references.isEmpty()
                    ? "There is no exact or simulated result to go by."
                    : "The reference is exact."
                            + (hidden > 0
                                    ? " It also stands for " + Words.counted(hidden, "approximation")
                                            + " with no error."
                                    : "");
        }
        return "The reference is simulated"
                + (simulated.size() < references.size() ? " at " + Words.counted(simulated.size(), "point") : "")
                + "; an error within its band may be chance."
                + (warned > 0 ? " At " + Words.counted(warned, "point") + " the run is not to be trusted." : "");
    }

    /** Whether it has given nothing but the exact results. */
    private boolean agrees(Solver method) {
        List<Deviation> errors = points.stream()
                .flatMap(point -> point.trialOf(method).stream()
                        .flatMap(trial -> point.usualKeys().stream().flatMap(key -> point.error(trial, key).stream())))
                .toList();
        return !errors.isEmpty() && errors.stream().allMatch(error -> error.margin() == 0 && !error.isSignificant());
    }

    private boolean isWide(Solver method) {
        return 2 * reach(method) >= points.size();
    }

    /** The points at which it applies. */
    private long reach(Solver method) {
        return points.stream()
                .flatMap(point -> point.trialOf(method).stream())
                .filter(trial -> trial.state() != Trial.State.INAPPLICABLE)
                .count();
    }

    private Model model() {
        return points.get(0).model();
    }

    /** {@code reading} gives a value and its half-width. */
    private Figure figure(MeasureKey key, BiFunction<MethodComparison, Trial, Optional<double[]>> reading) {
        List<Curve> curves = new ArrayList<>();
        curves.add(curve("Reference", INK, key, MethodComparison::reference, reading));
        for (Solver method : candidates().stream().filter(this::isDrawn).toList()) {
            int place = (curves.size() - 1) % ChartStyle.GREY;
            curves.add(curve(
                    Methods.name(method),
                    place < INK ? place : place + 1,
                    key,
                    point -> point.trialOf(method),
                    reading));
        }
        curves.removeIf(curve -> curve.points().isEmpty());
        return DisplayUnit.of(axis.variable(), model(), axis.values())
                .across(Figure.of("", 1, "", curves), VariableTitles.of(axis.variable(), model()))
                .withFrom(Collections.min(axis.values()))
                .withTo(Collections.max(axis.values()))
                .withClock(ClockFace.of(axis.variable(), model()));
    }

    private Curve curve(
            String label,
            int color,
            MeasureKey key,
            Function<MethodComparison, Optional<Trial>> choice,
            BiFunction<MethodComparison, Trial, Optional<double[]>> reading) {
        List<Curve.Sample> samples = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            MethodComparison point = points.get(i);
            double x = axis.values().get(i);
            Optional<Trial> trial = choice.apply(point);
            Optional<double[]> read = trial.flatMap(each -> reading.apply(point, each));
            if (read.isPresent()) {
                String warning = trial.flatMap(Trial::answer).stream()
                        .flatMap(result -> result.warnings().stream())
                        .findFirst()
                        .orElse("");
                // The chart marks where this changes: from an exact reference to a simulated one, or back.
                String source = trial.orElseThrow().kind() == Result.Kind.SIMULATED ? "simulation" : "calculation";
                samples.add(new Curve.Sample(x, read.get()[0], read.get()[1], Double.NaN, x, source, warning));
            } else if (trial.map(each -> each.state() == Trial.State.FAILED)
                    .orElseGet(() -> point.trials().stream().noneMatch(each -> each.state() == Trial.State.PENDING))) {
                String reason = trial.map(Trial::reason)
                        .or(() -> point.applying().stream()
                                .map(Trial::reason)
                                .filter(text -> !text.isEmpty())
                                .findFirst())
                        .orElseGet(point::basis);
                samples.add(new Curve.Sample(x, Double.NaN, 0, Double.NaN, x, "", reason));
            }
        }
        samples.sort(Comparator.comparingDouble(Curve.Sample::x));
        return new Curve(label, color, key.measure(), samples);
    }
}
