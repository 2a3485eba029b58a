package queuewright.solve.approximate.buffers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.WhenFull;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.Variability;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.measure.Means;

/**
 * Labetoulle and Pujolle's isolation, for open networks whose jobs repeat their service when the next buffer is full.
 * Each center is a GI/G/1/M queue with loss, fed by the completions of the others and solved as a diffusion, and these
 * solutions are reconciled by iteration. Source: section 1.2.7 of Agrawal's Metamodeling, which leaves out the diffusion's
 * formulas. Those here are of one that rests at each end and then jumps back by one job.
 */
public final class LabetoullePujolle extends Approximation {
    /** Keeps constant times from making the diffusion stand still. */
    private static final double LEAST_SCV = 0.02;

    /** Where a buffer turned back more of its jobs, errors of over 10% were common. */
    private static final double OFTEN_FULL = 0.2;

    public LabetoullePujolle() {
        super(
                "labetoulle-pujolle",
                "Labetoulle and Pujolle's isolation",
                Behaviour.FINITE_BUFFERS,
                Set.of(
                        Feature.OPEN_CLASS,
                        Feature.SEVERAL_SOURCES,
                        Feature.GENERAL_SERVICE,
                        Feature.TIME_WITHOUT_PHASES,
                        Feature.NON_POISSON_ARRIVALS,
                        Feature.REPEATED_SERVICE,
                        Feature.DROPPING));
    }

    @Override
    public double cost(Network network) {
        return 1e5 * network.centers().size()
                + 3e3 * Vectors.sum(network.fillableResources(), CompiledResource::capacity);
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        if (network.classes().size() > 1 || !network.has(Feature.REPEATED_SERVICE)) {
            return List.of(new Obstacle(
                    Element.MODEL, "The method needs one class, and a buffer that makes jobs repeat their service."));
        }
        BufferLayout layout = new BufferLayout(network);
        List<Obstacle> obstacles = new ArrayList<>(layout.obstacles());
        for (CompiledNode center : layout.visited()) {
            if (center.isDelay()
                    || center.serverCount() > 1
                    || !center.hasFixedSpeed()
                    || center.time(0).mean() == 0) {
                obstacles.add(Obstacle.of(center, "is no single server that takes time at a fixed speed."));
            } else if (layout.rule(center.index()) == WhenFull.DROP
                    && layout.feedsInto(center.index()).stream()
                            .anyMatch(feed -> feed.from() != BufferLayout.OUTSIDE)) {
                obstacles.add(Obstacle.of(center, "drops jobs that come from other centers."));
            }
        }
        return obstacles;
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        Isolation queues = new Isolation(new BufferLayout(network));
        int count = queues.centers.size();
        Convergence convergence = new Iteration(
                        title(), "flows, their variabilities and the chances of getting in", 1e-8, 5000)
                .naming(i -> queues.centers.get(i % count).name() + ","
                        + List.of("rate", "cv²", "room").get(i / count))
                .settle(queues.start(), work.progress(), queues::next);
        List<Obstacle> overloaded = IntStream.range(0, count)
                .filter(k -> Double.isInfinite(queues.jobs[k]))
                .mapToObj(k -> Obstacle.of(
                        queues.centers.get(k), "repeats so many services that its queue grows without end."))
                .toList();
        if (!overloaded.isEmpty()) {
            throw Refusal.seemsUnstable(overloaded);
        }
        return new Estimate(
                queues.means(),
                Account.of(title() + ", " + convergence + ".")
                        .warn(
                                Account.naming(
                                        "Jobs often find ",
                                        IntStream.range(0, count)
                                                .filter(k -> queues.full[k] > OFTEN_FULL
                                                        && queues.feeders.get(k).size() > 0)
                                                .mapToObj(k ->
                                                        queues.centers.get(k).name()),
                                        " full. Their next try is then no independent one, as the method assumes, so errors of 10% and more occur.")));
    }

    /** The queues as of the latest round. The unknowns are their completion rates, the cv² of those, and 1 − p(full). */
    private static final class Isolation {
        final List<CompiledNode> centers;
        final double[] jobs;
        final double[] full;

        /** By center: the chance that a completion at another center comes here. */
        final List<Map<Integer, Double>> feeders = new ArrayList<>();

        private final BufferLayout layout;
        private final int count;
        private final double[] outside;

        /** The rate of each source times the cv² of its gaps. */
        private final double[] outsideSpread;

        private final double[] back;
        private final double[] refused;
        private final double[] completions;

