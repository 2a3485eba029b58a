package queuewright.solve.approximate.service;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.Model;
import queuewright.model.values.Quantity;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareChain;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.Variability;
import queuewright.solve.approximate.service.line.VariabilitySteps;

/**
 * Two-moment decomposition of an open network, in the manner of Whitt's Queueing Network Analyzer. Each queue is solved
 * alone with Poisson arrivals. Its wait is then multiplied by (ca² + cs²) / (1 + cs²), where ca² and cs² are the
 * squared coefficients of variation of its arrivals and its service, which {@link Variability} finds.
 */
public final class TwoMoment extends Approximation {
    /** Arrivals outside these limits are worth a warning. */
    private static final double LEAST_SCV = 0.3;

    private static final double MOST_SCV = 3;

    public TwoMoment() {
        super(
                "two-moment",
                "Two-moment decomposition",
                Behaviour.SERVICE_TIMES,
                Feature.minus(
                        Feature.plus(QueueMethod.PRIORITIES, Feature.NON_POISSON_ARRIVALS), Feature.CLOSED_CLASS));
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        List<Obstacle> obstacles = Queues.obstaclesAt(network);
        return obstacles.isEmpty() ? Queues.BEST.obstaclesIn(BareNetwork.of(network)) : obstacles;
    }

    @Override
    public double cost(Network network) {
        return 1e5 * network.centers().size() + OpenQueues.POISSON.cost(network);
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        BareNetwork bare = BareNetwork.of(network);
        BareMeans means = OpenQueues.POISSON.solve(bare, work);
        Variability variability = new Variability(network, means);
        Convergence convergence = variability.settle(title(), work.progress());
        double[] poissonJobs = Vectors.of(bare.centers().size(), k -> Vectors.sum(means.jobs()[k]));
        List<String> irregular = new ArrayList<>();
        for (int k = 0; k < bare.centers().size(); k++) {
            CompiledNode node = bare.center(k).node();
            if (!node.isDelay()) {
                double factor = variability.waitingFactor(k);
                for (int i = 0; i < means.jobs()[k].length; i++) {
                    double served = means.utilization()[k][i] * node.serverCount();
                    means.jobs()[k][i] = served + factor * (means.jobs()[k][i] - served);
                }
                if (isIrregular(variability.arrivals[k])) {
                    irregular.add(node.name());
                }
            }
        }
        work.progress().offer(network, new VariabilitySteps(variability, means, poissonJobs)::writeTo);
        // Feedback dilutes a source's variability at each queue, but its bursts still run through the whole network.
        List<String> sources = network.inflows().stream()
                .filter(inflow -> inflow.arrivals().jobRate(0) > 0
                        && isIrregular(Math.pow(inflow.arrivals().gap().cv(), 2)))
                .map(inflow -> network.classes().get(inflow.jobClass()).name())
                .distinct()
                .toList();
        boolean queues = network.centers().stream().anyMatch(center -> !center.isDelay());
        String arrivals = !irregular.isEmpty()
                ? "at " + Words.list(irregular)
                : queues && !sources.isEmpty() ? "of " + Words.list(sources) : "";
        Account account = Account.of(title() + ", " + convergence + ".")
                .showing("Each center alone, with arrivals of its own", () -> apart(means, variability.arrivals));
        return means.with(
                        arrivals.isEmpty()
                                ? account
                                : account.warn(
                                        "The arrivals " + arrivals
                                                + " are far from Poisson. Two moments describe them poorly, so response times can be off by 15% or more."))
                .estimateOf(network);
    }

    private static boolean isIrregular(double scv) {
        return scv < LEAST_SCV || scv > MOST_SCV;
    }

    private static Model apart(BareMeans means, double[] scv) {
        List<BareChain> streams = new ArrayList<>();
        List<BareCenter> centers = new ArrayList<>();
        List<Quantity> gaps = new ArrayList<>();
        for (int k = 0; k < scv.length; k++) {
            BareCenter center = means.network().center(k);
            Load all = Variability.flowAt(means, k);
            if (all.visits() > 0 && all.time().mean() > 0) {
                centers.add(center.withLoads(List.of(new Load(streams.size(), -1, 1, all.time(), 0))));
                streams.add(BareChain.open("at " + center.name(), all.visits()));
                gaps.add(BareNetwork.text(new Time.Gamma(1 / all.visits(), 1 / scv[k])));
            }
        }
        Model model = new BareNetwork(streams, centers).toModel();
        return model.withClasses(IntStream.range(0, gaps.size())
                .mapToObj(c -> model.classes().get(c).withArrivalRate(null).withInterarrival(gaps.get(c)))
                .toList());
    }
}
