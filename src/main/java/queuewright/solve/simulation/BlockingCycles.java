package queuewright.solve.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.RouteBranch;

/** The cycles of pools in which a job that has units of one may have to wait for the next. Every deadlock fills one. */
final class BlockingCycles {
    /** Shared out among the pools, so that a very large model is searched for its short cycles only. */
    private static final int MOST_STEPS = 2_000_000;

    private static final int FEWEST_STEPS_EACH = 50;

    private final Network network;
    private final List<List<CompiledResource>> poolsAt = new ArrayList<>();
    private final List<Set<CompiledResource>> awaited = new ArrayList<>();
    private final List<CompiledResource> ofForks = new ArrayList<>();

    /** A station as a class comes to it. */
    record Stop(CompiledNode station, int jobClass) {}

    private record Way(
            CompiledResource last, double places, @Nullable Way before) {}

    BlockingCycles(Network network) {
        this.network = network;
        network.stations().forEach(station -> poolsAt.add(new ArrayList<>(0)));
        for (CompiledResource pool : network.pools()) {
            awaited.add(new LinkedHashSet<>());
            if (network.canFill(pool)) {
                IntStream.of(pool.centers()).forEach(k -> poolsAt.get(k).add(pool));
                if (network.coversFork(pool)) {
                    ofForks.add(pool);
                }
            }
        }
        for (CompiledNode station : network.stations()) {
            if (station.type() != NodeType.ROUTER) {
                network.classesAt(station.index()).forEach(each -> connect(new Stop(station, each.index())));
            }
        }
    }

    /** For each pool, the cycle through it that the fewest jobs fill, if there are that many; the smallest first. */
    List<Set<CompiledResource>> smallest() {
        boolean counted = !network.has(Feature.OPEN_CLASS) && !network.has(Feature.FORK_JOIN);
        return network.pools().stream()
                .flatMap(pool -> through(pool).stream())
                .distinct()
                .filter(cycle -> !counted
                        || places(cycle.stream()
                                        .filter(CompiledResource::isOwnCapacity)
                                        .toList())
                                <= network.population())
                .sorted(Comparator.comparingDouble(BlockingCycles::places))
                .toList();
    }

    /** The fewest jobs that fill each of these pools, together. */
    static double places(Iterable<CompiledResource> pools) {
        double places = 0;
        for (CompiledResource pool : pools) {
            places += IntStream.range(0, pool.demand().length)
                    .filter(r -> pool.demand()[r] > 0)
                    .map(r -> Math.max(1, pool.room(r) / pool.demand()[r]))
                    .min()
                    .orElse(1);
        }
        return places;
    }

    /** Where a job may come next, past routers, and past the centers that it may skip. */
    Set<Stop> next(Stop from) {
        Set<Stop> seen = new HashSet<>();
        Set<Stop> next = new LinkedHashSet<>();
        Deque<Stop> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            Stop at = open.pop();
            for (RouteBranch branch :
                    network.route(at.station.index(), at.jobClass).branches()) {
                Stop to = new Stop(network.station(branch.to()), branch.jobClass());
                boolean router = to.station.type() == NodeType.ROUTER;
                if ((router || meets(to, WhenFull.SKIP)) && seen.add(to)) {
                    open.add(to);
                }
                if (!router) {
                    next.add(to);
                }
            }
        }
        return next;
    }

    /** The pools that can fill, and of which a job has units there. */
    List<CompiledResource> needed(Stop stop) {
        return poolsAt.get(stop.station.index()).stream()
                .filter(pool -> pool.demand()[stop.jobClass] > 0)
                .toList();
    }

    private boolean meets(Stop stop, WhenFull rule) {
        return needed(stop).stream().anyMatch(pool -> pool.whenFull()[stop.jobClass] == rule);
    }

    private void connect(Stop from) {
        List<CompiledResource> held = needed(from);
        Set<Stop> next = next(from);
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
                if (!ofForks.isEmpty() && (servesCopies(from.station) || servesCopies(to.station))) {
                    // A forked job keeps its units for as long as its copies are held up.
                    ofForks.forEach(kept -> awaited.get(kept.index()).add(wanted));
                }
                // A waiting job keeps what it still needs, and the pools that are taken earlier.
                needed.stream()
                        .filter(kept -> kept.index() < wanted.index() || held.contains(kept))
                        .forEach(kept -> awaited.get(kept.index()).add(wanted));
                if (rule == WhenFull.HOLD || (rule == WhenFull.REPEAT && noWayOut)) {
                    // One that stays keeps its server too, and with it the units of the jobs in line.
                    poolsAt.get(from.station.index())
                            .forEach(kept -> awaited.get(kept.index()).add(wanted));
                }
            }
        }
    }

    private boolean servesCopies(CompiledNode station) {
        return station.isCenter()
                && IntStream.range(0, network.classes().size()).anyMatch(r -> network.isForked(station.index(), r));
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
