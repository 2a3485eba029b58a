package queuewright.solve.simulation.control;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.Trait;
import queuewright.numerics.Vectors;
import queuewright.solve.Notation;
import queuewright.solve.stability.Saturation;

/**
 * The controls of a simulation. The <em>workload</em> of a busy center or resource is the work that the jobs in the network still bring
 * it, and its <em>noise</em> is what the draws of times and routes add to that, less their means. In the long run, both the change of a
 * polynomial of the workloads and the part of it that the noise makes have the mean 0. Their difference is the control: it sums the
 * polynomial's drift, and in heavy traffic a queue is close to a mix of such drifts (Henderson and Glynn, 2002). The weights here need
 * not be exact: poor ones gain less, and bias nothing.
 */
public final class ControlPlan {
    /** A lighter load is simulated quickly anyway. */
    private static final double LEAST_LOAD = 0.65;

    /** A place with so many times the spare capacity of the busiest adds little to the error. */
    private static final double MOST_SLACK = 3;

    private static final int MOST_PLACES = 3;

    private static final int MOST_SWEEPS = 100;
    private static final int MOST_CELLS = 20_000;

    private final Network network;
    private final int classes;

    /** By place, then node and class: what one unit of service time there adds to the place's work. */
    final double[][] weights;

    /** Likewise: the mean work that a job which comes there still brings. */
    final double[][] ahead;

    /** Likewise, once its service there is over, or its copies have joined. */
    final double[][] later;

    /** By place and inflow: what one unit of a gap adds, which is less than 0. */
    final double[][] gapWeights;

    /** A center or a resource, with its weights. */
    private record Busy(double[] weights, double load) {}

    private ControlPlan(Network network, List<Busy> places) {
        this.network = network;
        classes = network.classes().size();
        weights = places.stream().map(Busy::weights).toArray(double[][]::new);
        ahead = Arrays.stream(weights).map(this::workAhead).toArray(double[][]::new);
        later = Arrays.stream(ahead)
                .map(work -> Vectors.of(work.length, cell -> later(cell / classes, cell % classes, work)))
                .toArray(double[][]::new);
        gapWeights = Arrays.stream(ahead)
                .map(work -> Vectors.of(
                        network.inflows(),
                        inflow -> -inflow.arrivals().batch().mean()
                                / inflow.arrivals().gap().mean()
                                * work[inflow.source() * classes + inflow.jobClass()]))
                .toArray(double[][]::new);
    }

    /** Null where no open flow is known to keep a place busy, where runs may be cut and restarted, or where the work left is slow to find. */
    public static @Nullable ControlPlan of(Network network) {
        if (!network.has(Feature.OPEN_CLASS)
                || !Saturation.flowsAreKnown(network)
                || network.has(Trait.FEEDS_BACK)
                || network.has(Feature.INFINITE_VARIANCE)
                || network.has(Feature.CORRELATED_TIME)
                || network.has(Feature.LEAST_ATTAINED_SERVICE)
                || (long) network.nodes().size() * network.classes().size() > MOST_CELLS) {
            return null;
        }
        List<Busy> all = Stream.concat(
                        network
                                .centers(center -> !center.isDelay()
                                        && Saturation.openLoad(network, center)
                                                > LEAST_LOAD * Saturation.limitingRate(center))
                                .stream()
                                .map(queue -> busy(
                                        network,
                                        new int[] {queue.index()},
                                        (center, r) -> 1 / Saturation.limitingRate(center))),
                        network.resources().stream()
                                .map(resource -> busy(
                                        network,
                                        resource.centers(),
                                        (center, r) -> resource.demand()[r]
                                                / (resource.capacity() * Notation.fixedSpeed(center)))))
                .filter(place -> place.load() > LEAST_LOAD)
                .sorted(Comparator.comparingDouble(place -> -place.load()))
                .toList();
        return all.isEmpty()
                ? null
                : new ControlPlan(
                        network,
                        all.stream()
                                .filter(place -> 1 - place.load()
                                        <= MOST_SLACK
                                                * Math.max(0, 1 - all.get(0).load()))
                                .limit(MOST_PLACES)
                                .toList());
    }

    /** How many controls there are: for each workload, its cube, and the product of each pair. */
    public int size() {
        return weights.length * (weights.length + 5) / 2;
    }

    private static Busy busy(Network network, int[] centers, ToDoubleBiFunction<CompiledNode, Integer> weight) {
        int classes = network.classes().size();
        double[] weights = new double[network.nodes().size() * classes];
        double load = 0;
        for (int k : centers) {
            for (CompiledClass each : network.classesAt(k)) {
                int r = each.index();
                weights[k * classes + r] = weight.applyAsDouble(network.node(k), r);
                load += weights[k * classes + r]
                        * network.chain(each.chain()).arrivalRate()
                        * network.visits(k, r)
                        * network.node(k).time(r).mean();
            }
        }
        return new Busy(weights, load);
    }

    /** By Gauss-Seidel. A closed job brings work without end, so only open ones count. Copies end at their join. */
    private double[] workAhead(double[] own) {
        double[] work = new double[own.length];
        double change = 1;
        for (int sweep = 0; sweep < MOST_SWEEPS && change > 0; sweep++) {
            change = 0;
            for (int cell = work.length - 1; cell >= 0; cell--) {
                int k = cell / classes;
                int r = cell % classes;
                if (network.reaches(k, r) && network.isOpen(r)) {
                    double before = work[cell];
                    work[cell] = own[cell] * network.node(k).time(r).mean() + inCopies(k, r, work) + later(k, r, work);
                    change += work[cell] - before;
                }
            }
        }
        return work;
    }

    private double inCopies(int node, int jobClass, double[] work) {
        Split split = splitAt(node, jobClass);
        RouteBranch[] branches = network.route(node, jobClass).branches();
        double sum = 0;
        for (int i = 0; split != null && i < branches.length; i++) {
            sum += split.meanCopies(i) * workAt(branches[i], work);
        }
        return sum;
    }

    private double later(int node, int jobClass, double[] work) {
        if (!network.reaches(node, jobClass)) {
            return 0;
        }
        Split split = splitAt(node, jobClass);
        if (split != null) {
            return split.join() < 0 ? 0 : work[split.join() * classes + jobClass];
        }
        return Vectors.sum(
                List.of(network.route(node, jobClass).branches()),
                branch -> branch.probability() * workAt(branch, work));
    }

    private @Nullable Split splitAt(int node, int jobClass) {
        return network.node(node).type() == NodeType.FORK ? network.split(node, jobClass) : null;
    }

    double workAt(RouteBranch branch, double[] work) {
        return network.node(branch.to()).type() == NodeType.JOIN ? 0 : work[branch.to() * classes + branch.jobClass()];
    }
}
