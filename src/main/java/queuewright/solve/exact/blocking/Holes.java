package queuewright.solve.exact.blocking;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import queuewright.network.CompiledNode;
import queuewright.numerics.Elimination;

/**
 * Mecklenburg's completely constrained network (Corollary 5.3.3): one class, with so few free places that all of them
 * fit into any one center. The free places then move against the jobs and never block each other, so they form a
 * separable network, whatever the routing.
 */
final class Holes {
    private Holes() {}

    /** The stops with the visits of his equation 5.38; empty if the network is not of this kind. */
    static Optional<List<ClassAtCenter>> stops(Moves moves, int[] capacity) {
        List<ClassAtCenter> stops = moves.stops();
        if (!haveOwnLimitsOnly(stops)
                || stops.stream().anyMatch(stop -> stop.isFree() || !stop.time().isMemoryless())) {
            return Optional.empty();
        }
        int[] room = stops.stream().mapToInt(stop -> room(stop, capacity)).toArray();
        double holes = Arrays.stream(room).asDoubleStream().sum()
                - stops.get(0).chain().population();
        double[] rate = new double[room.length];
        Elimination against = new Elimination(room.length);
        for (int i = 0; i < room.length; i++) {
            CompiledNode center = stops.get(i).center();
            double full = center.rateAt(room[i]);
            int fewest = (int) Math.max(1, room[i] - holes);
            int end = Math.min(room[i], center.levelsOffAt());
            if (holes > room[i] || full == 0 || IntStream.range(fewest, end).anyMatch(n -> center.rateAt(n) != full)) {
                return Optional.empty();
            }
            rate[i] = full / stops.get(i).time().mean();
            for (Map.Entry<Integer, Double> move : moves.chances().get(i).entrySet()) {
                against.add(move.getKey(), i, rate[i] * move.getValue());
            }
        }
        double[] weight = against.stationary(0);
        return Optional.of(IntStream.range(0, room.length)
                .mapToObj(i -> stops.get(i).withVisits(rate[i] / weight[i]))
                .toList());
    }

    /** Whether there is one class, and no limit is shared by two centers. */
    static boolean haveOwnLimitsOnly(List<ClassAtCenter> stops) {
        return stops.stream().map(ClassAtCenter::jobClass).distinct().count() == 1
                && IntStream.range(0, stops.get(0).needs().size())
                        .allMatch(p -> stops.stream()
                                        .filter(stop -> stop.needs().get(p) > 0)
                                        .count()
                                <= 1);
    }

    private static int room(ClassAtCenter stop, int[] capacity) {
        return IntStream.range(0, capacity.length)
                .filter(p -> stop.needs().get(p) > 0)
                .map(p -> capacity[p] / stop.needs().get(p))
                .min()
                .orElseThrow();
    }
}