        Isolation(BufferLayout layout) {
            this.layout = layout;
            centers = layout.visited();
            count = centers.size();
            jobs = new double[count];
            full = new double[count];
            outside = new double[count];
            outsideSpread = new double[count];
            back = new double[count];
            refused = new double[count];
            completions = new double[count];
            Map<Integer, Integer> places = new HashMap<>();
            centers.forEach(center -> {
                places.put(center.index(), places.size());
                feeders.add(new LinkedHashMap<>());
            });
            for (int k = 0; k < count; k++) {
                int from = k;
                layout.routes.next(new ClassAtNode(centers.get(k).index(), 0)).forEach((stop, chance) -> {
                    int to = places.getOrDefault(stop.node(), -1);
                    if (to == from) {
                        back[from] = chance;
                    } else if (to >= 0) {
                        feeders.get(to).put(from, chance);
                    }
                });
            }
            for (Inflow inflow : layout.network.inflows()) {
                double rate = inflow.arrivals().jobRate(0);
                new ClassAtNode(inflow.source(), 0).next(layout.network).forEach((stop, chance) -> {
                    int to = places.getOrDefault(stop.node(), -1);
                    if (to >= 0) {
                        outside[to] += rate * chance;
                        outsideSpread[to] += rate
                                * chance
                                * Variability.thinned(inflow.arrivals().gap().scv(), chance);
                    }
                });
            }
        }

        double[] start() {
            return Vectors.of(3 * count, i -> i < count ? 0 : 1);
        }

        double[] next(double[] now) {
            Arrays.fill(refused, 0);
            for (int k = 0; k < count; k++) {
                double shut = 1 - now[2 * count + k];
                feeders.get(k).forEach((from, chance) -> refused[from] += chance * shut);
            }
            double[] next = now.clone();
            for (int k = 0; k < count; k++) {
                double rate = outside[k];
                double spread = outsideSpread[k];
                for (Map.Entry<Integer, Double> feed : feeders.get(k).entrySet()) {
                    double part = next[feed.getKey()] * feed.getValue();
                    rate += part;
                    spread += part * Variability.thinned(next[count + feed.getKey()], feed.getValue());
                }
                CompiledNode center = centers.get(k);
                double own = center.isSymmetric() ? 1 : center.time(0).scv();
                double arrivals = rate > 0 ? spread / rate : 1;
                // A job is served until it gets on, so a geometric number of times.
                double leaves = Math.max(1e-12, 1 - back[k] - refused[k]);
                double busy = solve(k, rate * service(k) / leaves, arrivals, Variability.thinned(own, leaves));
                completions[k] = busy / service(k);
                next[k] = completions[k];
                next[count + k] = busy * busy * own + (1 - busy * busy) * arrivals;
                next[2 * count + k] = 1 - full[k];
            }
            return next;
        }

        /** Returns the chance that it is busy. Between its ends the density changes by e^γ a job, γ = 2 drift / variance. */
        private double solve(int k, double load, double arrivals, double service) {
            int room = layout.room(centers.get(k).index());
            double variance = load * Math.max(LEAST_SCV, arrivals) + Math.max(LEAST_SCV, service);
            double gamma = 2 * (load - 1) / variance;
            if (room == CompiledNode.UNLIMITED) {
                jobs[k] = load < 1 ? -load / Math.expm1(gamma) : Double.POSITIVE_INFINITY;
                return Math.min(1, load);
            }
            double edge = 2 / variance * (gamma == 0 ? 1 : Math.expm1(gamma) / gamma);
            double[] chances = Weights.of(room, n -> (n == 1 ? load * edge : Math.exp(gamma)) / (n == room ? edge : 1));
            jobs[k] = Weights.mean(chances);
            full[k] = chances[room];
            return Weights.mean(chances, n -> n > 0 ? 1 : 0);
        }

        Means means() {
            Means means = new Means(layout.network);
            for (int k = 0; k < count; k++) {
                int node = centers.get(k).index();
                means.jobs[node][0] = jobs[k];
                means.throughput[node][0] = completions[k] * (1 - refused[k]);
                means.utilization[node][0] = means.throughput[node][0] * service(k);
                means.blocked[node][0] = completions[k] * refused[k] * service(k);
                means.turnedAway[node][0] = outside[k] * full[k];
                means.chainDrops[0] += outside[k] * full[k];
            }
            means.chainThroughput[0] = layout.network.chain(0).arrivalRate() - means.chainDrops[0];
            means.sumOverCenters();
            return means;
        }

        private double service(int k) {
            return centers.get(k).time(0).mean() / centers.get(k).rateAt(1);
        }
    }
}
