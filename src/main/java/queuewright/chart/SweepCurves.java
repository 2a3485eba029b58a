package queuewright.chart;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Numbers;
import queuewright.model.Quantity;
import queuewright.model.Readout;
import queuewright.model.TimeUnit;
import queuewright.model.Words;
import queuewright.solve.Measure;
import queuewright.solve.Result;
import queuewright.study.Axis;
import queuewright.study.Sweep;

/** Throughput and response time along a sweep's first axis: a curve per class and per value of the other axes. */
public final class SweepCurves {
    /** The measures that have curves. */
    public static final List<Measure> MEASURES = List.of(Measure.THROUGHPUT, Measure.RESPONSE_TIME);

    private final Sweep sweep;
    private final Map<Integer, SweepPoint> points = new TreeMap<>();

    public SweepCurves(Sweep sweep) {
        this.sweep = sweep;
    }

    /** Points may come in any order, and from any thread. */
    public void add(Sweep.Point point) {
        SweepPoint kept = SweepPoint.of(sweep, point);
        synchronized (points) {
            points.put(point.index(), kept);
        }
    }

    public Sweep sweep() {
        return sweep;
    }

    /** {@code onlyChain} is null for all. */
    public Figure figure(Measure measure, @Nullable String onlyChain) {
        List<SweepPoint> all = snapshot();
        Map<String, List<SweepPoint>> families = all.stream()
                .collect(Collectors.groupingBy(SweepPoint::family, LinkedHashMap::new, Collectors.toList()));
        Map<String, Integer> chains = new LinkedHashMap<>();
        all.forEach(point -> point.chains().forEach((name, chain) -> chains.put(name, chain.color())));
        if (onlyChain != null && chains.containsKey(onlyChain)) {
            chains.keySet().retainAll(Set.of(onlyChain));
        }
        if (chains.isEmpty()) {
            chains.put("", 0);
        }
        List<Curve> curves = new ArrayList<>();
        List<Figure.Mark> landmarks = new ArrayList<>();
        families.forEach((family, members) -> chains.forEach((chain, color) -> {
            String label = family.isEmpty() ? chain : chains.size() == 1 ? family : chain + ", " + family;
            double knee = landmark(members, chain, Measure.THROUGHPUT)
                    .filter(mark -> !Double.isNaN(mark.y()))
                    .map(Figure.Mark::x)
                    .orElse(Double.NaN);
            curves.add(new Curve(
                    label,
                    family.isEmpty() ? color : curves.size(),
                    measure,
                    members.stream()
                            .map(point -> point.sample(chain, measure))
                            .sorted(Comparator.comparingDouble(Curve.Sample::x))
                            .toList(),
                    knee));
            landmark(members, chain, measure)
                    .filter(mark -> !landmarks.contains(mark))
                    .ifPresent(landmarks::add);
        }));
        return titled(measure, curves, landmarks);
    }

    /** How far the points can be trusted, and why any are missing. */
    public String summary() {
        List<SweepPoint> all = snapshot();
        List<String> counts = new ArrayList<>();
        for (Result.Kind kind : Result.Kind.values()) {
            long count = all.stream().filter(point -> point.kind() == kind).count();
            if (count > 0) {
                counts.add(Words.counted((double) count, kind.word() + " point"));
            }
        }
        List<String> sentences = new ArrayList<>(counts.isEmpty() ? List.of() : List.of(Words.list(counts) + "."));
        tell(all.stream().filter(point -> point.kind() == null).toList(), "No answer", sentences);
        tell(all.stream().filter(SweepPoint::warned).toList(), "Warning", sentences);
        return String.join(" ", sentences);
    }

    /** Why the bounds do not hold, if they hold nowhere. */
    public Optional<String> whyNoBounds() {
        List<SweepPoint.OfChain> all = snapshot().stream()
                .flatMap(point -> point.chains().values().stream())
                .toList();
        return all.stream().anyMatch(each -> each.againstBounds().isEmpty())
                ? Optional.empty()
                : all.stream()
                        .findFirst()
                        .map(each -> each.againstBounds().get(0).reason());
    }

