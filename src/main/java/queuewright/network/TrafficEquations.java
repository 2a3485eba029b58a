package queuewright.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves x = s + xP by eliminating the least connected stop first. As in the Grassmann-Taksar-Heyman algorithm nothing
 * is subtracted, so a loop that is left once in 10¹² rounds costs no digits. A large core that elimination would fill
 * in is first tried by {@link TrafficIteration}.
 */
public final class TrafficEquations {
    private static final int LARGE_CORE = 100;
    private static final int HEAVY_FILL = 64;

    /** Chances that leave less than this of 1 leave nothing but rounding. */
    private static final double ROUNDING = 1e-15;

    private final Chances[] out;
    /** The stops with a chance of each; the values are not used. */
    private final Chances[] in;

    private final int[] outCount;
    private final int[] inCount;
    private final boolean[] eliminated;
    private final double[] inflow;
    private final double[] exit;

    private record Candidate(int stop, long fill) {}

    private TrafficEquations(IntFunction<List<FlowGraph.Edge>> edges, double[] starts, int end) {
        int count = starts.length;
        inflow = starts.clone();
        exit = new double[count];
        outCount = new int[count];
        inCount = new int[count];
        eliminated = new boolean[count];
        out = Stream.generate(Chances::new).limit(count).toArray(Chances[]::new);
        in = Stream.generate(Chances::new).limit(count).toArray(Chances[]::new);
        for (int stop = 0; stop < count; stop++) {
            exit[stop] = edges.apply(stop).isEmpty() ? 1 : 0;
            for (FlowGraph.Edge edge : edges.apply(stop)) {
                if (edge.to() == end) {
                    exit[stop] += edge.probability();
                } else {
                    add(stop, edge.to(), edge.probability());
                }
            }
        }
    }

    /** The mean visits to each stop of jobs that begin by {@code starts} and end at a sink, or on entering {@code end}. */
    static double[] solve(FlowGraph graph, double[] starts, int end) {
        return new TrafficEquations(graph::edges, starts, end).visits();
    }

    /**
     * The flow through every place that the flows of {@code starts} reach. {@code next} gives the part of a place's flow
     * that goes on to each other place, and the rest ends there.
     */
    public static <T> Map<T, Double> solve(Map<T, Double> starts, Function<T, Map<T, Double>> next) {
        int end = -1;
        List<T> places = new ArrayList<>(starts.keySet());
        Map<T, Integer> indexes = new HashMap<>();
        places.forEach(place -> indexes.put(place, indexes.size()));
        List<List<FlowGraph.Edge>> edges = new ArrayList<>();
        while (edges.size() < places.size()) {
            List<FlowGraph.Edge> out = new ArrayList<>();
            next.apply(places.get(edges.size())).forEach((place, part) -> {
                if (indexes.putIfAbsent(place, places.size()) == null) {
                    places.add(place);
                }
                out.add(new FlowGraph.Edge(indexes.getOrDefault(place, end), part, -1));
            });
            double rest =
                    1 - out.stream().mapToDouble(FlowGraph.Edge::probability).sum();
            out.add(new FlowGraph.Edge(end, Math.abs(rest) < ROUNDING ? 0 : rest, -1));
            edges.add(out);
        }
        double[] inflow = places.stream()
                .mapToDouble(place -> starts.getOrDefault(place, 0.0))
                .toArray();
        double[] visits = new TrafficEquations(edges::get, inflow, end).visits();
        Map<T, Double> flows = new LinkedHashMap<>();
        places.forEach(place -> flows.put(place, visits[flows.size()]));
        return flows;
    }

    private double[] visits() {
        double[] visits = new double[inflow.length];
        Deque<StopBalance> lastFirst = new ArrayDeque<>();
        PriorityQueue<Candidate> queue =
                new PriorityQueue<>(Comparator.comparingLong(Candidate::fill).thenComparingInt(Candidate::stop));
        IntStream.range(0, inflow.length).forEach(stop -> queue.add(candidate(stop)));
        boolean iterated = false;
        while (!queue.isEmpty()) {
            Candidate queued = queue.remove();
            Candidate now = candidate(queued.stop());
            if (now.fill() > queued.fill()) {
                queue.add(now);
                continue;
            }
            if (!iterated && now.fill() > HEAVY_FILL && queue.size() > LARGE_CORE) {
                iterated = true;
                if (TrafficIteration.solve(core(), visits)) {
                    break;
                }
            }
            lastFirst.push(eliminate(now.stop()));
        }
        lastFirst.forEach(each -> visits[each.stop()] = each.visitsGiven(visits));
        return visits;
    }

    private List<StopBalance> core() {
        return IntStream.range(0, inflow.length)
                .filter(stop -> !eliminated[stop])
                .mapToObj(this::balance)
                .toList();
    }

    private Candidate candidate(int stop) {
        return new Candidate(stop, (long) inCount[stop] * outCount[stop]);
    }

    private StopBalance balance(int stop) {
        int[] from = remaining(in[stop]);
        double leaving = exit[stop]
                + Arrays.stream(remaining(out[stop])).mapToDouble(out[stop]::of).sum();
        return new StopBalance(
                stop,
                inflow[stop],
                from,
                Arrays.stream(from).mapToDouble(each -> out[each].of(stop)).toArray(),
                leaving,
                exit[stop]);
    }

    private StopBalance eliminate(int stop) {
        StopBalance balance = balance(stop);
        eliminated[stop] = true;
        int[] onward = remaining(out[stop]);
        double[] chances = Arrays.stream(onward).mapToDouble(out[stop]::of).toArray();
        for (int k = 0; k < onward.length; k++) {
            inCount[onward[k]]--;
            inflow[onward[k]] += inflow[stop] * chances[k] / balance.leaving();
        }
        for (int i = 0; i < balance.from().length; i++) {
            int from = balance.from()[i];
            double entering = balance.chances()[i];
            outCount[from]--;
            exit[from] += entering * exit[stop] / balance.leaving();
            for (int k = 0; k < onward.length; k++) {
                add(from, onward[k], entering * chances[k] / balance.leaving());
            }
        }
        return balance;
    }

    private int[] remaining(Chances stops) {
        IntStream.Builder left = IntStream.builder();
        stops.forEach((stop, chance) -> left.add(stop));
        return left.build().filter(stop -> !eliminated[stop]).toArray();
    }

    /** A loop onto the same stop is left out: it is what the other chances leave. */
    private void add(int from, int to, double chance) {
        if (from != to && out[from].add(to, chance)) {
            in[to].add(from, 0);
            outCount[from]++;
            inCount[to]++;
        }
    }
}
