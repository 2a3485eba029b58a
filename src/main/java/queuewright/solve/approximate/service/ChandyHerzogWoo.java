package queuewright.solve.approximate.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.FlowRates;

/**
 * The method of Chandy, Herzog and Woo: each queue is solved against the flow-equivalent server of the others, which
 * are taken as exponential. Their times are corrected until the queues agree on the throughput and the population.
 * Source: the survey in section 1.2 of Agrawal's Metamodeling.
 */
public final class ChandyHerzogWoo extends OneChainMethod {
    /** The method's ε. */
    private static final double TOLERANCE = 0.05;

    private static final int USUAL_ROUNDS = 10;
    private static final int MOST_ROUNDS = 200;

    public ChandyHerzogWoo() {
        super("chandy-herzog-woo", "Chandy, Herzog and Woo's method");
    }

    @Override
    double steps(BareNetwork network) {
        return OneChain.cost(network, USUAL_ROUNDS)
                + USUAL_ROUNDS * FlowRates.cost(network.centers().size(), PopulationIndex.count(network));
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        requireAffordable(network, work);
        Submodels models = new Submodels(network, work);
        Convergence convergence = new Iteration(title(), "throughputs and queue lengths", TOLERANCE, MOST_ROUNDS)
                .repeat(work.progress(), models::round);
        return models.means()
                .with(Account.of(title() + ", " + convergence + ".")
                        .showing("Exponential servers with corrected times", models.simpler()::toModel));
    }

    /** One model for each center at which jobs spend time. */
    private static final class Submodels {
        private final BareNetwork network;
        private final Work work;
        private final int chain;
        private final int population;
        private final int[] centers;
        /** Null where the product form holds. */
        private final @Nullable IsolatedQueue[] queues;

        private final double[][] nominal;

        /** The factor on each center's time in the complements of the others. */
        private final double[] slowdown;

        private final double[] throughput;
        private final double[] jobs;
        private final double[] busy;

        Submodels(BareNetwork network, Work work) throws Refusal {
            this.network = network;
            this.work = work;
            chain = network.closedChains()[0];
            population = (int) network.population()[chain];
            centers = IntStream.range(0, network.centers().size())
                    .filter(k -> network.center(k).demand(chain) > 0)
                    .toArray();
            nominal = new double[centers.length][];
            queues = new IsolatedQueue[centers.length];
            for (int i = 0; i < centers.length; i++) {
                BareCenter center = network.center(centers[i]);
                nominal[i] = IsolatedQueue.nominalRates(center, chain, population);
                queues[i] = network.isSeparable(center) ? null : new IsolatedQueue(network, center, work);
            }
            slowdown = Vectors.ones(centers.length);
            throughput = new double[centers.length];
            jobs = new double[centers.length];
            busy = new double[centers.length];
        }

        /** Solves every model, corrects the times by Table 1.1 of Agrawal's survey, and returns the largest mismatch. */
        double round(double step) throws Refusal {
            double[][] exponential = new double[centers.length][];
            Arrays.setAll(
                    exponential,
                    i -> Arrays.stream(nominal[i])
                            .map(rate -> rate / slowdown[i])
                            .toArray());
            double[][] arrivals = FlowRates.complements(exponential, null, work.meter());
            for (int i = 0; i < centers.length; i++) {
                IsolatedQueue queue = queues[i];
                double[] rates = queue == null ? nominal[i] : queue.departures(arrivals[i]);
                double[] chances = FlowRates.occupancy(arrivals[i], rates);
                throughput[i] = Weights.mean(chances, n -> rates[n]);
                jobs[i] = Weights.mean(chances, n -> n);
                busy[i] = Weights.mean(chances, network.center(centers[i]).node()::busyAt);
            }
            double mean = Arrays.stream(throughput).average().orElseThrow();
            double excess = Vectors.sum(jobs) / population - 1;
            double[] off =
                    Arrays.stream(throughput).map(each -> each / mean - 1).toArray();
            double mismatch = Math.max(
                    Math.abs(excess), Arrays.stream(off).map(Math::abs).max().orElseThrow());
            DoublePredicate blamed =
                    each -> Math.abs(each) > TOLERANCE && (Math.abs(excess) <= TOLERANCE || each * excess < 0);
            boolean byThroughput = Arrays.stream(off).anyMatch(blamed);
            for (int i = 0; i < centers.length && mismatch > TOLERANCE; i++) {
                slowdown[i] *= Math.pow(!byThroughput ? 1 + excess : blamed.test(off[i]) ? 1 / (1 + off[i]) : 1, step);
            }
            return mismatch;
        }

        /** The queues agree only within the tolerance, so their jobs are scaled to the population. */
        BareMeans means() {
            BareMeans means = BareMeans.of(network);
            double mean = Arrays.stream(throughput).average().orElseThrow();
            double[] busyServers = new double[centers.length];
            double[] waiting = new double[centers.length];
            for (int i = 0; i < centers.length; i++) {
                CompiledNode node = network.center(centers[i]).node();
                double serving = node.isDelay() ? jobs[i] : busy[i] * node.serverCount();
                busyServers[i] = serving * mean / throughput[i];
                waiting[i] = Math.max(0, jobs[i] - serving);
            }
            double scale = Math.max(0, population - Vectors.sum(busyServers)) / Vectors.sum(waiting);
            means.throughput()[chain] = mean;
            for (int i = 0; i < centers.length; i++) {
                BareCenter center = network.center(centers[i]);
                double here = busyServers[i] + (waiting[i] > 0 ? scale * waiting[i] : 0);
                double utilization = center.node().isDelay()
                        ? 0
                        : busyServers[i] / center.node().serverCount();
                OneChain.share(means, centers[i], here, utilization);
            }
            return means;
        }

        BareNetwork simpler() {
            List<BareCenter> slowed = new ArrayList<>(network.centers());
            for (int i = 0; i < centers.length; i++) {
                BareCenter center = network.center(centers[i]);
                double factor = slowdown[i];
                slowed.set(
                        centers[i],
                        center.as(
                                        center.name(),
                                        center.isSeparable() ? center.node().discipline() : Discipline.PS)
                                .withMeans(load -> factor * load.time().mean()));
            }
            return network.withCenters(slowed);
        }
    }
}
