package queuewright.solve.approximate.flows;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Roots;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.QueueMethod;
import queuewright.solve.approximate.service.Queues;

/**
 * Approximate MVA with the waits of {@link Convoys}, for closed networks without priorities. What an arrival finds is
 * estimated as in Linearizer, from solutions with one job fewer. The formulation is ours.
 */
public final class ConvoyMva extends Approximation {
    private static final int PASSES = 3;
    private static final int USUAL_ROUNDS = 50;

    /** A greater part of a response time is worth a warning. */
    private static final double MOST_IN_CONVOYS = 0.2;

    /** The constants were fitted up to a coefficient of variation of 2. */
    private static final double MOST_CV = 2.5;

    private final boolean yields;

    public ConvoyMva() {
        this(false);
    }

    private ConvoyMva(boolean yields) {
        super(
                "convoy-mva",
                "MVA with convoys",
                Behaviour.SERVICE_TIMES,
                Feature.minus(Queues.FEATURES, Feature.PRIORITY, Feature.OPEN_CLASS));
        this.yields = yields;
    }

    /** For {@code approximate}: it leaves a network to Marie's method or the local chains if they are quick. */
    public static ConvoyMva forLargeNetworks() {
        return new ConvoyMva(true);
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        return Streams.obstacles(network);
    }

    @Override
    public double cost(Network network) {
        double pairs = Vectors.sum(
                BareNetwork.of(network).centers(),
                center -> Math.pow(center.loads().size(), 2));
        double ways = network.model().arcs().size() * Math.pow(network.classes().size(), 2);
        return PASSES * (network.chains().size() + 1.0) * USUAL_ROUNDS * (100 * pairs + 50 * ways);
    }

    @Override
    public Estimate estimate(Network network, Work work) throws Refusal {
        Streams streams = new Streams(network);
        if (streams.bare.inseparable().length == 0 || (yields && Queues.BEST.hasQuickChains(streams.bare))) {
            return Queues.BEST.estimate(network, work);
        }
        Rounds rounds = new Rounds(streams, !network.model().arcs().isEmpty());
        double[] population = streams.bare.population();
        double[] stays = Vectors.of(streams.all, Streams.Visits::service);
        for (int pass = 1; pass < PASSES; pass++) {
            rounds.settle(population, stays, work.progress().silent());
            double[][] fewer = new double[population.length][];
            for (int c = 0; c < population.length; c++) {
                fewer[c] = stays.clone();
                if (population[c] > 0) {
                    rounds.settle(
                            without(population, c), fewer[c], work.progress().silent());
                }
            }
            rounds.learn(stays, fewer);
        }
        Convergence convergence = rounds.settle(population, stays, work.progress());
        return rounds.means(stays)
                .with(
                        Account.of(title() + ", " + convergence + ".")
                                .warn(QueueMethod.heavyTails(streams.bare))
                                .warn(
                                        Account.naming(
                                                "The times at ",
                                                Arrays.stream(streams.bare.inseparable())
                                                        .mapToObj(streams.bare::center)
                                                        .filter(center -> center.loads().stream()
                                                                .anyMatch(load -> load.time()
                                                                                .cv()
                                                                        > MOST_CV))
                                                        .map(BareCenter::name),
                                                " vary widely, which mean values describe poorly in a closed network: errors of 10% and more occur."))
                                .warn(
                                        Account.naming(
                                                "Jobs of class ",
                                                network.chains().stream()
                                                        .filter(chain -> rounds.ridesInConvoys(chain, stays))
                                                        .map(Chain::name),
                                                " follow much longer ones from queue to queue. Their response time can be off by 20% or more.")))
                .estimateOf(network);
    }

    private static double[] without(double[] population, int chain) {
        double[] fewer = population.clone();
        fewer[chain] = Math.max(0, fewer[chain] - 1);
        return fewer;
    }

    /** The unknowns are the streams' stays. */
    private final class Rounds {
        private final Streams streams;
        private final Convoys convoys;
        private final int size;

        /** By chain, then stream: how one job's visits per unit of time and its chance of waiting change without a job of that chain. */
        private final double[][] flowShift;

        private final double[][] waitingShift;

        Rounds(Streams streams, boolean routed) {
            this.streams = streams;
            convoys = new Convoys(streams, routed);
            size = streams.all.size();
            flowShift = Vectors.table(streams.bare.chains().size(), size);
            waitingShift = Vectors.table(flowShift.length, size);
        }

        Convergence settle(double[] population, double[] stays, Progress progress) throws Refusal {
            return new Iteration(title(), "response times", 1e-6, 3000)
                    .naming(streams::name)
                    .settle(stays, progress, now -> next(population, now));
        }

