package queuewright.solve.exact.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.Element;
import queuewright.network.Arrivals;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.StateFunction;
import queuewright.network.Time;
import queuewright.network.values.Count;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;
import queuewright.solve.Notation;
import queuewright.solve.Obstacle;

/**
 * A network that consists of one queue, with the classes that visit it and the limit on its jobs.
 *
 * @param terminals the delay that a closed class alternates with; null if the classes are open
 * @param capacity the most jobs at the queue, or {@link #UNLIMITED}
 */
record SingleQueueModel(
        Network network, CompiledNode queue, @Nullable CompiledNode terminals, List<QueueClass> flows, int capacity) {
    static final int UNLIMITED = Integer.MAX_VALUE;

    /** Why the network is not one queue; empty if {@link #of} may be called. */
    static List<Obstacle> obstacles(Network network) {
        List<CompiledNode> visited = network.visitedCenters();
        boolean closed = network.has(Feature.CLOSED_CLASS);
        if (closed && network.chains().size() > 1) {
            return List.of(
                    new Obstacle(network.chain(1).element(), "A closed class shares the network with another class."));
        }
        if (visited.size() != (closed ? 2 : 1)
                || (closed && visited.get(0).isDelay() == visited.get(1).isDelay())) {
            return List.of(new Obstacle(
                    Element.MODEL,
                    "Jobs visit " + Named.list(visited) + ".",
                    "The formulas are for one center, or for one queue and a delay if the class is closed."));
        }
        List<Obstacle> obstacles = new ArrayList<>();
        visited.stream()
                .filter(center -> center.onLoss() >= 0)
                .forEach(center ->
                        obstacles.add(Obstacle.of(center, "sends the jobs that fail there along loss arcs.")));
        for (CompiledNode center : visited) {
            StateFunction balking = center.balkingOf(network.chain(0).classes()[0]);
            if (network.has(Feature.BALKING)
                    && (network.chains().size() > 1
                            || center.replicas() > 1
                            || (balking != null && balking.isJoint()))) {
                obstacles.add(
                        Obstacle.of(center, "has balking that does not go by the length of one line of one class."));
            }
        }
        for (Chain chain : network.chains()) {
            for (CompiledNode center : visited) {
                if (Math.abs(network.visits(center.index(), chain) - 1) > 1e-13
                        || feedsBack(network, center, chain.classes()[0])) {
                    obstacles.add(new Obstacle(
                            center.element(),
                            "Jobs of class " + chain.name() + " do not visit " + center.name() + " exactly once."));
                }
            }
        }
        for (CompiledResource resource : network.resources()) {
            if (network.canFill(resource)
                    && (closed || demands(network, resource).distinct().count() > 1)) {
                obstacles.add(new Obstacle(
                        resource.element(),
                        resource.name()
                                + (closed ? " limits a closed class." : " makes unequal room for the classes.")));
            }
        }
        return obstacles;
    }

    static SingleQueueModel of(Network network) {
        List<CompiledNode> visited = network.visitedCenters();
        int first = visited.size() == 2 && visited.get(0).isDelay() ? 1 : 0;
        CompiledNode queue = visited.get(first);
        double speed = Notation.fixedSpeed(queue);
        List<QueueClass> flows = new ArrayList<>();
        for (Chain chain : network.chains()) {
            CompiledClass jobs = network.classes().get(chain.classes()[0]);
            Arrivals arrivals = jobs.arrivals();
            Count batch = arrivals == null ? Count.ONE : arrivals.batch();
            flows.add(new QueueClass(jobs, chain.arrivalRate(), batch, queue.time(jobs.index()), speed));
        }
        if (visited.size() == 2) {
            return new SingleQueueModel(network, queue, visited.get(1 - first), flows, (int)
                    flows.get(0).jobClass().population());
        }
        int capacity = network.fillableResources().stream()
                .mapToInt(resource ->
                        resource.capacity() / demands(network, resource).max().orElseThrow())
                .min()
                .orElse(UNLIMITED);
        return new SingleQueueModel(network, queue, null, flows, capacity);
    }

    private static IntStream demands(Network network, CompiledResource resource) {
        return network.chains().stream().mapToInt(chain -> resource.demand()[chain.classes()[0]]);
    }

    /** Whether a job can come straight back, through routers alone. */
    static boolean feedsBack(Network network, CompiledNode center, int jobClass) {
        return Walk.reach(
                        network.branches(center.index(), jobClass),
                        branch -> network.node(branch.to()).isCenter()
                                ? Stream.empty()
                                : network.branches(branch.to(), branch.jobClass()))
                .stream()
                .anyMatch(branch -> branch.to() == center.index());
    }

    /** What one of separate lines gets. A random choice leaves Poisson arrivals Poisson. */
    SingleQueueModel oneLine() {
        return new SingleQueueModel(
                network,
                queue,
                terminals,
                flows.stream()
                        .map(flow -> flow.withRate(flow.rate() / queue.replicas()))
                        .toList(),
                capacity);
    }

    boolean has(Feature feature) {
        return network.has(feature);
    }

    /** Whether an arrival may bring any other number of jobs than one. */
    boolean hasBatches() {
        return has(Feature.BATCH_ARRIVALS) || has(Feature.RANDOM_BATCH);
    }

    /** The order of service; priorities among equals are no priorities. */
    Discipline discipline() {
        return queue.discipline().usesPriorities() && !has(Feature.PRIORITY) ? Discipline.FCFS : queue.discipline();
    }

    /** Whether every admitted job finds a server of its own. */
    boolean hasServerForAll() {
        return capacity <= queue.servers();
    }

    /** Whether a job may have to wait before its service begins. */
    boolean hasLine() {
        return !hasServerForAll() && discipline() != Discipline.PS && discipline() != Discipline.LCFS_PR;
    }

    /** The patience, if any job can run out of it. */
    Optional<Time> patience() {
        return has(Feature.PATIENCE) && hasLine() ? network.patience(queue) : Optional.empty();
    }

    boolean hasOneExponentialTime() {
        double mean = flows.get(0).mean();
        return flows.stream().allMatch(flow -> flow.time().isMemoryless() && flow.mean() == mean);
    }

    /** Whether the jobs at a birth-death queue form such a process at all times, and not only in the long run. */
    boolean isMemoryless() {
        return hasOneExponentialTime()
                && queue.replicas() == 1
                && (terminals == null
                        || terminals.time(flows.get(0).jobClass().index()).isMemoryless());
    }

    /** Whether jobs come at a fixed rate and all of them stay until they are served. */
    boolean keepsAllArrivals() {
        return terminals == null
                && capacity == UNLIMITED
                && patience().isEmpty()
                && !has(Feature.BALKING)
                && !has(Feature.STATE_DEPENDENT_ARRIVALS);
    }

    /** Whether jobs or batches come at random, all stay, and the speed is fixed. */
    boolean isSteadyPoisson() {
        return terminals == null
                && capacity == UNLIMITED
                && queue.speed().isConstant()
                && Stream.of(
                                Feature.PATIENCE,
                                Feature.BALKING,
                                Feature.NON_POISSON_ARRIVALS,
                                Feature.STATE_DEPENDENT_ARRIVALS)
                        .noneMatch(this::has);
    }

    double rate() {
        return Vectors.sum(flows, QueueClass::rate);
    }

    double load() {
        return Vectors.sum(flows, QueueClass::load);
    }
}
