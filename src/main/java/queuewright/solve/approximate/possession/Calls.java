package queuewright.solve.approximate.possession;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.model.NodeType;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.StateFunction;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareChain;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.measure.Means;

/**
 * The {@link Holdings} as layers of servers. A resource is a queue with a server for each job that can hold it, and
 * its service time is the time for which it is held. Arrays of times and waits go by call.
 */
final class Calls {
    final Network network;
    final List<Call> all = new ArrayList<>();
    /** The centers, then the resources. */
    final List<CompiledNode> servers = new ArrayList<>();

    private final List<List<Call>> byServer = new ArrayList<>();
    private final Holdings holdings;

    Calls(Holdings holdings) {
        this.holdings = holdings;
        network = holdings.network;
        Map<Integer, Integer> places = new HashMap<>();
        network.centers().forEach(center -> places.put(center.index(), addServer(center)));
        Map<Section.Hold, Integer> resources = new HashMap<>();
        for (Section section : holdings.sections) {
            for (ClassAtNode stop : section.stops) {
                Load load = Load.of(network, network.node(stop.node()), stop.jobClass(), section.chain.index());
                int server = Objects.requireNonNull(places.get(stop.node()));
                add(new Call(
                        all.size(),
                        section,
                        server,
                        load.visits(),
                        load,
                        null,
                        load.time().scv()));
            }
            for (Section inner : section.inner) {
                int server = resources.computeIfAbsent(inner.last(), hold -> addServer(standIn(hold)));
                add(new Call(all.size(), section, server, inner.entries(), null, inner, holdings.variation(inner)));
            }
        }
    }

    /** Why the resources cannot be taken as servers. */
    static List<Obstacle> obstacles(Holdings holdings) {
        if (!holdings.obstacles().isEmpty()) {
            return holdings.obstacles();
        }
        Network network = holdings.network;
        List<Obstacle> obstacles = new ArrayList<>(Queues.obstaclesAt(network));
        holdings.unevenResources()
                .forEach(resource -> obstacles.add(new Obstacle(
                        resource.element(), "Some jobs take more of " + resource.name() + " than others.")));
        holdings.sections.stream()
                .filter(section -> !section.isFree())
                .flatMap(section -> section.stops.stream())
                .map(stop -> network.node(stop.node()))
                .filter(center ->
                        BareCenter.of(network, center, network.chains()).hasPriorities())
                .distinct()
                .forEach(center -> obstacles.add(Obstacle.of(center, "serves jobs that hold a resource by priority.")));
        return obstacles;
    }

    /** Why it is not one layer of primary resources over secondary servers that only their holders use. */
    List<Obstacle> twoLayerObstacles() {
        List<Obstacle> obstacles = new ArrayList<>();
        for (int server = 0; server < servers.size(); server++) {
            CompiledNode node = servers.get(server);
            if (isContended(server) && at(server).stream().anyMatch(call -> !call.isFree())) {
                if (at(server).stream().anyMatch(Call::isFree)) {
                    obstacles.add(Obstacle.of(node, "serves both jobs that hold a resource and jobs that hold none."));
                } else if (at(server).stream()
                        .anyMatch(call -> call.from().holds.size() > 1)) {
                    obstacles.add(new Obstacle(
                            node.element(),
                            "Jobs may wait for " + node.name() + " while they hold more than one resource."));
                } else if (!node.hasFixedSpeed()) {
                    obstacles.add(Obstacle.of(node, "has a speed that depends on its jobs."));
                }
            }
        }
        return obstacles;
    }

    /** "CPU,jobs holding Lock". */
    String name(int call) {
        return servers.get(all.get(call).server()).name() + ","
                + all.get(call).from().title();
    }

    /** For each resource like a memory, which jobs hold for longer the more of them do. */
    List<String> warnings() {
        return holdings.sections.stream()
                .filter(section -> section.holds.size() == 1 && section.holders() > (section.inner.isEmpty() ? 2 : 1))
                .map(
                        section ->
                                "Several jobs hold " + section.last().resource().name()
                                        + " at once, and the method sees only their mean number, so the throughput can be up to 10% too high.")
                .toList();
    }

    List<Call> at(int server) {
        return byServer.get(server);
    }

    /** Whether a job there can be delayed by another. */
    boolean isContended(int server) {
        CompiledNode node = servers.get(server);
        List<Call> calls = at(server);
        if (calls.isEmpty()) {
            return false;
        }
        int alone = node.hasFixedSpeed() ? node.servers() : 1;
        return alone < CompiledNode.UNLIMITED
                && calls.get(0).from().holds.stream()
                        .noneMatch(hold -> hold.holders() <= alone
                                && calls.stream()
                                        .allMatch(call -> call.from().holds.contains(hold)));
    }

