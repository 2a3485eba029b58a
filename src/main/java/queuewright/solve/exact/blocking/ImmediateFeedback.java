package queuewright.solve.exact.blocking;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Walk;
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
                .filter(v -> stops.get(v).center().discipline().choosesNewcomers()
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

    /** By an arc, by being refused, or by skipping all that lies between. */
    private static boolean canReturn(Moves moves, int start, boolean skipping) {
        ClassAtCenter origin = moves.stops().get(start);
        IntPredicate refusable = v -> origin.needsLessThan(moves.stops().get(v));
        return Walk.reach(
                        moves.chances().get(start).keySet().stream(),
                        v -> refusable.test(v) ? moves.chances().get(v).keySet().stream() : Stream.empty())
                .stream()
                .anyMatch(v ->
                        moves.stops().get(v).center().index() == origin.center().index()
                                || (refusable.test(v) && !skipping));
    }
}
