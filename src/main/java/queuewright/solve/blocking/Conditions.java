package queuewright.solve.blocking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.network.CustomerClass;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Pool;
import queuewright.network.Station;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;

/**
 * Which of Mecklenburg's product forms a network has, if any.
 *
 * @param stops with the visits that the product form takes
 * @param moves null unless a refused job repeats its service
 * @param form for the summary
 */
record Conditions(List<Stop> stops, @Nullable Moves moves, String form, List<Obstacle> obstacles) {
    static List<Pool> limits(Network network) {
        return network.pools().stream().filter(network::canFill).toList();
    }

    static Conditions of(Network network) {
        List<Pool> limits = limits(network);
        List<Stop> stops = Stop.all(network, limits);
        List<Obstacle> obstacles = general(network);
        if (obstacles.isEmpty()) {
            obstacles = QuickReturns.obstacles(network, stops);
        }
        if (!obstacles.isEmpty() || !network.has(Feature.REPEATED_SERVICE) || stops.isEmpty()) {
            return new Conditions(stops, null, limits.isEmpty() ? "no limit can be reached" : "skipping", obstacles);
        }
        Moves moves = Moves.of(network, stops);
        Optional<Obstacle> imbalance = moves.imbalance();
        if (imbalance.isEmpty()) {
            return new Conditions(stops, moves, "blocking with reversible routing", List.of());
        }
        return Holes.stops(moves, limits.stream().mapToInt(Pool::capacity).toArray())
                .map(dual -> new Conditions(dual, moves, "blocking in a completely constrained network", List.of()))
                .orElseGet(() -> new Conditions(stops, moves, "", List.of(imbalance.get())));
    }

    private static List<Obstacle> general(Network network) {
        List<Obstacle> obstacles = new ArrayList<>();
        if (network.has(Feature.SKIPPING)) {
            network.uses().stream()
                    .filter(use -> use.feature() == Feature.REPEATED_SERVICE)
                    .forEach(use -> obstacles.add(new Obstacle(
                            use.element(),
                            use.sentence(),
                            "It makes jobs repeat, while another limit makes them skip.")));
        }
        for (Station center : network.centers()) {
            for (CustomerClass each : network.classesAt(center.index())) {
                String subject = "Class " + each.name();
                if (center.time(each.index()).mean() == 0) {
                    obstacles.add(new Obstacle(center.element(), subject + " takes no time at " + center.name() + "."));
                } else if (network.visits(center.index(), each.index()) == 0) {
                    obstacles.add(new Obstacle(
                            center.element(), subject + " is at " + center.name() + " only at the start."));
                }
            }
        }
        return obstacles;
    }

    /** Whether every feasible state can be shown to lead to every other. */
    boolean statesConnect(Tally tally, Progress progress) {
        Moves routes = moves;
        // A job that skips passes what is full, so it gets to every stop of its chain that has room.
        Drainage drainage = new Drainage(
                stops,
                v -> routes == null
                        ? IntStream.range(0, stops.size())
                                .filter(u -> stops.get(u).chain().index()
                                        == stops.get(v).chain().index())
                        : routes.chances().get(v).keySet().stream().mapToInt(Integer::intValue));
        return stops.isEmpty()
                || Holes.haveOwnLimitsOnly(stops)
                || drainage.succeeds()
                || (stops.stream().noneMatch(drainage::isStacked)
                        && StateSearch.allConnected(drainage, tally, progress));
    }
}