    /** The time of each call once it is served, which at a resource includes the waits of the calls inside. */
    double[] times(double[] waits) {
        double[] held = new double[holdings.sections.size()];
        double[] times = new double[all.size()];
        for (int i = times.length - 1; i >= 0; i--) {
            Call call = all.get(i);
            Section inner = call.inner();
            times[i] = inner != null
                    ? held[inner.index] / call.count()
                    : Objects.requireNonNull(call.load()).time().mean()
                            / servers.get(call.server()).rateAt(1);
            held[call.from().index] += call.count() * (times[i] + waits[i]);
        }
        return times;
    }

    /** The network that jobs which hold nothing see; it has a center for each server. */
    BareNetwork outerNetwork(Function<Call, Load> loadOf) {
        return new BareNetwork(
                network.chains().stream().map(BareChain::of).toList(),
                IntStream.range(0, servers.size())
                        .mapToObj(server -> new BareCenter(
                                servers.get(server),
                                at(server).stream()
                                        .filter(Call::isFree)
                                        .map(loadOf)
                                        .toList()))
                        .toList());
    }

    /** A call as the load of a simpler network, in which it takes {@code time} at the speed of a lone job. */
    Load load(Call call, double time, double variation) {
        double mean = time * servers.get(call.server()).rateAt(1);
        Load own = call.load();
        if (own != null && Math.abs(mean - own.time().mean()) <= 1e-14 * mean) {
            return own;
        }
        Time law = mean == 0 || variation < 1e-9
                ? new Time.Constant(mean)
                : Math.abs(variation - 1) < 1e-9 ? new Time.Exponential(mean) : new Time.Gamma(mean, 1 / variation);
        return new Load(
                call.chain(), own == null ? -1 : own.jobClass(), call.count(), law, own == null ? 0 : own.priority());
    }

    /** Sets the waits of the free calls to what a solution of the {@link #outerNetwork} has beyond their times. */
    void readWaits(BareMeans outer, double[] times, double[] waits) {
        for (int server = 0; server < servers.size(); server++) {
            int load = 0;
            for (Call call : at(server)) {
                if (call.isFree()) {
                    double flow = outer.throughput()[call.chain()] * call.count();
                    waits[call.index()] = outer.jobs()[server][load++] / flow - times[call.index()];
                }
            }
        }
    }

    /** The user's means, from the outer network's throughputs and the waits of all calls. */
    Means means(BareMeans outer, double[] waits) {
        Means means = new Means(network);
        System.arraycopy(outer.throughput(), 0, means.chainThroughput, 0, means.chainThroughput.length);
        double[] times = times(waits);
        for (Call call : all) {
            Load load = call.load();
            if (load != null) {
                int k = servers.get(call.server()).index();
                double flow = outer.flow(load);
                means.throughput[k][load.jobClass()] = flow;
                means.jobs[k][load.jobClass()] = flow * (times[call.index()] + waits[call.index()]);
            }
        }
        for (int server = 0; server < network.centers().size(); server++) {
            int k = servers.get(server).index();
            double busyPerWork = busyPerWork(outer, server, Vectors.sum(means.jobs[k]));
            Arrays.setAll(
                    means.utilization[k],
                    r -> busyPerWork
                            * means.throughput[k][r]
                            * network.node(k).time(r).mean());
        }
        means.sumOverCenters();
        for (Call call : all) {
            Section inner = call.inner();
            if (inner != null) {
                inner.addWaiting(
                        means,
                        inner.holds.size() - 1,
                        Math.max(0, outer.throughput()[call.chain()] * call.count() * waits[call.index()]));
            }
        }
        return means;
    }

    /** The utilization that a unit of work per unit of time causes at a center. */
    private double busyPerWork(BareMeans outer, int server, double jobs) {
        CompiledNode center = servers.get(server);
        double work = Vectors.sum(
                outer.network().center(server).loads(),
                load -> outer.flow(load) * load.time().mean());
        if (center.isDelay()) {
            return 0;
        }
        return work > 0 && !center.speed().isConstant()
                ? Vectors.sum(outer.utilization()[server]) / work
                : 1 / (center.serverCount() * center.speed().at(Math.max(1, jobs), Formula.NO_JOBS));
    }

    private void add(Call call) {
        all.add(call);
        at(call.server()).add(call);
    }

    private int addServer(CompiledNode node) {
        servers.add(node);
        byServer.add(new ArrayList<>());
        return servers.size() - 1;
    }

    private static CompiledNode standIn(Section.Hold hold) {
        return CompiledNode.standIn(
                hold.resource().name(), NodeType.QUEUE, Discipline.FCFS, hold.holders(), 1, StateFunction.ONE);
    }
}
