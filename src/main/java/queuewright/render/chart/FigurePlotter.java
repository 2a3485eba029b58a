package queuewright.render.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Readout;
import queuewright.model.Resource;
import queuewright.model.words.Words;
import queuewright.render.chart.curve.ClockFace;
import queuewright.render.chart.curve.Curve;
import queuewright.render.chart.curve.Figure;
import queuewright.render.chart.curve.PlottedPoint;
import queuewright.render.chart.curve.RegimeCurve;
import queuewright.render.chart.curve.SaturationPoints;
import queuewright.render.chart.curve.View;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.MeasurePaths;
import queuewright.study.Sweep;

/** Turns the points of a sweep into the figure of one plot: a curve per measure and per value of the other axes. */
final class FigurePlotter {
    private static final int MOST_MEASURES = 8;
    private static final int MOST_LABELLED_MARKS = 3;

    /** The index of orange among a theme's series. */
    private static final int ORANGE = 1;

    private final Sweep sweep;
    private final Plot plot;
    private final PlotContext context;
    private final MeasureKey pattern;
    private final List<PlottedPoint> points;
    private final List<MeasureKey> available;
    private final List<MeasureKey> matching;
    private final Plot.Style style;
    private final Map<String, List<PlottedPoint>> families;
    private final List<MeasureKey> keys;
    private final boolean split;

    FigurePlotter(SweepCurves curves, Plot plot, PlotContext context) {
        this.sweep = curves.sweep();
        this.plot = plot;
        this.context = context;
        pattern = MeasurePaths.parse(plot.measure(), sweep.model())
                .orElse(MeasureKey.system(plot.measure(), Measure.THROUGHPUT));

        style = plot.style() == Plot.Style.HEAT_MAP && sweep.axes().size() != 2 ? Plot.Style.LINES : plot.style();
        List<PlottedPoint> all = curves.snapshot();
        split = all.stream().anyMatch(point -> !point.regimes().isEmpty());
        // A stack or a cell has room for one value, so it takes the one that a plan must allow for.
        List<PlottedPoint> taken = style == Plot.Style.LINES
                ? all
                : all.stream().map(point -> point.in(Regime.CONGESTED)).toList();
        StackedGroups groups = new StackedGroups(sweep.model().withGroups(context.groups()), pattern);
        List<MeasureKey> known = curves.keys();
        boolean grouped = style == Plot.Style.STACKED && groups.apply();
        points = grouped ? Lists.mapped(taken, point -> groups.merged(point, known)) : taken;
        available = grouped
                ? points.stream()
                        .flatMap(point -> point.measures().values().keySet().stream())
                        .distinct()
                        .toList()
                : known;
        matching = matching();
        families = families();
        keys = shown();
    }

    Figure figure() {
        Model model = sweep.model();
        Axis axis = sweep.axes().get(0);
        DisplayUnit variedUnits = DisplayUnit.of(axis.variable(), model, axis.values());
        String varied = variedUnits.after(VariableTitles.of(axis.variable(), model));
        List<Curve> curves = curves();
        List<Curve> pinned = pinned();
        if (curves.size() == 1
                && !pinned.isEmpty()
                && style == Plot.Style.LINES
                && sweep.axes().size() == 1) {
            curves.set(0, curves.get(0).withLabel("now"));
        }
        curves.addAll(pinned);
        Optional<MeasureKey> across = across();
        DisplayUnit xUnits = across.map(key -> DisplayUnit.of(
                        key.measure(),
                        model.timeUnit(),
                        Figure.of("", 1, "", curves).to()))
                .orElse(new DisplayUnit(1, ""));
        curves.replaceAll(curve ->
                curve.withPoints(Lists.mapped(curve.points(), point -> point.withX(point.x() * xUnits.factor()))));
        Figure plain = Figure.of(
                        "",
                        1,
                        across.map(key -> xUnits.after(key.titleIn(model))).orElse(varied),
                        curves)
                .withStyle(style)
                .withVaried(varied)
                .withVariedScale(variedUnits.factor())
                .withParametric(across.isPresent())
                .withBounded(true);
        DisplayUnit units = DisplayUnit.of(
                pattern.measure(),
                model.timeUnit(),
                style == Plot.Style.HEAT_MAP
                        ? curves.stream().flatMapToDouble(Curve::values)
                        : DoubleStream.of(Axes.top(plain.drawn())));
        Figure figure =
                plain.withTitle(units.after(title())).withScale(units.factor()).withCurrent(current(units, xUnits));
        if (across.isPresent()) {
            return figure;
        }
        Axis last = sweep.axes().get(sweep.axes().size() - 1);
        DisplayUnit levels = DisplayUnit.of(last.variable(), model, last.values());
        return figure.withFrom(Collections.min(axis.values()))
                .withTo(Collections.max(axis.values()))
                .withLevelTitle(levels.after(last.variable().title()))
                .withLevelScale(levels.factor())
                .withLandmarks(landmarks())
                .withClock(ClockFace.of(axis.variable(), model))
                .withView(View.WHOLE.withLogX(isGeometric(axis.values())));
    }

