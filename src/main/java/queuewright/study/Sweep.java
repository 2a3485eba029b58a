package queuewright.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Plot;
import queuewright.model.Range;
import queuewright.model.Study;
import queuewright.model.words.Numbers;
import queuewright.solve.Request;
import queuewright.solve.Workers;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.MeasureKey;

/**
 * A model solved at every combination of its axes' values. The first axis varies fastest.
 *
 * @param plotted the measures that every point is to have, beside those that the request asks for
 */
public record Sweep(Model model, List<Axis> axes, Budget budget, List<MeasureKey> plotted) {
    public static final int MOST_POINTS = 100_000;

    private static final int CURVES = 5;
    private static final int ROWS_OF_HEAT_MAP = 21;

    /**
     * One combination, solved.
     *
     * @param values by the variables' paths, in the order of the axes
     */
    public record Point(int index, Map<String, Double> values, Outcome outcome) {}

    /** The order in which points are started. */
    public enum Order {
        AS_LISTED,
        /** The ends, the middle, the quarters…, so that a curve takes shape at once. */
        COARSE_TO_FINE,
        /** Both ends, and then by the golden section, so that the first few are spread over all axes. */
        SCATTERED
    }

    public Sweep {
        axes = List.copyOf(axes);
        plotted = List.copyOf(plotted);
    }

    public Sweep(Model model, List<Axis> axes, Budget budget) {
        this(model, axes, budget, List.of());
    }

    /** The sweep of a saved study.  */
    public static Sweep of(Study study, Model model, Budget budget) throws Variable.Unknown {
        List<Axis> axes = new ArrayList<>(List.of(Axis.of(study.axis(), model)));
        Range second = study.second();
        if (second != null) {
            boolean heatMap = study.plots().stream().anyMatch(plot -> plot.style() == Plot.Style.HEAT_MAP);
            axes.add(Axis.of(
                    second.points() > 0 ? second : second.withPoints(heatMap ? ROWS_OF_HEAT_MAP : CURVES), model));
        }
        Sweep sweep = new Sweep(model, axes, budget, MeasurePaths.plotted(study.plots(), model));
        sweep.check();
        return sweep;
    }

    /** With more measures that every point is to have. */
    public Sweep plotting(List<MeasureKey> more) {
        return new Sweep(model, axes, budget, Lists.joined(plotted, more));
    }

