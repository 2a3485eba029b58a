package queuewright.solve.stability;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.WhenFull;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.CompiledTimeout;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.StateFunction;
import queuewright.network.Time;
import queuewright.network.servers.Orbit;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;

/**
 * Lower bounds on the part of the arriving jobs that each center keeps, for {@link Saturation}. Tables go by node,
 * then class.
 */
final class Losses {
    /** A birth-death queue is cut off here, which can only lose more jobs. */
    private static final int LONGEST_QUEUE = 100_000;

    private static final int EVERY_COUNT_UP_TO = 1000;

    /** The part that must be served there, however long its queue is. */
    final double[][] kept;

    /** The part that goes on, in a steady state. */
    final double[][] passed;

    private final Network network;
    private final List<List<CompiledResource>> resourcesAt = new ArrayList<>();

    Losses(Network network) {
        this.network = network;
        kept = RoutedFlows.filled(network, 1);
        passed = RoutedFlows.filled(network, 1);
        network.nodes().forEach(node -> resourcesAt.add(new ArrayList<>(0)));
        network.resources()
                .forEach(resource -> IntStream.of(resource.centers())
                        .forEach(center -> resourcesAt.get(center).add(resource)));
        if (Saturation.flowsAreKnown(network)) {
            return;
        }
        BitSet notPoisson = notPoisson();
        for (CompiledNode center : network.nodes()) {
            int k = center.index();
            List<CompiledClass> visitors = network.classesAt(k);
            visitors.forEach(each -> bound(center, each.index()));
            if (center.isCenter()
                    && !notPoisson.get(k)
                    && visitors.stream().anyMatch(each -> passed[k][each.index()] < 1)
                    && isBirthDeath(center, visitors)) {
                double served = servedPart(center, visitors);
                visitors.forEach(each -> passed[k][each.index()] = served);
            }
        }
    }

    List<CompiledResource> resourcesAt(int center) {
        return resourcesAt.get(center);
    }

    /** Whether a center serves all of its jobs, and each one's class is independent of those before it. */
    boolean drawsClassesAt(CompiledNode center) {
        return center.discipline() == Discipline.FCFS
                && network.classesAt(center.index()).size() > 1
                && Saturation.flowsAreKnown(network)
                && center.balancing().rule() == Routing.RANDOM
                && network.resources().stream().noneMatch(resource -> resource.covers(center.index()))
                && !notPoisson().get(center.index());
    }

    /** The counts of jobs at which a function of the state is tried: all small ones, then in steps of 2%. */
    static DoubleStream counts(StateFunction function, double first, double most) {
        boolean levels = function.levelsOffAt() != StateFunction.NEVER;
        double last = Math.min(most, levels ? Math.max(first, function.levelsOffAt()) : Saturation.VERY_MANY);
        return DoubleStream.concat(
                DoubleStream.iterate(
                        first, n -> n < last, n -> levels || n < EVERY_COUNT_UP_TO ? n + 1 : Math.ceil(1.02 * n)),
                DoubleStream.of(last, most));
    }

    private void bound(CompiledNode center, int r) {
        int k = center.index();
        if (Orbit.of(network, center, r).isPresent() && !meets(k, r, WhenFull.SKIP) && !meets(k, r, WhenFull.REPEAT)) {
            // Every job comes back until it is served.
            return;
        }
        StateFunction balking = network.balks(center, r) ? center.balkingOf(r) : null;
        double stays = balking == null
                ? 1
                : balking.isJoint()
                        ? 0
                        : 1
                                - counts(balking, 0, Saturation.VERY_MANY)
                                        .map(n -> balking.at(n, Formula.NO_JOBS))
                                        .max()
                                        .orElseThrow();
        boolean lost = network.givesUp(center, r) || meets(k, r, WhenFull.DROP) || meets(k, r, WhenFull.REPEAT);
        passed[k][r] = lost || !(stays > 0) ? 0 : Math.min(1, stays);
        kept[k][r] = meets(k, r, WhenFull.SKIP) ? 0 : passed[k][r];
        List<CompiledTimeout> around = network.timeoutsAt(k).stream()
                .filter(CompiledTimeout::leavesOrphans)
                .toList();
        if (!around.isEmpty()
                && after(IntStream.of(k), this::isRouter).stream()
                        .anyMatch(next -> !isRouter(next) && !around.stream().allMatch(each -> each.covers(next)))) {
            // The work gets done, but all of it may be for orphans, which go no further.
            passed[k][r] = 0;
        }
    }

    private boolean isImpatient(CompiledNode center) {
        return network.patience(center).isPresent();
    }

