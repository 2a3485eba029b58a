package queuewright.solve.approximate.buffers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.WhenFull;
import queuewright.model.expr.Formula;
import queuewright.model.values.Quantity;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareChain;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.measure.Means;

/** Collects the distributions of the queues, each solved alone, and gives the network's means from them. */
final class BufferOccupancy {
    private static final double HEAVY_LOSS = 0.2;
    /** As a part of a feeder's time. */
    private static final double OFTEN_HELD = 0.1;
    /** As a part of all jobs. */
    private static final double MANY_WAITING = 0.2;

    /** By node: the jobs that have a place there, and the fraction of the servers at work. */
    final double[] present;

    final double[] busy;
    /** By node: the chance that a job is turned away. */
    final double[] loss;
    /** By feed: the jobs that wait for a place. */
    final double[] waiting;

    private final BufferLayout layout;
    private final Traffic traffic;
    private final List<Alone> queues = new ArrayList<>();

    private record Alone(Server server, double arrivals) {}

    BufferOccupancy(BufferLayout layout, Traffic traffic) {
        this.layout = layout;
        this.traffic = traffic;
        present = new double[traffic.work.length];
        busy = new double[present.length];
        loss = new double[present.length];
        waiting = new double[layout.feeds.size()];
    }

    /** Takes in a queue that has 0, 1, … jobs with these probabilities; those beyond its room wait for a place. */
    void add(Server server, double arrivals, double[] probabilities) {
        int k = server.center().index();
        int room = Math.min(layout.room(k), probabilities.length - 1);
        queues.add(new Alone(server, arrivals));
        for (int n = 1; n < probabilities.length; n++) {
            present[k] += probabilities[n] * Math.min(n, room);
            busy[k] += probabilities[n] > 0 ? probabilities[n] * server.busy(Math.min(n, room)) : 0;
        }
    }

    /** Of an open network. The queues take their arrivals to be Poisson, and their holding times to be independent. */
    List<String> warnings() {
        double jobs = Vectors.sum(present)
                + layout.feeds.stream()
                        .filter(feed -> feed.stalls() == 0)
                        .mapToDouble(feed -> waiting[feed.index()])
                        .sum();
        Predicate<BufferLayout.Feed> lined =
                feed -> feed.stalls() == 0 && layout.resource(feed.to()) != null && waiting[feed.index()] > 0;
        boolean manyWait = layout.feeds.stream()
                        .filter(feed -> feed.from() != BufferLayout.OUTSIDE)
                        .filter(lined)
                        .mapToDouble(feed -> waiting[feed.index()])
                        .sum()
                > MANY_WAITING * jobs;
        boolean backsUp = layout.feeds.stream()
                .anyMatch(feed -> feed.from() == BufferLayout.OUTSIDE
                        ? lined.test(feed)
                        : feed.stalls() > 0 && layout.resource(feed.from()) == null);
        return Stream.of(
                        warning(
                                feed -> loss[feed.to()] > HEAVY_LOSS,
                                "Many jobs from other centers are lost at ",
                                ". Their flow is smoother than the method assumes, so the throughput can be 5% to 20% too low."),
                        warning(
                                feed -> backsUp
                                        && feed.stalls() > 0
                                        && waiting[feed.index()] > OFTEN_HELD * feed.stalls(),
                                "Jobs are often held for a place at ",
                                ". That comes in bursts, which the method leaves out, so response times can be 10% to 30% too low."),
                        warning(
                                feed -> manyWait && lined.test(feed),
                                "Many jobs from other centers wait for a place at ",
                                ". Their flow is smoother than the method assumes, so response times can be 10% to 25% too high."))
                .flatMap(List::stream)
                .toList();
    }

    /** Names the centers that such feeds from other centers lead to. */
    private List<String> warning(Predicate<BufferLayout.Feed> test, String before, String after) {
        Stream<String> names = layout.feeds.stream()
                .filter(feed -> feed.from() != BufferLayout.OUTSIDE && test.test(feed))
                .map(feed -> layout.network.node(feed.to()).name());
        return Account.naming(before, names, after);
    }

    /** Of an open network. */
    Means means() {
        Means means = means(1);
        layout.network
                .chains()
                .forEach(chain ->
                        means.chainThroughput[chain.index()] = chain.arrivalRate() - means.chainDrops[chain.index()]);
        addFinishing(means);
        return means;
    }