    /** Refuses too many points, and axes of which one would undo another. */
    public void check() throws Variable.Unknown {
        if (axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b) > MOST_POINTS) {
            throw tooManyPoints();
        }
        for (int a = 0; a < axes.size(); a++) {
            for (int b = a + 1; b < axes.size(); b++) {
                if (axes.get(a).variable().equals(axes.get(b).variable())) {
                    throw new Variable.Unknown(axes.get(a).variable().path() + " is varied twice.");
                }
                if (undoes(axes.get(b), axes.get(a))) {
                    throw new Variable.Unknown(axes.get(a).variable().path() + " and "
                            + axes.get(b).variable().path()
                            + " cannot be varied together: setting one changes the other.");
                }
            }
        }
    }

    private boolean undoes(Axis later, Axis earlier) {
        // A share is set after the total, and rounds to whole jobs.
        boolean rounded = earlier.variable().kind() == Variable.Kind.FRACTION
                && later.variable().path().startsWith("system/");
        double value = earlier.values().get(earlier.values().size() / 2);
        OptionalDouble alone = earlier.variable().valueIn(earlier.variable().set(model, value));
        return !rounded
                && Stream.of(
                                later.values().get(0),
                                later.values().get(later.values().size() - 1))
                        .anyMatch(other -> {
                            Map<Variable, Double> both = new LinkedHashMap<>(Map.of(earlier.variable(), value));
                            both.put(later.variable(), other);
                            OptionalDouble together = earlier.variable().valueIn(Variable.setAll(model, both));
                            return Math.abs(together.orElse(Double.NaN) - alone.orElse(Double.NaN))
                                    > 1e-9 * Math.abs(value);
                        });
    }

    static Variable.Unknown tooManyPoints() {
        return new Variable.Unknown("A sweep can have at most " + Numbers.count(MOST_POINTS) + " points.");
    }

    public int size() {
        return axes.stream().mapToInt(axis -> axis.values().size()).reduce(1, Math::multiplyExact);
    }

    /**
     * Solves the points on the request's threads, and returns when all are done. A point that fails does not stop the
     * others. {@code listener} is called on worker threads, one call at a time.
     *
     * @throws CancellationException once the request's progress is cancelled
     */
    public void run(Request request, Order order, Consumer<Point> listener) {
        run(request, order, OutcomeCache.SHARED, listener);
    }

    /** Like the other {@code run}, with a memory of the caller's own. Every point gets the request's one seed. */
    public void run(Request request, Order order, OutcomeCache memory, Consumer<Point> listener) {
        if (timeAxis() >= 0) {
            runOverTime(
                    OwnMeasures.spelledOut(request.asking(plotted), model), order == Order.COARSE_TO_FINE, listener);
            return;
        }
        int size = size();
        Request each = OutcomeCache.shared(OwnMeasures.spelledOut(request.asking(plotted), model), size);
        Sweep bare = new Sweep(model.essence(), axes, budget);
        PopulationPasses passes = new PopulationPasses(bare, each);
        AtomicInteger done = new AtomicInteger();
        List<Integer> indexes = indexes(order);
        Workers.run(size, request.threads(), turn -> {
            request.progress().checkCancelled();
            int index = indexes.get(turn);
            Outcome outcome =
                    memory.ofEssence(bare.modelAt(index), each, budget, essence -> passes.solve(index, essence));
            passes.done(index);
            Point point = new Point(index, valuesAt(index), outcome);
            synchronized (done) {
                listener.accept(point);
                request.progress().report(done.incrementAndGet() / (double) size, done + " of " + size + " points");
            }
        });
    }

    /** The index of the axis that is the time; −1 if none is. */
    public int timeAxis() {
        return axes.stream().map(axis -> axis.variable().kind()).toList().indexOf(Variable.Kind.CLOCK);
    }

    /** With {@code early}, a point may be told several times, each better than the last. */
    private void runOverTime(Request request, boolean early, Consumer<Point> listener) {
        List<Double> times = axes.get(timeAxis()).values();
        int stride = axes.stream()
                .limit(timeAxis())
                .mapToInt(axis -> axis.values().size())
                .reduce(1, Math::multiplyExact);
        Sweep bare = new Sweep(model.essence(), axes, budget);
        IntStream.range(0, size())
                .filter(index -> index / stride % times.size() == 0)
                .forEach(first -> {
                    Consumer<List<Outcome>> tell = outcomes -> IntStream.range(0, times.size())
                            .forEach(i -> listener.accept(
                                    new Point(first + i * stride, valuesAt(first + i * stride), outcomes.get(i))));
                    tell.accept(TimePasses.curve(bare.modelAt(first), times, request, budget, early ? tell : null));
                });
    }

    /** Solves all points, and returns their outcomes in their order. */
    public List<Outcome> outcomes(Request request) {
        Map<Integer, Outcome> outcomes = new TreeMap<>();
        run(request, Order.AS_LISTED, point -> outcomes.put(point.index(), point.outcome()));
        return List.copyOf(outcomes.values());
    }

    /** The model with one point's values. */
    public Model modelAt(int index) {
        if (axes.size() == 1 && axes.get(0).variable().kind() != Variable.Kind.FRACTION) {
            return axes.get(0).variable().set(model, axes.get(0).values().get(index));
        }
        Map<Variable, Double> settings = new LinkedHashMap<>();
        Iterator<Double> values = valuesAt(index).values().iterator();
        axes.forEach(axis -> settings.put(axis.variable(), values.next()));
        return Variable.setAll(model, settings);
    }

    private Map<String, Double> valuesAt(int index) {
        if (axes.size() == 1) {
            return Map.of(axes.get(0).variable().path(), axes.get(0).values().get(index));
        }
        Map<String, Double> values = new LinkedHashMap<>();
        int rest = index;
        for (Axis axis : axes) {
            values.put(
                    axis.variable().path(),
                    axis.values().get(rest % axis.values().size()));
            rest /= axis.values().size();
        }
        return Collections.unmodifiableMap(values);
    }

    private List<Integer> indexes(Order order) {
        int length = axes.isEmpty() ? 1 : axes.get(0).values().size();
        Stream<Integer> all = IntStream.range(0, size()).boxed();
        if (order == Order.AS_LISTED) {
            return all.toList();
        }
        if (order == Order.SCATTERED) {
            return Stream.concat(Stream.of(0, size() - 1), all.sorted(Comparator.comparingDouble(Sweep::scatter)))
                    .distinct()
                    .toList();
        }
        return all.sorted(Comparator.comparingInt(index ->
                        index % length == length - 1 ? -Integer.SIZE : -Integer.numberOfTrailingZeros(index % length)))
                .toList();
    }

    private static double scatter(int index) {
        return index * (Math.sqrt(5) - 1) / 2 % 1;
    }

    /** Those of all points. */
    public List<Model> models() {
        return IntStream.range(0, size()).mapToObj(this::modelAt).toList();
    }
}