    /** Whether values are spaced by ratios rather than by differences, and so suit a logarithmic axis. */
    private static boolean isGeometric(List<Double> values) {
        double[] sorted =
                values.stream().mapToDouble(Double::doubleValue).sorted().toArray();
        int last = sorted.length - 1;
        return last >= 6 && sorted[0] > 0 && sorted[last] - sorted[last - 2] > 3 * (sorted[2] - sorted[0]);
    }

    private String title() {
        String title = (style == Plot.Style.HEAT_MAP
                                || (keys.size() == 1
                                        && style != Plot.Style.STACKED
                                        && pattern.section() != MeasureKey.Section.SYSTEM)
                        ? keys.get(0)
                        : pattern)
                .titleIn(sweep.model());
        if (style == Plot.Style.STACKED && sweep.axes().size() > 1 && !families.isEmpty()) {
            title += ", " + families.keySet().iterator().next();
        }
        if (split && style != Plot.Style.LINES) {
            title += ", in the worse regime";
        }
        return style == Plot.Style.LINES && keys.size() < matching.size()
                ? title + ", the " + keys.size() + " highest"
                : title;
    }

    private Optional<MeasureKey> across() {
        return Optional.ofNullable(plot.against())
                .filter(path -> style == Plot.Style.LINES)
                .flatMap(path -> MeasurePaths.parse(path, sweep.model()));
    }

    /** The measure on the x axis that goes with one on the y axis: that of the same class or center, if it has one. */
    private Optional<MeasureKey> across(MeasureKey key) {
        return across().map(wanted -> {
            List<MeasureKey> found = available.stream().filter(wanted::covers).toList();
            return found.stream()
                    .min(Comparator.comparing(each -> !each.name().equals(key.name())))
                    .orElse(wanted);
        });
    }

    private List<MeasureKey> matching() {
        List<MeasureKey> all = available.stream()
                .filter(pattern::covers)
                .filter(key -> key.measure() != Measure.RESIDENCE_TIME
                        || !pattern.name().equals(MeasureKey.ANY)
                        || chain(key.jobClass())
                                .filter(chain -> chain.thinksAt().equals(key.name()))
                                .isEmpty())
                .toList();
        List<MeasureKey> focused = all.stream()
                .filter(key -> Objects.equals(
                        context.onlyChain(),
                        key.section() == MeasureKey.Section.SYSTEM
                                ? key.name()
                                : Objects.requireNonNullElse(key.jobClass(), "")))
                .toList();
        return !focused.isEmpty() ? focused : all.isEmpty() ? standIns() : all;
    }

    /** Where the method gives only bounds on the measure, those are drawn in its place. */
    private List<MeasureKey> standIns() {
        List<MeasureKey> bounds = available.stream()
                .filter(key ->
                        key.section() == pattern.section() && key.measure().bounds(pattern.measure()))
                .filter(key ->
                        pattern.name().equals(MeasureKey.ANY) || pattern.name().equals(key.name()))
                .toList();
        return bounds.isEmpty() ? List.of(pattern) : bounds;
    }

    private Optional<PlottedPoint.OfChain> chain(@Nullable String name) {
        return points.stream()
                .flatMap(point ->
                        Stream.ofNullable(name == null ? null : point.chains().get(name)))
                .findFirst();
    }

    /** More curves than colours cannot be told apart, so the lowest are left out. */
    private List<MeasureKey> shown() {
        if (style == Plot.Style.HEAT_MAP) {
            return matching.subList(0, 1);
        }
        if (matching.size() <= MOST_MEASURES) {
            return matching;
        }
        Map<MeasureKey, Double> peaks = new HashMap<>();
        matching.forEach(key -> peaks.put(
                key,
                points.stream()
                        .flatMap(PlottedPoint::parts)
                        .mapToDouble(point -> point.measures().get(key).orElse(0))
                        .max()
                        .orElse(0)));
        return matching.stream()
                .sorted(Comparator.comparingDouble(key -> -peaks.getOrDefault(key, 0.0)))
                .limit(MOST_MEASURES - (style == Plot.Style.STACKED ? 1 : 0))
                .toList();
    }

