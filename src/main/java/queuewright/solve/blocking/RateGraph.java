package queuewright.solve.blocking;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** A Markov chain from which states can be removed without subtracting, as in Grassmann, Taksar and Heyman's method. */
final class RateGraph {
    private final Map<Integer, Map<Integer, Double>> out = new HashMap<>();
    private final Map<Integer, Set<Integer>> into = new HashMap<>();

    void add(int from, int to, double rate) {
        out.computeIfAbsent(from, absent -> new TreeMap<>()).merge(to, rate, Double::sum);
        into.computeIfAbsent(to, absent -> new TreeSet<>()).add(from);
    }

    Map<Integer, Double> from(int state) {
        return out.getOrDefault(state, Map.of());
    }

    /** Leads the ways into a state straight on. Returns its weight as a multiple of those of the states that remain. */
    Map<Integer, Double> bypass(int state) {
        Map<Integer, Double> onward = new TreeMap<>(from(state));
        onward.remove(state);
        out.remove(state);
        double leaving =
                onward.values().stream().mapToDouble(Double::doubleValue).sum();
        Map<Integer, Double> shares = new TreeMap<>();
        for (int source : into.getOrDefault(state, Set.of())) {
            Map<Integer, Double> ways = out.get(source);
            Double rate = ways == null ? null : ways.remove(state);
            if (rate != null) {
                shares.put(source, rate / leaving);
                onward.forEach((to, next) -> add(source, to, rate * (next / leaving)));
            }
        }
        return shares;
    }

    /** The stationary weights of an irreducible chain of the states 0 to count − 1. It uses the graph up. */
    double[] stationary(int count) {
        Deque<Map<Integer, Double>> shares = new ArrayDeque<>();
        for (int state = count - 1; state > 0; state--) {
            shares.push(bypass(state));
        }
        double[] weights = new double[count];
        weights[0] = 1;
        for (int state = 1; state < count; state++) {
            for (Map.Entry<Integer, Double> share : shares.pop().entrySet()) {
                weights[state] += weights[share.getKey()] * share.getValue();
            }
        }
        return weights;
    }
}