        void learn(double[] stays, double[][] fewer) {
            double[] flows = flows(stays);
            for (int c = 0; c < fewer.length; c++) {
                double[] others = flows(fewer[c]);
                for (int j = 0; j < size; j++) {
                    flowShift[c][j] = others[j] - flows[j];
                    waitingShift[c][j] = others[j] * (fewer[c][j] - service(j)) - flows[j] * (stays[j] - service(j));
                }
            }
        }

        boolean ridesInConvoys(Chain chain, double[] stays) {
            int[] own = IntStream.range(0, size)
                    .filter(j -> chain(j) == chain.index()
                            && !chain.thinksAt(
                                    streams.node(streams.all.get(j).center()).index()))
                    .toArray();
            return Vectors.sum(own, j -> visits(j) * convoys.behind[j])
                    > MOST_IN_CONVOYS * Vectors.sum(own, j -> visits(j) * stays[j]);
        }

        BareMeans means(double[] stays) {
            BareMeans means = BareMeans.of(streams.bare);
            double[] cycles = cycles(stays);
            for (int j = 0; j < size; j++) {
                Streams.Visits visits = streams.all.get(j);
                CompiledNode node = streams.node(visits.center());
                means.throughput()[chain(j)] = streams.bare.chain(chain(j)).population() / cycles[chain(j)];
                double flow = means.flow(visits.load());
                means.jobs()[visits.center()][visits.place()] = flow * stays[j];
                means.utilization()[visits.center()][visits.place()] =
                        node.isDelay() ? 0 : flow * service(j) / node.servers();
            }
            return means;
        }

        private double[] next(double[] population, double[] stays) {
            double[] flows = flows(stays);
            double[] next = new double[size];
            for (int c : streams.bare.closedChains()) {
                Convoys.Found found = new Convoys.Found(new double[size], new double[size], without(population, c));
                for (int i = 0; i < size; i++) {
                    double jobs = found.population()[chain(i)];
                    found.flow()[i] = jobs * Math.max(0, flows[i] + flowShift[c][i]);
                    found.waiting()[i] = jobs * Math.max(0, flows[i] * (stays[i] - service(i)) + waitingShift[c][i]);
                }
                for (int[] here : streams.at) {
                    double flow = 0;
                    double present = 0;
                    for (int j : here) {
                        flow += chain(j) == c ? flows[j] : 0;
                        present += chain(j) == c ? flows[j] * stays[j] : 0;
                    }
                    for (int j : here) {
                        if (chain(j) == c) {
                            next[j] = service(j) + convoys.wait(j, found, Math.max(0, 1 - present) / flow);
                        }
                    }
                }
            }
            keepWithinCapacity(population, next);
            return next;
        }

        /** Where the formulas overfill a queue, all its jobs wait as much longer as it takes. */
        private void keepWithinCapacity(double[] population, double[] stays) {
            double[] cycles = cycles(stays);
            for (int k = 0; k < streams.at.size(); k++) {
                int[] here = streams.at.get(k);
                double[] visits = new double[cycles.length];
                double work = 0;
                double busy = 0;
                for (int j : here) {
                    visits[chain(j)] += visits(j);
                    work += population[chain(j)] * service(j);
                    busy += population[chain(j)] * visits(j) * service(j) / cycles[chain(j)];
                }
                int servers = streams.node(k).servers();
                if (!streams.node(k).isDelay() && busy > (1 + 1e-9) * servers) {
                    double more = Roots.between(
                            wait -> Vectors.sum(
                                            here,
                                            j -> population[chain(j)]
                                                    * visits(j)
                                                    * service(j)
                                                    / (cycles[chain(j)] + visits[chain(j)] * wait))
                                    - servers,
                            0,
                            2 * work,
                            1e-12);
                    Arrays.stream(here).forEach(j -> stays[j] += more);
                    Vectors.add(cycles, visits, more);
                }
            }
        }

        /** The visits of one job per unit of time. */
        private double[] flows(double[] stays) {
            double[] cycles = cycles(stays);
            return Vectors.of(size, j -> visits(j) / cycles[chain(j)]);
        }

        private double[] cycles(double[] stays) {
            double[] cycles = new double[flowShift.length];
            for (int j = 0; j < size; j++) {
                cycles[chain(j)] += visits(j) * stays[j];
            }
            return cycles;
        }

        private int chain(int j) {
            return streams.all.get(j).load().chain();
        }

        private double visits(int j) {
            return streams.all.get(j).load().visits();
        }

        private double service(int j) {
            return streams.all.get(j).service();
        }
    }
}