    private boolean meets(int center, int r, WhenFull rule) {
        return resourcesAt(center).stream().anyMatch(resource -> resource.bounds(r) && resource.whenFull()[r] == rule);
    }

    /** The nodes that get jobs in any other way than as Poisson arrivals, split at random. */
    private BitSet notPoisson() {
        IntStream sources = network.inflows().stream()
                .filter(inflow -> !inflow.arrivals().isPoisson() || network.stalls(inflow.source()))
                .mapToInt(inflow -> inflow.source());
        IntStream others = IntStream.range(0, resourcesAt.size())
                .filter(k -> network.isLossRouter(network.node(k))
                        || !(isRouter(k) || network.node(k).type() == NodeType.SOURCE)
                        || routes(k)
                                .anyMatch(route -> route.dependsOnState() || route.routing() != Routing.PROBABILITY));
        return after(IntStream.concat(sources, others), this::isRouter);
    }

    /** The nodes that jobs come to next from these, and on from those that they {@code pass}. */
    private BitSet after(IntStream nodes, IntPredicate pass) {
        BitSet found = new BitSet();
        Walk.reach(nodes.boxed().flatMap(this::next), to -> pass.test(to) ? next(to) : Stream.empty())
                .forEach(found::set);
        return found;
    }

    private Stream<Integer> next(int node) {
        return routes(node).flatMap(route -> Stream.of(route.branches())).map(RouteBranch::to);
    }

    private Stream<Route> routes(int node) {
        return network.classesAt(node).stream().map(each -> network.route(node, each.index()));
    }

    private boolean isRouter(int node) {
        return network.node(node).type() == NodeType.ROUTER;
    }

    private boolean isBirthDeath(CompiledNode center, List<CompiledClass> visitors) {
        int k = center.index();
        int first = visitors.get(0).index();
        StateFunction balking = center.balkingOf(first);
        boolean memoryless = visitors.stream()
                .map(each -> center.time(each.index()))
                .allMatch(time -> time instanceof Time.Exponential && time.equals(center.time(first)));
        boolean insensitive = (center.isSymmetric() || room(k) <= center.servers())
                && visitors.stream().noneMatch(each -> center.time(each.index()).isCorrelated());
        boolean neverHeld = after(IntStream.of(k), this::isRouter).stream()
                .allMatch(next -> resourcesAt(next).stream()
                        .flatMap(resource -> Stream.of(resource.whenFull()))
                        .allMatch(rule -> rule == WhenFull.WAIT || rule == WhenFull.DROP));
        return (memoryless || insensitive)
                && neverHeld
                && center.replicas() == 1
                && center.staff() == null
                && network.timeoutsAt(k).isEmpty()
                && !center.speedAtStart()
                && (center.speed().isConstant() || (!center.speed().isJoint() && room(k) <= LONGEST_QUEUE))
                && (balking == null || !balking.isJoint())
                && (!isImpatient(center)
                        || (memoryless && network.patience(center).orElseThrow() instanceof Time.Exponential))
                && (visitors.size() == 1 || (center.balking() == null && !isImpatient(center)))
                && resourcesAt(k).stream()
                        .allMatch(resource -> resource.isOwnCapacity()
                                && !resource.limitsClasses()
                                && visitors.stream().allMatch(each -> meets(k, each.index(), WhenFull.DROP)));
    }

    private int room(int center) {
        return resourcesAt(center).stream()
                .mapToInt(CompiledResource::capacity)
                .min()
                .orElse(CompiledResource.UNLIMITED);
    }

    /** By Erlang's recursion on the chance of the last state, as the room grows one place at a time. */
    private double servedPart(CompiledNode center, List<CompiledClass> visitors) {
        int k = center.index();
        double rate = Vectors.sum(
                visitors,
                each -> network.visits(k, each.index())
                        * network.chain(each.chain()).arrivalRate());
        double time = Saturation.openLoad(network, center) / rate;
        Time patience = network.patience(center).orElse(null);
        StateFunction balking = center.balkingOf(visitors.get(0).index());
        double last = 1;
        double served = 0;
        for (int n = 1; n <= Math.min(room(k), LONGEST_QUEUE) && last > 0; n++) {
            double births = rate * (balking == null ? 1 : Math.max(0, 1 - balking.at(n - 1, Formula.NO_JOBS)));
            double services = Math.min(n, center.servers()) * center.speed().at(n, Formula.NO_JOBS) / time;
            double deaths = services + (patience == null ? 0 : Math.max(0, n - center.servers()) / patience.mean());
            last = births * last / (births * last + deaths);
            served += last * (services - served);
        }
        return served > 0 ? Math.min(1, served / rate) : 0;
    }
}
