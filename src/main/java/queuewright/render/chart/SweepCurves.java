package queuewright.render.chart;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.Variable;
import queuewright.edit.convert.Dimensions;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Readout;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.render.chart.curve.Figure;
import queuewright.render.chart.curve.PlottedPoint;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.bounds.Bounds;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.study.Axis;
import queuewright.study.MeasurePaths;
import queuewright.study.Outcome;
import queuewright.study.Sweep;
import queuewright.study.schedule.TimeCourse;

/** Collects the points of a sweep as they are solved, and makes the figure of any plot from them. */
public final class SweepCurves {
    /** What is plotted unless a study says otherwise. */
    public static final List<Plot> USUAL = List.of(Plot.of("system/*/throughput"), Plot.of("system/*/responseTime"));

    private final Sweep sweep;
    private final UnaryOperator<Measures> kept;
    /** By chain, of a point that has come in. */
    private final Map<Integer, Bounds> lastBounds = new ConcurrentHashMap<>();

    private final Map<Integer, PlottedPoint> points = new TreeMap<>();
    /** Only over time, where all of a curve's points share one network. */
    private final Map<Integer, Sweep.Point> moments = new ConcurrentHashMap<>();

    /** Keeps the system's measures, and those of the kinds that the plots show. */
    public SweepCurves(Sweep sweep, List<Plot> plots) {
        this(sweep, shownIn(plots, sweep.model()));
    }

    private SweepCurves(Sweep sweep, UnaryOperator<Measures> kept) {
        this.sweep = sweep;
        this.kept = kept;
    }

    /** Keeps every measure, so that the plots can be chosen later. */
    public static SweepCurves whole(Sweep sweep) {
        return new SweepCurves(sweep, UnaryOperator.identity());
    }

    public static List<Plot> orUsual(List<Plot> plots) {
        return plots.isEmpty() ? USUAL : plots;
    }

    /** Points may come in any order, and from any thread. */
    public void add(Sweep.Point point) {
        PlottedPoint made = PlottedPoint.of(sweep, point, kept, this::bounds);
        synchronized (points) {
            points.put(point.index(), made);
        }
        if (sweep.timeAxis() == 0) {
            moments.put(point.index(), point);
        }
    }

    /** The curve over time that has this model's values of the other quantities; an empty one if there is none. */
    public TimeCourse course(Model model) {
        Map<String, Double> own = new HashMap<>();
        sweep.axes().stream()
                .skip(1)
                .map(Axis::variable)
                .forEach(varied -> own.put(
                        varied.path(),
                        Variable.ifKnown(model, varied.path())
                                .map(found -> found.valueIn(model).orElse(Double.NaN))
                                .orElse(Double.NaN)));
        NavigableMap<Double, Outcome.Solved> found = new TreeMap<>();
        for (Sweep.Point point : moments.values()) {
            if (point.outcome() instanceof Outcome.Solved solved
                    && point.values().entrySet().containsAll(own.entrySet())) {
                found.put(point.values().get(Variable.TIME.path()), solved);
            }
        }
        return new TimeCourse(found);
    }

    public Sweep sweep() {
        return sweep;
    }

    /** The measures that any point has. */
    public List<MeasureKey> keys() {
        Set<MeasureKey> keys = new LinkedHashSet<>();
        snapshot().stream()
                .flatMap(PlottedPoint::parts)
                .forEach(point -> keys.addAll(point.measures().values().keySet()));
        return List.copyOf(keys);
    }

    public Figure figure(Plot plot) {
        return figure(
                plot, new PlotContext(null, null, null, Map.of(), sweep.model().groups()));
    }

    public Figure figure(Plot plot, PlotContext context) {
        return new FigurePlotter(this, plot, context).figure();
    }

    /** Why the bounds do not hold, if they hold nowhere. */
    public Optional<String> whyNoBounds() {
        List<PlottedPoint.OfChain> all = snapshot().stream()
                .flatMap(point -> point.chains().values().stream())
                .toList();
        return all.stream().anyMatch(each -> each.againstBounds().isEmpty())
                ? Optional.empty()
                : all.stream()
                        .findFirst()
                        .map(each -> each.againstBounds().get(0).reason());
    }

    /** How many points have come in. */
    public int size() {
        synchronized (points) {
            return points.size();
        }
    }

