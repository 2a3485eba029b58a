package queuewright.solve.exact.blocking;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;

/**
 * A job that comes straight back to its center lands before the freed server chooses, so under last come, first served
 * or random order it can be chosen again. That favours the classes that come back most, and the product form is lost.
 */
final class ImmediateFeedback {
    private ImmediateFeedback() {}

    static List<Obstacle> obstacles(Network network, List<ClassAtCenter> stops) {
        Map<Integer, Long> classes = stops.stream()
                .collect(Collectors.groupingBy(stop -> stop.center().index(), Collectors.counting()));
        int[] exposed = IntStream.range(0, stops.size())
                .filter(v -> choosesNewcomers(stops.get(v).center())
                        && classes.getOrDefault(stops.get(v).center().index(), 0L) > 1)
                .toArray();
        if (exposed.length == 0) {
            return List.of();
        }
        Moves moves = Moves.of(network, stops);
        boolean skipping = network.has(Feature.SKIPPING);
        return Arrays.stream(exposed)
                .filter(v -> canReturn(moves, v, skipping))
                .mapToObj(v -> stops.get(v).center())
                .map(center -> new Obstacle(
                        center.element(),
                        "A job can come straight back to " + center.name()
                                + " and be served before those of other classes.",
                        "Under first come, first served it could not."))
                .distinct()
                .toList();
    }

    private static boolean choosesNewcomers(CompiledNode center) {
        return center.discipline() == Discipline.LCFS || center.discipline() == Discipline.SIRO;
    }

    /** By an arc, by being refused, or by skipping all that lies between. */
    private static boolean canReturn(Moves moves, int start, boolean skipping) {
        ClassAtCenter origin = moves.stops().get(start);
        Set<Integer> seen = new HashSet<>();
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            for (int next : moves.chances().get(open.pop()).keySet()) {
                ClassAtCenter stop = moves.stops().get(next);
                boolean refusable = origin.needsLessThan(stop);
                if (stop.center().index() == origin.center().index() || (refusable && !skipping)) {
                    return true;
                }
                if (refusable && seen.add(next)) {
                    open.push(next);
                }
            }
        }
        return false;
    }
}
