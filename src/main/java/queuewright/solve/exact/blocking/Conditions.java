package queuewright.solve.exact.blocking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;

/**
 * Which of Mecklenburg's product forms a network has, if any.
 *
 * @param stops with the visits that the product form takes
 * @param moves null unless a refused job repeats its service
 * @param form for the summary
 */
record Conditions(List<ClassAtCenter> stops, @Nullable Moves moves, String form, List<Obstacle> obstacles) {
    static Conditions of(Network network) {
        List<CompiledResource> limits = network.fillableResources();
        List<ClassAtCenter> stops = ClassAtCenter.all(network, limits);
        List<Obstacle> obstacles = general(network);
        if (obstacles.isEmpty()) {
            obstacles = ImmediateFeedback.obstacles(network, stops);
        }
        if (!obstacles.isEmpty() || !network.has(Feature.REPEATED_SERVICE) || stops.isEmpty()) {
            return new Conditions(stops, null, limits.isEmpty() ? "no limit can be reached" : "skipping", obstacles);
        }
        Moves moves = Moves.of(network, stops);
        Optional<Obstacle> imbalance = moves.imbalance();
        if (imbalance.isEmpty()) {
            return new Conditions(stops, moves, "blocking with reversible routing", List.of());
        }
        return Holes.stops(
                        moves,
                        limits.stream().mapToInt(CompiledResource::capacity).toArray())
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
        for (CompiledNode center : network.centers()) {
            for (CompiledClass each : network.classesAt(center.index())) {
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
    boolean statesConnect(ConvolutionIndex tally, Progress progress) {
        Moves routes = moves;
        // A job that skips passes what is full, so it gets to every stop of its chain that has room.
        IrreducibilityProof drainage = new IrreducibilityProof(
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