    /** A stack has room for one family only: the nearest to the model as it stands. */
    private Map<String, List<PlottedPoint>> families() {
        Map<String, List<PlottedPoint>> all = points.stream()
                .collect(Collectors.groupingBy(PlottedPoint::family, LinkedHashMap::new, Collectors.toList()));
        all.values().forEach(members -> members.sort(Comparator.comparingDouble(PlottedPoint::x)));
        if (style == Plot.Style.STACKED) {
            double level = level();
            points.stream()
                    .min(Comparator.comparingDouble(point -> Math.abs(point.level() - level)))
                    .ifPresent(nearest -> all.keySet().retainAll(Set.of(nearest.family())));
        }
        return all;
    }

    private double level() {
        return sweep.axes().size() == 2 ? context.valueOf(sweep.axes().get(1)) : Double.NaN;
    }

    private List<Curve> curves() {
        List<Curve> curves = new ArrayList<>();
        families.forEach((family, members) -> {
            List<RegimeCurve> branches = RegimeCurve.of(members, isAlone());
            keys.forEach(key -> branches.forEach(branch -> curves.add(curve(family, key, branch))));
            if (style == Plot.Style.STACKED) {
                remainder(members, curves).ifPresent(curves::add);
            }
        });
        return curves;
    }

    /** Whether there is one curve, if its branches count as one. */
    private boolean isAlone() {
        return keys.size() == 1 && families.size() == 1;
    }

    private Curve curve(String family, MeasureKey key, RegimeCurve branch) {
        Optional<MeasureKey> across = across(key);
        String name = (key.section() == MeasureKey.Section.TOTAL ? key.section().subject() : key.name())
                + (key.level() instanceof Level.Bound bound ? ", " + bound.word() : "")
                + (key.jobClass() != null
                                && MeasureKey.ANY.equals(pattern.jobClass())
                                && sweep.model().classes().size() > 1
                        ? ", " + key.jobClass()
                        : "");
        String label = family.isEmpty() || style == Plot.Style.STACKED
                ? name
                : keys.size() == 1 ? family : name + ", " + family;
        List<PlottedPoint> members = branch.points();
        return new Curve(
                branch.regime().isEmpty() ? label : isAlone() ? branch.regime() : label + ", " + branch.regime(),
                color(family, key, branch.regime()),
                false,
                members.get(0).level(),
                key.measure(),
                members.stream()
                        .map(point -> across.map(other -> against(point.sample(key), point.value(other)))
                                .orElseGet(() -> point.sample(key)))
                        .toList(),
                across.isPresent() ? Double.NaN : SaturationPoints.knee(members, key.name()),
                branch.regime());
    }

    private static Curve.Sample against(Curve.Sample sample, double x) {
        return sample.withX(x).withBound(Double.NaN).withY(Double.isNaN(x) ? Double.NaN : sample.y());
    }

    private int color(String family, MeasureKey key, String regime) {
        if (isAlone() && !regime.isEmpty()) {
            return regime.equals(Curve.LONG_RUN) ? ChartStyle.GREY : regime.equals(Regime.CONGESTED) ? ORANGE : 0;
        }
        if (key.measure().bounds(pattern.measure())) {
            return keys.stream().map(MeasureKey::level).distinct().toList().indexOf(key.level());
        }
        if (families.size() > 1 && keys.size() == 1) {
            return List.copyOf(families.keySet()).indexOf(family);
        }
        return chain(key.section() == MeasureKey.Section.SYSTEM ? key.name() : null)
                .map(PlottedPoint.OfChain::color)
                .orElse(keys.indexOf(key));
    }