    /** How far what these plots show can be trusted, and why any points are missing. */
    public String summary(List<Plot> plots) {
        List<PlottedPoint> all = snapshot();
        List<String> counts = new ArrayList<>();
        for (Result.Kind kind : Result.Kind.values()) {
            long count = all.stream().filter(point -> point.kind() == kind).count();
            if (count > 0) {
                counts.add(Words.counted((double) count, kind.word() + " point"));
            }
        }
        List<String> sentences = new ArrayList<>(counts.isEmpty() ? List.of() : List.of(Words.list(counts) + "."));
        List<PlottedPoint> parts = all.stream().flatMap(PlottedPoint::parts).toList();
        List<Double> split = all.stream()
                .filter(point -> !point.regimes().isEmpty())
                .map(PlottedPoint::x)
                .distinct()
                .sorted()
                .toList();
        if (!split.isEmpty()) {
            sentences.add("Two regimes " + (split.size() == 1 ? "at " : "from " + text(split.get(0)) + " to ")
                    + text(split.get(split.size() - 1)) + ".");
        }
        List<MeasureKey> patterns = MeasurePaths.plotted(orUsual(plots), sweep.model());
        List<MeasureKey> shown = keys().stream()
                .filter(key -> patterns.stream().anyMatch(pattern -> pattern.covers(key)))
                .toList();
        double lost = shown.stream()
                .flatMap(key -> ResultWords.lossBeside(key).stream())
                .flatMapToDouble(loss -> parts.stream().flatMapToDouble(point -> point.measures().get(loss).stream()))
                .max()
                .orElse(0);
        if (lost > 0) {
            sentences.add("The times leave out lost jobs: up to " + Readout.percent(lost) + ".");
        }
        List<String> filled = shown.stream()
                .filter(key -> parts.stream().anyMatch(point -> point.filledIn().contains(key)))
                .map(key -> StringUtils.uncapitalize(key.title(sweep.model())))
                .distinct()
                .toList();
        if (!filled.isEmpty()) {
            sentences.add("Simulated: " + Words.list(filled) + ".");
        }
        if (shown.stream()
                .anyMatch(key -> parts.stream()
                        .anyMatch(point -> point.halfWidths().get(key).isPresent()))) {
            sentences.add(
                    (plots.stream().anyMatch(plot -> plot.style() == Plot.Style.HEAT_MAP) ? "± gives " : "Bands are ")
                            + Readout.percent(sweep.model().solver().confidence()) + " confidence intervals.");
        }
        tell(all.stream().filter(point -> point.kind() == null).toList(), "No answer", sentences);
        List<PlottedPoint> warned = all.stream().filter(PlottedPoint::warned).toList();
        if (sweep.timeAxis() == 0 && !all.isEmpty() && warned.size() == all.size()) {
            sentences.add(warned.get(0).remark());
        } else {
            tell(warned, "Warning", sentences);
        }
        return String.join(" ", sentences);
    }

    List<PlottedPoint> snapshot() {
        synchronized (points) {
            return List.copyOf(points.values());
        }
    }

    private Bounds bounds(Network network, Chain chain) {
        return lastBounds.compute(
                chain.index(), (index, last) -> last == null ? Bounds.of(network, chain) : last.in(network));
    }

    private static UnaryOperator<Measures> shownIn(List<Plot> plots, Model model) {
        Set<Measure> measures = MeasurePaths.plotted(plots, model).stream()
                .map(MeasureKey::measure)
                .collect(Collectors.toSet());
        return all -> all.only(key -> key.section() == MeasureKey.Section.SYSTEM
                || key.section() == MeasureKey.Section.TOTAL
                || key.isOwn()
                || measures.contains(key.measure()));
    }

    private String text(double x) {
        return Dimensions.text(x, sweep.axes().get(0).variable(), sweep.model());
    }

    private void tell(List<PlottedPoint> some, String what, List<String> sentences) {
        if (!some.isEmpty()) {
            String more = some.size() > 1 ? " and " + Words.counted(some.size() - 1, "more point") : "";
            // The reader's own model may be sound, so the sentence must say which one it is about.
            String first = text(some.get(0).x());
            sentences.add(what + " at " + first + more + ". "
                    + some.get(0).remark().replaceFirst("^The model ", "At " + first + " the model "));
        }
    }
}
