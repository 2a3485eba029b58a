package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Walk;

/** The cycles of resources in which a job that has units of one may have to wait for the next. Every deadlock fills one. */
final class BlockingCycles {
    /** Shared out among the resources, so that a very large model is searched for its short cycles only. */
    private static final int MOST_STEPS = 2_000_000;

    private static final int FEWEST_STEPS_EACH = 50;

    private final Network network;
    private final List<List<CompiledResource>> resourcesAt = new ArrayList<>();
    private final List<Set<CompiledResource>> awaited = new ArrayList<>();
    private final List<CompiledResource> ofForks = new ArrayList<>();

    /** A node as a class comes to it. */
    record Stop(CompiledNode node, int jobClass) {}

    private record Way(
            CompiledResource last, double places, @Nullable Way before) {}

    BlockingCycles(Network network) {
        this.network = network;
        network.nodes().forEach(node -> resourcesAt.add(new ArrayList<>(0)));
        for (CompiledResource resource : network.resources()) {
            awaited.add(new LinkedHashSet<>());
            if (network.canFill(resource)) {
                IntStream.of(resource.centers()).forEach(k -> resourcesAt.get(k).add(resource));
                if (network.coversFork(resource)) {
                    ofForks.add(resource);
                }
            }
        }
        for (CompiledNode node : network.nodes()) {
            if (node.type() != NodeType.ROUTER) {
                network.classesAt(node.index()).forEach(each -> connect(new Stop(node, each.index())));
            }
        }
    }

    /** For each resource, the cycle through it that the fewest jobs fill, if there are that many; the smallest first. */
    List<Set<CompiledResource>> smallest() {
        boolean counted = !network.has(Feature.OPEN_CLASS) && !network.has(Feature.FORK_JOIN);
        return network.resources().stream()
                .flatMap(resource -> through(resource).stream())
                .distinct()
                .filter(cycle -> !counted
                        || places(cycle.stream()
                                        .filter(CompiledResource::isOwnCapacity)
                                        .toList())
                                <= network.population())
                .sorted(Comparator.comparingDouble(BlockingCycles::places))
                .toList();
    }

    /** The fewest jobs that fill each of these resources, together. */
    static double places(Iterable<CompiledResource> resources) {
        double places = 0;
        for (CompiledResource resource : resources) {
            places += IntStream.range(0, resource.demand().length)
                    .filter(r -> resource.demand()[r] > 0)
                    .map(r -> Math.max(1, resource.room(r) / resource.demand()[r]))
                    .min()
                    .orElse(1);
        }
        return places;
    }

    /** Where a job may come next, past routers, and past the centers that it may skip. */
    List<Stop> next(Stop from) {
        return Walk.reach(
                        onward(from),
                        to -> to.node.type() == NodeType.ROUTER || meets(to, WhenFull.SKIP)
                                ? onward(to)
                                : Stream.empty())
                .stream()
                .filter(to -> to.node.type() != NodeType.ROUTER)
                .toList();
    }

    private Stream<Stop> onward(Stop from) {
        return network.branches(from.node.index(), from.jobClass)
                .map(branch -> new Stop(network.node(branch.to()), branch.jobClass()));
    }

    /** The resources that can fill, and of which a job has units there. */
    List<CompiledResource> needed(Stop stop) {
        return resourcesAt.get(stop.node.index()).stream()
                .filter(resource -> resource.demand()[stop.jobClass] > 0)
                .toList();
    }

    private boolean meets(Stop stop, WhenFull rule) {
        return needed(stop).stream().anyMatch(resource -> resource.whenFull()[stop.jobClass] == rule);
    }

    private void connect(Stop from) {
        List<CompiledResource> held = needed(from);
        List<Stop> next = next(from);
        // A job that repeats its service chooses its way again.
        boolean noWayOut = next.stream().allMatch(to -> meets(to, WhenFull.REPEAT));
        for (Stop to : next) {
            List<CompiledResource> needed = needed(to);
            for (CompiledResource wanted : needed) {
                WhenFull rule = wanted.whenFull()[to.jobClass];
                boolean lacks = !held.contains(wanted)
                        || wanted.demand()[to.jobClass] > wanted.demand()[from.jobClass]
                        || (wanted.limitsClasses() && to.jobClass != from.jobClass);
                if (!lacks || rule == WhenFull.DROP || rule == WhenFull.SKIP) {
                    continue;
                }
                if (!ofForks.isEmpty() && (servesCopies(from.node) || servesCopies(to.node))) {
                    // A forked job keeps its units for as long as its copies are held up.
                    ofForks.forEach(kept -> awaited.get(kept.index()).add(wanted));
                }
                // A waiting job keeps what it still needs, and the resources that are taken earlier.
                needed.stream()
                        .filter(kept -> kept.index() < wanted.index() || held.contains(kept))
                        .forEach(kept -> awaited.get(kept.index()).add(wanted));
                if (rule == WhenFull.HOLD || (rule == WhenFull.REPEAT && noWayOut)) {
                    // One that stays keeps its server too, and with it the units of the jobs in line.
                    resourcesAt
                            .get(from.node.index())
                            .forEach(kept -> awaited.get(kept.index()).add(wanted));
                }
            }
        }
    }

    private boolean servesCopies(CompiledNode node) {
        return node.isCenter()
                && IntStream.range(0, network.classes().size()).anyMatch(r -> network.isForked(node.index(), r));
    }

    /** By Dijkstra's search. */
    private Optional<Set<CompiledResource>> through(CompiledResource start) {
        PriorityQueue<Way> open = new PriorityQueue<>(Comparator.comparingDouble(Way::places));
        BitSet seen = new BitSet();
        open.add(new Way(start, 0, null));
        for (int steps = Math.max(FEWEST_STEPS_EACH, MOST_STEPS / awaited.size());
                steps > 0 && !open.isEmpty();
                steps--) {
            Way way = open.remove();
            if (way.last.index() == start.index() && way.before != null) {
                Set<CompiledResource> cycle = new LinkedHashSet<>();
                for (Way at = way; at != null; at = at.before) {
                    cycle.add(at.last);
                }
                return Optional.of(cycle);
            }
            if (!seen.get(way.last.index())) {
                seen.set(way.last.index());
                awaited.get(way.last.index())
                        .forEach(next -> open.add(new Way(next, way.places + places(List.of(next)), way)));
            }
        }
        return Optional.empty();
    }
}