    /** What a stack lacks of its whole: the centers left out and, of a response time, the waits outside any center. */
    private Optional<Curve> remainder(List<PlottedPoint> members, List<Curve> layers) {
        String jobClass = keys.get(0).jobClass();
        boolean residence = pattern.measure() == Measure.RESIDENCE_TIME
                && pattern.name().equals(MeasureKey.ANY)
                && !sweep.model().resources().isEmpty()
                && chain(jobClass).isPresent()
                && matching.stream().allMatch(key -> Objects.equals(key.jobClass(), jobClass));
        List<Curve.Sample> rest = members.stream()
                .map(point -> {
                    double listed = matching.stream().mapToDouble(point::value).sum();
                    double whole = residence && jobClass != null
                            ? Math.max(listed, point.value(MeasureKey.system(jobClass, Measure.RESPONSE_TIME)))
                            : listed;
                    double left =
                            whole - keys.stream().mapToDouble(point::value).sum();
                    return point.sample(keys.get(0)).withHalfWidth(0).withY(left < 1e-9 * whole ? 0 : left);
                })
                .toList();
        String label = keys.size() < matching.size()
                ? "Elsewhere"
                : "Waiting for "
                        + Words.list(sweep.model().resources().stream()
                                .map(Resource::name)
                                .toList());
        return Optional.of(new Curve(label, layers.size(), pattern.measure(), rest))
                .filter(curve -> curve.values().anyMatch(value -> value > 0));
    }

    private List<Curve> pinned() {
        List<Curve> pinned = new ArrayList<>();
        context.pinned().forEach((label, earlier) -> {
            if (style == Plot.Style.HEAT_MAP
                    || earlier.sweep().model().timeUnit() != sweep.model().timeUnit()
                    || !earlier.sweep()
                            .axes()
                            .get(0)
                            .variable()
                            .equals(sweep.axes().get(0).variable())) {
                return;
            }
            List<Curve> old = new FigurePlotter(
                            earlier,
                            plot,
                            new PlotContext(context.onlyChain(), context.model(), null, Map.of(), List.of()))
                    .curves();
            // Of a stack, only its top is kept.
            List<Curve> kept = style == Plot.Style.STACKED && !old.isEmpty()
                    ? List.of(Figure.of("", 1, "", old).withStyle(style).drawn().get(old.size() - 1))
                    : old;
            kept.forEach(curve -> pinned.add(curve.withPinned(true)
                    .withLabel(kept.size() == 1 ? label : curve.label() + ", " + label)
                    .withColor(
                            kept.size() == 1
                                    ? keys.size() * families.size()
                                            + pinned.size()
                                            + (style == Plot.Style.STACKED ? 1 : 0)
                                    : curve.color())
                    .withPoints(Lists.mapped(curve.points(), point -> point.withBound(Double.NaN)))));
        });
        return pinned;
    }

    private List<Figure.Mark> landmarks() {
        Set<Figure.Mark> marks = new LinkedHashSet<>();
        if (style != Plot.Style.HEAT_MAP) {
            families.values()
                    .forEach(members -> keys.forEach(
                            key -> SaturationPoints.of(members, key).ifPresent(marks::add)));
        }
        return List.copyOf(marks);
    }

    /** The model as it stands, by its own result. */
    private List<Figure.Mark> current(DisplayUnit units, DisplayUnit xUnits) {
        double x = context.valueOf(sweep.axes().get(0));
        double level = level();
        if (Double.isNaN(x) || style != Plot.Style.LINES) {
            return Double.isNaN(x)
                    ? List.of()
                    : List.of(new Figure.Mark(x, style == Plot.Style.HEAT_MAP ? level : Double.NaN, "", 0));
        }
        Optional<String> family = families.values().stream()
                .map(members -> members.get(0))
                .filter(point -> sweep.axes().size() == 1 || point.level() == level)
                .map(PlottedPoint::family)
                .findFirst();
        Result whole = context.result();
        if (whole == null) {
            return List.of(new Figure.Mark(x, Double.NaN, "", ChartStyle.GREY));
        }
        Map<String, Result> parts = new LinkedHashMap<>(whole.regimes().isEmpty() ? Map.of("", whole) : Map.of());
        whole.regimes().forEach(regime -> parts.put(regime.name(), regime.result()));
        List<Figure.Mark> marks = new ArrayList<>();
        for (MeasureKey key : keys) {
            parts.forEach((regime, result) -> marks.add(new Figure.Mark(
                    across(key)
                            .map(other -> result.value(other) * xUnits.factor())
                            .orElse(x),
                    result.value(key),
                    keys.size() * parts.size() > MOST_LABELLED_MARKS ? "" : label(result, key, units),
                    family.map(own -> color(own, key, regime)).orElse(ChartStyle.GREY))));
        }
        return marks;
    }

    private static String label(Result result, MeasureKey key, DisplayUnit units) {
        return result.measures().get(key).stream()
                .mapToObj(value -> ResultWords.noted(
                        Readout.number(value * units.factor(), result.halfWidth(key) * units.factor())
                                + ResultWords.mark(result, key),
                        ResultWords.lost(result.measures(), key)))
                .findFirst()
                .orElse("");
    }
}