    /** A header, then a row per point and class. */
    public List<List<String>> rows() {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of(
                sweep.axes().get(0).variable().path(),
                "class",
                "throughput",
                "throughputHalfWidth",
                "responseTime",
                "responseTimeHalfWidth",
                "kind",
                "remark"));
        for (SweepPoint point : snapshot()) {
            for (String chain :
                    point.chains().isEmpty() ? Set.of("") : point.chains().keySet()) {
                List<String> row = new ArrayList<>(List.of(Numbers.exact(point.x()), chain));
                for (Measure measure : MEASURES) {
                    Curve.Sample sample = point.sample(chain, measure);
                    row.add(sample.isGap() ? "" : Numbers.exact(sample.y()));
                    row.add(sample.halfWidth() > 0 ? Numbers.exact(sample.halfWidth()) : "");
                }
                row.addAll(List.of(point.kind() == null ? "" : point.kind().word(), point.remark()));
                rows.add(row);
            }
        }
        return rows;
    }

    /** A variable's title; a parameter that is a population or an arrival rate says so. */
    public static String title(Variable variable, Model model) {
        Quantity name = new Quantity(variable.title());
        for (JobClass each : model.classes()) {
            if (name.equals(each.population()) || name.equals(each.arrivalRate())) {
                return (each.isClosed() ? "Population " : "Arrival rate ") + name;
            }
        }
        return variable.title();
    }

    private static void tell(List<SweepPoint> some, String what, List<String> sentences) {
        if (!some.isEmpty()) {
            String more = some.size() > 1 ? " and " + Words.counted(some.size() - 1, "more point") : "";
            sentences.add(what + " at " + Numbers.brief(some.get(0).x()) + more + ". "
                    + some.get(0).remark());
        }
    }

    private List<SweepPoint> snapshot() {
        synchronized (points) {
            return List.copyOf(points.values());
        }
    }

    private Figure titled(Measure measure, List<Curve> curves, List<Figure.Mark> landmarks) {
        Axis axis = sweep.axes().get(0);
        TimeUnit unit = sweep.model().timeUnit();
        String name = title(axis.variable(), sweep.model());
        String xTitle = name
                + switch (axis.variable().kind()) {
                    case ARRIVAL_RATE, SERVICE_RATE -> " (jobs/" + unit.symbol() + ")";
                    case TIME -> " (" + unit.symbol() + ")";
                    default -> name.startsWith("Arrival rate ") ? " (jobs/" + unit.symbol() + ")" : "";
                };
        TimeUnit shown = measure == Measure.THROUGHPUT ? unit : new Readout(unit).unitFor(CurveChart.top(curves));
        String title = measure.title() + (measure == Measure.THROUGHPUT ? " (jobs/" : " (") + shown.symbol() + ")";
        return new Figure(
                title,
                unit.seconds() / shown.seconds(),
                xTitle,
                Collections.min(axis.values()),
                Collections.max(axis.values()),
                curves,
                true,
                landmarks,
                List.of());
    }

    /** The knee or saturation has a place on the axis only if that is the chain's own load. */
    private static Optional<Figure.Mark> landmark(List<SweepPoint> points, String name, Measure measure) {
        List<SweepPoint.OfChain> solved = points.stream()
                .flatMap(point -> Stream.ofNullable(point.chains().get(name)))
                .toList();
        if (solved.size() < 2
                || !solved.stream()
                        .allMatch(each -> same(each.load(), each.throughput().x())
                                && same(each.limit(), solved.get(0).limit()))) {
            return Optional.empty();
        }
        SweepPoint.OfChain first = solved.get(0);
        String limit = Numbers.rounded(first.limit(), 3);
        if (first.open()) {
            return Optional.of(new Figure.Mark(first.limit(), Double.NaN, "saturation " + limit, 0));
        }
        double most = solved.stream()
                .mapToDouble(each -> each.throughput().bound())
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
        return measure == Measure.THROUGHPUT
                ? Optional.of(new Figure.Mark(first.limit(), most, "knee " + limit, 0))
                : Optional.empty();
    }

    private static boolean same(double one, double other) {
        return Math.abs(one - other) <= 1e-9 * Math.abs(other);
    }
}
