package queuewright.network;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Solves x = s + xP by eliminating the least connected stop first. As in the Grassmann-Taksar-Heyman algorithm nothing
 * is subtracted, so a loop that is left once in 10¹² rounds costs no digits.
 */
final class TrafficEquations {
    private final List<Map<Integer, Double>> out = new ArrayList<>();
    private final List<Map<Integer, Double>> in = new ArrayList<>();
    private final double[] inflow;
    private final double[] exit;
    private final double[] leaving;

    private record Candidate(int stop, long fill) {}

    private TrafficEquations(FlowGraph graph, double[] starts, int end) {
        inflow = starts.clone();
        exit = new double[starts.length];
        leaving = new double[starts.length];
        for (int stop = 0; stop < starts.length; stop++) {
            out.add(new HashMap<>());
            in.add(new HashMap<>());
        }
        for (int stop = 0; stop < starts.length; stop++) {
            exit[stop] = graph.edges(stop).isEmpty() ? 1 : 0;
            for (FlowGraph.Edge edge : graph.edges(stop)) {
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
        TrafficEquations equations = new TrafficEquations(graph, starts, end);
        double[] visits = new double[starts.length];
        for (int stop : equations.eliminateAll()) {
            double sum = equations.inflow[stop];
            for (Map.Entry<Integer, Double> edge : equations.in.get(stop).entrySet()) {
                sum += visits[edge.getKey()] * edge.getValue();
            }
            visits[stop] = sum / equations.leaving[stop];
        }
        return visits;
    }

    /** Returns the stops, the last eliminated first. */
    private Deque<Integer> eliminateAll() {
        Deque<Integer> order = new ArrayDeque<>();
        PriorityQueue<Candidate> queue =
                new PriorityQueue<>(Comparator.comparingLong(Candidate::fill).thenComparingInt(Candidate::stop));
        IntStream.range(0, inflow.length).forEach(stop -> queue.add(candidate(stop)));
        while (!queue.isEmpty()) {
            Candidate queued = queue.remove();
            Candidate now = candidate(queued.stop());
            if (now.fill() > queued.fill()) {
                queue.add(now);
            } else {
                eliminate(now.stop());
                order.push(now.stop());
            }
        }
        return order;
    }

    private Candidate candidate(int stop) {
        return new Candidate(stop, (long) in.get(stop).size() * out.get(stop).size());
    }

    private void eliminate(int stop) {
        Map<Integer, Double> onward = out.get(stop);
        double total = exit[stop]
                + onward.values().stream().mapToDouble(Double::doubleValue).sum();
        leaving[stop] = total;
        onward.forEach((to, chance) -> {
            in.get(to).remove(stop);
            inflow[to] += inflow[stop] * chance / total;
        });
        in.get(stop).forEach((from, entering) -> {
            out.get(from).remove(stop);
            exit[from] += entering * exit[stop] / total;
            onward.forEach((to, chance) -> add(from, to, entering * chance / total));
        });
    }

    /** A loop onto the same stop is left out: it is what the other chances leave. */
    private void add(int from, int to, double chance) {
        if (from != to) {
            in.get(to).put(from, out.get(from).merge(to, chance, Double::sum));
        }
    }
}
