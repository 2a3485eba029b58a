package queuewright.solve.exact.blocking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import queuewright.model.words.Numbers;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/** The chances of moving from each stop to the next, with the routers between them taken out. Stops go by index. */
record Moves(List<ClassAtCenter> stops, List<Map<Integer, Double>> chances) {
    /** Flows that differ by less than this part of themselves differ by rounding. */
    private static final double ROUNDING = 1e-11;

    static Moves of(Network network, List<ClassAtCenter> stops) {
        Map<ClassAtNode, Integer> indexes = new LinkedHashMap<>();
        stops.forEach(stop -> indexes.put(new ClassAtNode(stop.center().index(), stop.jobClass()), indexes.size()));
        List<Map<Integer, Double>> chances = new ArrayList<>();
        for (ClassAtNode from : indexes.keySet()) {
            Map<Integer, Double> onward = new TreeMap<>();
            from.next(network)
                    .forEach((to, chance) ->
                            Optional.ofNullable(indexes.get(to)).ifPresent(stop -> onward.put(stop, chance)));
            chances.add(onward);
        }
        return new Moves(stops, chances);
    }

    /**
     * Where Mecklenburg's condition 5.52 fails: a stop must get as much flow from the stops that are closed to it as it
     * would send there. Stops with the same needs close together. Reversible routing is the case in which each pair of
     * stops balances.
     */
    Optional<Obstacle> imbalance() {
        Map<Border, double[]> flows = new LinkedHashMap<>();
        Map<Border, ClassAtCenter> across = new HashMap<>();
        for (int v = 0; v < stops.size(); v++) {
            for (Map.Entry<Integer, Double> move : chances.get(v).entrySet()) {
                int[] ends = {v, move.getKey()};
                for (int side = 0; side < 2; side++) {
                    ClassAtCenter other = stops.get(ends[1 - side]);
                    if (stops.get(ends[side]).needsLessThan(other)) {
                        Border border = new Border(ends[side], other.needs());
                        flows.computeIfAbsent(border, absent -> new double[2])[side] +=
                                stops.get(v).visits() * move.getValue();
                        across.putIfAbsent(border, other);
                    }
                }
            }
        }
        return flows.entrySet().stream()
                .filter(each -> Math.abs(each.getValue()[0] - each.getValue()[1]) > ROUNDING * each.getValue()[0])
                .findFirst()
                .map(each -> unbalanced(
                        stops.get(each.getKey().stop()),
                        Objects.requireNonNull(across.get(each.getKey())),
                        each.getValue()));
    }

    private static Obstacle unbalanced(ClassAtCenter from, ClassAtCenter to, double[] flows) {
        return new Obstacle(
                to.center().element(),
                "The routing is not reversible: per cycle, " + Numbers.brief(flows[0]) + " moves lead from "
                        + from.center().name() + " to " + to.center().name() + ", which can be full, and "
                        + Numbers.brief(flows[1]) + " lead back.",
                "The Markov chain needs no such condition.");
    }

    private record Border(int stop, List<Integer> needs) {}
}
