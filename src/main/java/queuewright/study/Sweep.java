package queuewright.study;

import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.solve.Request;
import queuewright.solve.Workers;

/** A model solved at every combination of its axes' values. The first axis varies fastest. */
public record Sweep(Model model, List<Axis> axes, Budget budget) {
    public static final int MOST_POINTS = 100_000;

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
        COARSE_TO_FINE
    }

    public Sweep {
        axes = List.copyOf(axes);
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
        int size = size();
        int workers = Math.max(1, Math.min(size, request.threads()));
        Request each = new Request(
                request.settings(),
                request.threads() / workers,
                request.progress().silent());
        AtomicInteger done = new AtomicInteger();
        List<Integer> indexes = indexes(order);
        Workers.run(size, workers, turn -> {
            request.progress().checkCancelled();
            Point point = solve(indexes.get(turn), each);
            synchronized (done) {
                listener.accept(point);
                request.progress().report(done.incrementAndGet() / (double) size, done + " of " + size + " points");
            }
        });
    }

    /** The model with one point's values. */
    public Model modelAt(int index) {
        Model varied = model;
        Iterator<Double> values = valuesAt(index).values().iterator();
        for (Axis axis : axes) {
            varied = axis.variable().set(varied, values.next());
        }
        return varied;
    }

    private Map<String, Double> valuesAt(int index) {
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

    private Point solve(int index, Request request) {
        return new Point(index, valuesAt(index), Outcome.of(modelAt(index), request, budget));
    }

    private List<Integer> indexes(Order order) {
        int length = axes.isEmpty() ? 1 : axes.get(0).values().size();
        Stream<Integer> all = IntStream.range(0, size()).boxed();
        if (order == Order.AS_LISTED) {
            return all.toList();
        }
        return all.sorted(Comparator.comparingInt(index ->
                        index % length == length - 1 ? -Integer.SIZE : -Integer.numberOfTrailingZeros(index % length)))
                .toList();
    }
}
