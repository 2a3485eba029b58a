package queuewright.solve.simulation.control;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.Trait;
import queuewright.network.rules.State;
import queuewright.solve.stability.Saturation;

/**
 * The controls of a simulation. The <em>noise</em> at a busy center or resource is the work that the draws of times and routes
 * have brought it, less their means. A control is the sum of such noise, times 1 or a backlog just before it, and so has the mean 0
 * exactly. So has, in the long run, the change of a backlog or of a product of two. In heavy traffic the error of a mean queue is close to a mix
 * of these (Henderson and Glynn, 2002). The weights here need
 * not be exact: poor ones gain less, and bias nothing.
 */
public final class ControlPlan {
    /** A lighter load is simulated quickly anyway. */
    private static final double LEAST_LOAD = 0.65;

    /** A place with so many times the spare capacity of the busiest adds little to the error. */
    private static final double MOST_SLACK = 3;

    private static final int MOST_PLACES = 3;
    private static final int MOST_BACKLOGS = 4;
    private static final int MOST_SWEEPS = 100;
    private static final int MOST_CELLS = 20_000;

    private final Network network;
    private final int classes;

    /** By place, then node and class: what one unit of service time there adds to the place's work. */
    final double[][] weights;

    /** Likewise: the mean work that a job which comes there still brings. */
    final double[][] ahead;

    final List<ToIntFunction<State>> backlogs;

    /** A center or a resource, with its weights. */
    private record Busy(int[] centers, double[] weights, double load) {}

    private ControlPlan(Network network, List<Busy> places) {
        this.network = network;
        classes = network.classes().size();
        weights = places.stream().map(Busy::weights).toArray(double[][]::new);
        ahead = Arrays.stream(weights).map(this::workAhead).toArray(double[][]::new);
        Stream<ToIntFunction<State>> lines = places.stream()
                .filter(place -> place.centers().length == 1)
                .map(place -> network.node(place.centers()[0]))
                .distinct()
                .map(queue -> state -> Math.max(0, state.jobsAt()[queue.index()] - queue.serverCount() + 1));
        Stream<ToIntFunction<State>> outside = network.resources().stream()
                .filter(resource -> places.stream()
                        .flatMapToInt(place -> IntStream.of(place.centers()))
                        .anyMatch(resource::covers))
                .map(resource -> state -> state.waitingFor(resource.index()));
        backlogs = Stream.concat(lines, outside).limit(MOST_BACKLOGS).toList();
    }

    /** Null where no open flow is known to keep a place busy, or where runs may be cut and restarted. */
    public static @Nullable ControlPlan of(Network network) {
        if (!network.has(Feature.OPEN_CLASS)
                || !Saturation.flowsAreKnown(network)
                || network.has(Trait.FEEDS_BACK)
                || network.has(Feature.INFINITE_VARIANCE)
                || network.has(Feature.CORRELATED_TIME)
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
                                        (center, r) -> resource.demand()[r] / (resource.capacity() * speed(center)))))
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

    /** How many controls there are. */
    public int size() {
        return weights.length * (1 + backlogs.size()) + backlogs.size() * (backlogs.size() + 3) / 2;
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
        return new Busy(centers, weights, load);
    }

    private static double speed(CompiledNode center) {
        return center.speed().isConstant() ? center.speed().at(1, Formula.NO_JOBS) : 1;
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
                    work[cell] = own[cell] * network.node(k).time(r).mean() + onward(k, r, work);
                    change += work[cell] - before;
                }
            }
        }
        return work;
    }

    private double onward(int node, int jobClass, double[] work) {
        Split split = network.node(node).type() == NodeType.FORK ? network.split(node, jobClass) : null;
        RouteBranch[] branches = network.route(node, jobClass).branches();
        double sum = split == null || split.join() < 0 ? 0 : work[split.join() * classes + jobClass];
        for (int i = 0; i < branches.length; i++) {
            sum += (split == null ? branches[i].probability() : split.meanCopies(i)) * workAt(branches[i], work);
        }
        return sum;
    }

    double workAt(RouteBranch branch, double[] work) {
        return network.node(branch.to()).type() == NodeType.JOIN ? 0 : work[branch.to() * classes + branch.jobClass()];
    }
}
