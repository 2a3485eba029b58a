package queuewright.solve.exact.queue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import queuewright.model.expr.Formula;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.values.ReplicaCurve;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.MeasureKey;

/**
 * The waits at the queues of a separable network. A job that comes to one finds the distribution of the network without
 * itself, and waits as it would at a single queue with so many jobs.
 */
public final class ArrivalTheorem {
    /** Sharing the jobs out among separate lines takes the square of this. */
    private static final int MOST_SHARED_OUT = 20_000;

    private final Network network;
    private final Means means;
    private final Progress progress;
    private final TimeMeasures times = new TimeMeasures();

    /** Sets {@link Means#delayed} as arrivals are added. */
    public ArrivalTheorem(Network network, Means means, Progress progress) {
        this.network = network;
        this.means = means;
        this.progress = progress;
    }

    /** Whether a chain's arrivals tell anything of these measures. */
    public static boolean serves(Network network, Chain chain, Set<MeasureKey> wanted) {
        return wanted.stream().anyMatch(key -> switch (key.measure()) {
            case PROBABILITY_OF_WAITING, WAITING_PERCENTILE, SERVICE_LEVEL -> true;
            case PERCENTILE, WITHIN ->
                key.name().equals(chain.name()) && stops(network, chain).size() == 1;
            default -> false;
        });
    }

    /** {@code found} has, by center's name, the chances that a job of the chain finds 0, 1, 2, … others there. */
    public void addArrivals(Chain chain, Map<String, double[]> found) {
        for (CompiledNode center : network.centers()) {
            List<CompiledClass> visitors = network.classesAt(center.index()).stream()
                    .filter(each -> each.chain() == chain.index())
                    .toList();
            if (center.hasLine() && !visitors.isEmpty()) {
                addArrivals(chain, center, visitors, found.getOrDefault(center.name(), new double[0]));
            }
        }
    }

    private void addArrivals(Chain chain, CompiledNode center, List<CompiledClass> visitors, double[] found) {
        int k = center.index();
        double mean = center.time(visitors.get(0).index()).mean();
        boolean inOrder = !center.discipline().choosesNewcomers();
        // Out of order, a job that comes straight back can take the server that it has just left.
        boolean known = found.length > 0
                && mean > 0
                && (inOrder
                        || network.classesAt(k).stream()
                                .noneMatch(each -> SingleQueueModel.feedsBack(network, center, each.index())));
        double[] ahead = center.replicas() > 1 ? inOwnLine(found, center) : found;
        double waits = center.isReplicatedPool()
                ? ahead.length == 0 ? Double.NaN : Vectors.sum(ahead.length, n -> n < center.servers() ? 0 : ahead[n])
                : Vectors.sum(found.length, n -> found[n] * BirthDeathQueue.findsServerBusy(center, n));
        WaitingStages stages = known && inOrder && center.speed().isConstant() && ahead.length > 0
                ? WaitingStages.ofJobsFound(
                        ahead, center.servers(), center.speed().at(1, Formula.NO_JOBS) / mean, 0, progress)
                : null;
        TimeDistribution waiting = stages == null ? TimeDistribution.UNKNOWN : stages.waiting();
        for (CompiledClass visitor : visitors) {
            double rate = means.throughput[k][visitor.index()];
            means.delayed[k][visitor.index()] = known ? waits * rate : Double.NaN;
            times.addWait(center, visitor, rate, waiting);
        }
        if (stages != null && stops(network, chain).equals(List.of(center)) && isVisitedOnce(center, chain)) {
            times.addResponse(chain, stages.response(), 1);
        }
    }

    /** Those with a level; NaN where one is not known. */
    public Map<MeasureKey, Double> measures(Set<MeasureKey> wanted) {
        return times.of(wanted);
    }

    /** The centers whose times make up a chain's response time. */
    private static List<CompiledNode> stops(Network network, Chain chain) {
        return network.centers().stream()
                .filter(center -> network.visits(center.index(), chain) > 0)
                .filter(center -> !chain.thinksAt(center.index()))
                .toList();
    }

    private boolean isVisitedOnce(CompiledNode center, Chain chain) {
        return chain.classes().length == 1
                && chain.referenceVisits() == 1
                && center.time(chain.classes()[0]).isMemoryless()
                && Math.abs(network.visits(center.index(), chain) - 1) <= 1e-13
                && !SingleQueueModel.feedsBack(network, center, chain.classes()[0]);
    }

    /** The jobs at the replica that an arrival picks. Empty if there are too many jobs. */
    private static double[] inOwnLine(double[] found, CompiledNode center) {
        double[] own = new double[found.length > MOST_SHARED_OUT ? 0 : found.length];
        IntFunction<ReplicaCurve.Share> shares =
                new ReplicaCurve(center.replicas(), center.servers()).shares(own.length);
        for (int n = 0; n < own.length; n++) {
            ReplicaCurve.Share share = shares.apply(n);
            for (int i = 0; i < share.chances().length; i++) {
                own[share.first() + i] += found[n] * share.chances()[i];
            }
        }
        return own;
    }
}
