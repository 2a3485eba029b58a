package queuewright.solve.approximate.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.separable.ServiceOrder;
import queuewright.solve.exact.separable.reduction.Throughputs;

/**
 * Solves a bare network by whichever method fits its queues: as a separable one, each open queue alone, by Marie's method, by local Markov
 * chains or by the corrected MVA. Methods for other behaviours hand it their simpler networks.
 */
public final class Queues extends QueueMethod {
    /** What it can take off another method's hands. */
    public static final Set<Feature> FEATURES = PRIORITIES;

    public static final Queues BEST = new Queues();

    /** A method that would take more gives way to the next. */
    private static final double QUICK = 6e7;

    private static final int MOST_SPEEDS_TRIED = 10_000;

    /** The best first; the last takes nearly every network, at little cost. */
    private static final List<QueueMethod> METHODS =
            List.of(OpenQueues.POISSON, new Marie(), new LocalChains(), new CorrectedMva());

    private Queues() {
        super(
                "queues",
                "The approximation of each queue",
                Behaviour.SERVICE_TIMES,
                Feature.plus(FEATURES, Feature.FRACTIONAL_POPULATION));
    }

    /** What a method that accepts {@link #FEATURES} must refuse all the same. */
    public static List<Obstacle> obstaclesAt(Network network) {
        List<Obstacle> obstacles = new ArrayList<>(ServiceOrder.obstacles(network));
        BareNetwork bare = BareNetwork.of(network);
        obstacles.addAll(wherever(
                bare,
                center -> stops(center.node(), bare.mostJobs(center)),
                "has the speed 0 with some number of jobs",
                ""));
        obstacles.addAll(wherever(
                bare,
                center -> center.node().discipline() == Discipline.LCFS_PR,
                "has several servers, preempts for the last to come, and has times that are not all the same exponential",
                ""));
        return obstacles;
    }

    /** Whether a better method than the last takes a network that is not separable, and is quick. */
    public boolean hasQuickChains(BareNetwork network) {
        return fitting(network).stream().anyMatch(method -> !method.equals(last()) && method.steps(network) <= QUICK);
    }

    /** A closed chain's throughput with 0 to {@code most} jobs, the others staying as they are: its flow-equivalent rates. */
    public double[] throughputs(BareNetwork network, int chain, int most, Work work) throws Refusal {
        double[] rates = new double[most + 1];
        for (int n = most; n > 0; n--) {
            BareNetwork trial = network.withJobs(chain, n);
            if (trial.closedChains().length == 1 && trial.inseparable().length == 0) {
                Throughputs all = new ProductForm(trial, work.meter()).exact().throughputs();
                IntStream.rangeClosed(1, n).forEach(jobs -> rates[jobs] = all.at(jobs, 0));
                break;
            }
            rates[n] = solve(trial, work.within(QUICK).shared(most)).throughput()[chain];
        }
        return rates;
    }

    @Override
    List<Obstacle> obstaclesIn(BareNetwork network) {
        return fitting(network).isEmpty() ? last().obstaclesIn(network) : List.of();
    }

    @Override
    double steps(BareNetwork network) {
        double[] steps = Vectors.of(fitting(network), method -> method.steps(network));
        return Arrays.stream(steps)
                .filter(each -> each <= QUICK)
                .findFirst()
                .orElse(steps.length == 0 ? 0 : steps[steps.length - 1]);
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        List<QueueMethod> fitting = fitting(network);
        if (fitting.isEmpty()) {
            throw Refusal.doesNotApply(last(), obstaclesIn(network));
        }
        for (QueueMethod method : fitting.subList(0, fitting.size() - 1)) {
            try {
                return method.approximate(network, work.within(QUICK));
            } catch (Refusal refusal) {
                if (refusal.ground().isFinal()) {
                    throw refusal;
                }
            }
        }
        return fitting.get(fitting.size() - 1).approximate(network, work);
    }

    private static boolean stops(CompiledNode node, double mostJobs) {
        int most = (int) Math.min(mostJobs, Math.min(node.speed().levelsOffAt(), MOST_SPEEDS_TRIED));
        return !node.speed().isJoint()
                && IntStream.rangeClosed(1, most).anyMatch(n -> node.speed().at(n, Formula.NO_JOBS) == 0);
    }

    private static List<QueueMethod> fitting(BareNetwork network) {
        return METHODS.stream()
                .filter(method -> method.obstaclesIn(network).isEmpty())
                .toList();
    }

    private static QueueMethod last() {
        return METHODS.get(METHODS.size() - 1);
    }
}
