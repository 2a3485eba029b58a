package queuewright.solve.exact.blocking;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import queuewright.model.Element;
import queuewright.model.expr.Formula;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Counts;
import queuewright.numerics.Logs;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.measure.JobsVariances;
import queuewright.solve.measure.Means;

/**
 * Mecklenburg's Theorem 5.2: speeds that depend on other centers keep the product form p(k) = Φ(k) Π D_i^k_i if they are
 * consistent. Wherever one job is put among the others m, Φ(m + 1_i) c_i(m + 1_i) must be the same, with c_i the rate of
 * its center. The theorem has Φ = Π β_i(k_i); its proof holds for any Φ, which is found and checked state by state.
 */
public final class JointSpeeds extends Solver {
    private static final double TOLERANCE = 1e-9;
    private static final double STEPS_PER_CENTER = 400;
    private static final double BYTES_PER_STATE = 250;

    public JointSpeeds() {
        super(
                "joint-speeds",
                "The product form for joint speeds",
                Result.Kind.EXACT,
                Set.of(
                        Feature.CLOSED_CLASS,
                        Feature.MULTI_SERVER,
                        Feature.LOAD_DEPENDENT_SPEED,
                        Feature.TIME_WITHOUT_PHASES,
                        Feature.JOINT_SPEED));
    }

    @Override
    public String account() {
        return "It gave each state a weight from the speeds on the way to it, and checked that every other way gives the"
                + " same. The weights then have the product form, so no balance equations had to be solved.";
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        if (network.classes().size() != 1) {
            return List.of(new Obstacle(Element.MODEL, "The theorem is for one class."));
        }
        List<Obstacle> obstacles = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            if (center.replicas() > 1 || center.speed().countsClass()) {
                obstacles.add(Obstacle.of(center, "has separate lines, or a speed that counts the jobs of a class."));
            } else if (network.demand(center.index(), network.chain(0)) == 0) {
                obstacles.add(Obstacle.of(center, "takes no time in the long run."));
            }
        }
        return obstacles;
    }

    @Override
    public double cost(Network network) {
        return states(network) * STEPS_PER_CENTER * network.centers().size();
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        double states = states(network);
        new Effort(
                        cost(network),
                        states * (BYTES_PER_STATE + 8.0 * network.nodes().size()),
                        states)
                .check(this, "The jobs make up to " + Effort.amount(states) + " states", "");
        Map<Counts, Double> logs = weigh(network, new Meter(request.progress(), cost(network), title()));
        double total = Logs.sum(Vectors.of(logs.values(), Double::doubleValue));
        Chain chain = network.chain(0);
        Means means = new Means(network);
        Map<String, double[]> distributions = new LinkedHashMap<>();
        for (CompiledNode center : network.centers()) {
            int k = center.index();
            double[] chances = new double[(int) chain.population() + 1];
            logs.forEach((state, log) -> {
                double chance = Math.exp(log - total);
                chances[state.at(k)] += chance;
                double rate = rate(center, state);
                means.throughput[k][0] += chance * rate / center.time(0).mean();
                means.utilization[k][0] += center.isDelay() || rate == 0 ? 0 : chance * center.busyAt(state.at(k));
            });
            means.jobs[k][0] = Weights.mean(chances);

            means.chainThroughput[0] = means.throughput[k][0] / network.visits(k, 0);
            distributions.put(center.name(), chances);
        }
        means.sumOverCenters();
        return result(
                        means.measures().plus(JobsVariances.of(distributions, request.wanted(network))),
                        "Product form with joint speeds, " + Words.counted(logs.size(), "state") + ".")
                .withDistributions(distributions);
    }

    /** The logarithm of the weight of each state that is reached. */
    private Map<Counts, Double> weigh(Network network, Meter meter) throws Refusal {
        Counts start = start(network);
        if (network.population() > 0 && network.centers().stream().allMatch(center -> rate(center, start) == 0)) {
            throw Refusal.deadlock(List.of(new Obstacle(Element.MODEL, "Every job starts where the speed is 0.")));
        }
        Map<Counts, Double> logs = new LinkedHashMap<>(Map.of(start, 0.0));
        Set<Counts> tried = new HashSet<>();
        Deque<Counts> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            Counts state = open.remove();
            meter.spend((long) (STEPS_PER_CENTER * network.centers().size()));
            for (CompiledNode from : network.centers()) {
                Counts others = state.plus(from.index(), -1);
                if (rate(from, state) == 0 || !tried.add(others)) {
                    continue;
                }
                double flow = Objects.requireNonNull(logs.get(state)) + logPace(network, from, state);
                for (CompiledNode to : network.centers()) {
                    Counts next = others.plus(to.index(), 1);
                    double log = flow - logPace(network, to, next);
                    Double known = logs.putIfAbsent(next, log);
                    if (Double.isInfinite(log) || (known != null && Math.abs(known - log) > TOLERANCE)) {
                        throw Refusal.doesNotApply(
                                this,
                                new Obstacle(
                                        to.element(),
                                        "The speed of " + to.name()
                                                + " does not balance those of the other centers, so there is no product form.",
                                        "The Markov chain takes any speeds."));
                    } else if (known == null) {
                        open.add(next);
                    }
                }
            }
        }
        return logs;
    }

    private static Counts start(Network network) {
        CompiledClass jobs = network.classes().get(0);
        int[] counts = Formula.emptyNetwork(network.nodes().size(), 1);
        int left = (int) jobs.population();
        for (Map.Entry<Integer, Integer> placed : jobs.placed().entrySet()) {
            int some = Math.min(left, placed.getValue());
            counts[placed.getKey()] += some;
            left -= some;
        }
        counts[
                network.node(jobs.start()).isCenter()
                        ? jobs.start()
                        : network.centers().get(0).index()] += left;
        return new Counts(counts);
    }

    /** Of the cycles per unit of time that leave a center. */
    private static double logPace(Network network, CompiledNode center, Counts state) {
        return Math.log(rate(center, state) / network.demand(center.index(), network.chain(0)));
    }

    private static double rate(CompiledNode center, Counts state) {
        int here = state.at(center.index());
        return here == 0 ? 0 : Math.min(here, center.servers()) * center.speedAt(here, state.values());
    }

    private static double states(Network network) {
        return Counts.placings(network.population(), network.centers().size());
    }
}