    /** The times of the jobs that reach a sink, if a job's time at a queue does not tell whether it will be lost later. */
    private void addFinishing(Means means) {
        Walk<ClassAtNode> walk = Traffic.walk(layout, loss);
        List<ClassAtNode> stops = walk.places();
        double[] stays = new double[stops.size()];
        for (int i = 0; i < stays.length; i++) {
            int k = stops.get(i).node();
            int r = stops.get(i).jobClass();
            CompiledResource resource = layout.resource(k);
            double outside = resource == null ? 0 : means.waiting[resource.index()] / Vectors.sum(means.throughput[k]);
            stays[i] = walk.visits(i) > 0 ? means.jobs[k][r] / means.throughput[k][r] + outside : 0;
        }
        double[] before = walk.timeBefore(stays);
        Arrays.fill(means.chainFinishing, 0);
        for (int i = 0; i < stays.length; i++) {
            double onward = Vectors.sum(layout.routes.next(stops.get(i)).values(), each -> each);
            means.chainFinishing[layout.network.chainOf(stops.get(i).jobClass())] +=
                    (1 - onward) * (before[i] + walk.visits(i) * stays[i]);
        }
    }

    /** All but the chains' throughputs; {@code scale} turns the traffic into jobs per unit of time. */
    Means means(double scale) {
        Network network = layout.network;
        Means means = new Means(network);
        double[] stalled = new double[present.length];
        layout.feeds.stream()
                .filter(feed -> feed.stalls() > 0)
                .forEach(feed -> stalled[feed.from()] += waiting[feed.index()]);
        double[] visits = new double[present.length];
        traffic.served.forEach((stop, flow) -> visits[stop.node()] += flow);
        traffic.served.forEach((stop, flow) -> {
            int k = stop.node();
            int r = stop.jobClass();
            double share = traffic.work[k] > 0
                    ? flow * network.node(k).time(r).mean() / traffic.work[k]
                    : flow > 0 ? flow / visits[k] : 0;
            means.throughput[k][r] = scale * flow;
            means.utilization[k][r] = share * busy[k];
            means.jobs[k][r] = share * Math.max(0, present[k] - stalled[k]);
        });
        double[] outside = new double[network.chains().size()];
        layout.routes
                .arrivals()
                .forEach((to, rate) ->
                        cross(means, outside, new ClassAtNode(BufferLayout.OUTSIDE, to.jobClass()), to, rate));
        traffic.served.forEach((from, flow) ->
                layout.routes.next(from).forEach((to, chance) -> cross(means, outside, from, to, flow * chance)));
        means.sumOverCenters();
        Arrays.setAll(means.chainJobs, c -> means.chainJobs[c] + outside[c]);
        return means;
    }

    /** Credits one class's flow over a feed with its part of the jobs that are lost, are held or wait there. */
    private void cross(Means means, double[] outside, ClassAtNode from, ClassAtNode to, double flow) {
        CompiledResource resource = layout.resource(to.node());
        if (resource == null || from.node() == to.node() || flow == 0) {
            return;
        }
        BufferLayout.Feed feed = layout.feed(from.node(), to.node());
        int chain = layout.network.chainOf(to.jobClass());
        double lost = flow * loss[to.node()];
        means.turnedAway[to.node()][to.jobClass()] += lost;
        means.chainDrops[chain] += lost;
        means.chainLateDrops[chain] += feed.from() == BufferLayout.OUTSIDE ? 0 : lost;
        double jobs = waiting[feed.index()] * flow / traffic.offered[feed.index()];
        if (layout.holds(feed)) {
            CompiledNode feeder = layout.network.node(from.node());
            means.jobs[from.node()][from.jobClass()] += jobs;
            if (!feeder.isDelay() && !BufferLayout.sharesServers(feeder)) {
                means.blocked[from.node()][from.jobClass()] += jobs / feeder.serverCount();
            }
        } else {
            means.waiting[resource.index()] += jobs;
            outside[chain] += jobs;
        }
    }

    /** A queue for each center, with arrivals of its own and a service time that includes being held. */
    Model isolatedQueues() {
        List<BareChain> chains = new ArrayList<>();
        List<BareCenter> centers = new ArrayList<>();
        Map<String, Quantity> rooms = new HashMap<>();
        for (Alone queue : queues) {
            Server server = queue.server();
            CompiledNode center = server.center();
            int k = center.index();
            double time = server.time() + server.hold() * center.speedAt(1, Formula.NO_JOBS);
            centers.add(new BareCenter(center, List.of(Load.of(chains.size(), time))));
            chains.add(BareChain.open("at " + center.name(), queue.arrivals()));
            List<BufferLayout.Feed> feeds = layout.feedsInto(k);
            if (layout.rule(k) == WhenFull.DROP || feeds.stream().allMatch(feed -> feed.stalls() > 0)) {
                rooms.put(
                        center.name(),
                        Quantity.of(layout.room(k)
                                + feeds.stream()
                                        .mapToInt(BufferLayout.Feed::stalls)
                                        .sum()));
            } else if (!layout.network.has(Feature.OPEN_CLASS)) {
                rooms.put(center.name(), Quantity.of(layout.network.population()));
            }
        }
        Model model = new BareNetwork(chains, centers).toModel();
        return model.withNodes(model.nodes().stream()
                .map(node -> rooms.containsKey(node.name()) ? node.withCapacity(rooms.get(node.name())) : node)
                .toList());
    }
}
