package queuewright.solve.stability;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.expr.Formula;
import queuewright.network.Arrivals;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.network.Trait;
import queuewright.network.servers.ServerLoad;
import queuewright.numerics.Matrices;
import queuewright.numerics.Vectors;

/**
 * Lower bounds on the work that the open classes bring to each center and resource, as a part of what it can do. Tables
 * go by node, then class.
 */
final class Loads {
    private static final int MOST_ROUNDS = 100;
    private static final double SETTLED = 1e-14;

    private final Network network;
    private final Losses losses;
    private final double[][] leaving;

    /** By node: the most work that it can do per unit of time while its queue is long. */
    private final double[] topRate;

    private final double[][] arriving;

    /** By node: the part of its work that gets done. */
    private final double[] done;

    /** {@code leaving} has the flows that are known, and NaN elsewhere; this fills in those of the sources. */
    Loads(Network network, double[][] leaving) {
        this.network = network;
        this.leaving = leaving;
        losses = new Losses(network);
        topRate = Vectors.of(network.nodes(), this::topRate);
        done = Vectors.ones(topRate.length);
        for (Inflow inflow : network.inflows()) {
            if (Double.isNaN(leaving[inflow.source()][inflow.jobClass()])) {
                leaving[inflow.source()][inflow.jobClass()] =
                        network.classes().get(inflow.jobClass()).inflows().stream()
                                .filter(each -> each.source() == inflow.source())
                                .mapToDouble(each -> network.stalls(each.source()) ? 0 : leastRate(each.arrivals()))
                                .sum();
            }
        }
        arriving = Saturation.flowsAreKnown(network)
                ? byVisits()
                : new RoutedFlows(network, losses.passed).arriving(leaving);
    }

    private Loads(Loads other, double[][] arriving, double[] done) {
        network = other.network;
        losses = other.losses;
        leaving = other.leaving;
        topRate = other.topRate;
        this.arriving = arriving;
        this.done = done;
    }

    double of(CompiledNode center) {
        return hasStaffAtWork(center) ? ofStaff(center).share() : ofWork(center);
    }

    /** Whether a center whose flows are known keeps up at any load below 1. */
    boolean isExactAt(CompiledNode center) {
        return center.staff() == null
                || (hasStaffAtWork(center) && ofStaff(center).exact());
    }

    private boolean hasStaffAtWork(CompiledNode center) {
        return center.staff() != null && !isCapped(center);
    }

    private ServerLoad ofStaff(CompiledNode center) {
        int k = center.index();
        double[] rates = Vectors.of(arriving[k].length, r -> arriving[k][r] * losses.kept[k][r]);
        double speed = center.speed().isJoint() ? Double.NaN : center.speed().at(Saturation.VERY_MANY, Formula.NO_JOBS);
        return ServerLoad.of(network, center, rates, speed >= 0 ? speed : Double.NaN, losses.drawsClassesAt(center));
    }

    private double ofWork(CompiledNode center) {
        double work = 0;
        for (int r = 0; r < arriving[center.index()].length; r++) {
            work += work(center, r);
        }
        return work > 0 ? work / topRate[center.index()] : 0;
    }

    /** By Little's law, if its holders never had to queue and were served at the top speed. */
    double of(CompiledResource resource) {
        double[] holders = new double[resource.demand().length];
        for (int k : resource.centers()) {
            CompiledNode center = network.node(k);
            double speed = topSpeed(center, false);
            for (int r = 0; r < holders.length; r++) {
                holders[r] += resource.bounds(r) && speed > 0 ? work(center, r) * done[k] / speed : 0;
            }
        }
        int[] classes =
                IntStream.range(0, holders.length).filter(r -> holders[r] > 0).toArray();
        double load = IntStream.of(classes)
                        .mapToDouble(r -> holders[r] * resource.demand()[r])
                        .sum()
                / resource.capacity();
        for (int r : classes) {
            // Only whole jobs fit.
            int demand = resource.demand()[r];
            double noSmaller = IntStream.of(classes)
                    .filter(s -> resource.demand()[s] >= demand)
                    .mapToDouble(s -> holders[s])
                    .sum();
            load = Math.max(load, noSmaller / Math.floorDiv(resource.capacity(), demand));
            load = Math.max(load, holders[r] / Math.floorDiv(resource.room(r), demand));
        }
        return load;
    }

    /**
     * The loads if an overloaded center passes on only what it can do, which for one class is Goodman and Massey's
     * algorithm. The {@code closed} centers pass on nothing.
     */
    Loads throttled(IntPredicate closed) {
        Loads now = this;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double[][] given = Matrices.copy(leaving);
            double[][] passed =
                    Arrays.stream(losses.passed).map(double[]::clone).toArray(double[][]::new);
            double[] part = done.clone();
            for (CompiledNode center : network.centers()) {
                int k = center.index();
                double load = now.of(center);
                if (closed.test(k) || load > 1) {
                    part[k] = closed.test(k) ? 0 : 1 / load;
                    for (int r = 0; r < given[k].length; r++) {
                        passed[k][r] = losses.kept[k][r] * part[k];
                        given[k][r] = now.arriving[k][r] * passed[k][r];
                    }
                }
            }
            boolean settled = round > 0 && now.doesAsMuchAs(part);
            now = new Loads(this, new RoutedFlows(network, passed).arriving(given), part);
            if (settled) {
                break;
            }
        }
        return now;
    }

    private boolean doesAsMuchAs(double[] other) {
        return IntStream.range(0, done.length).allMatch(k -> Math.abs(done[k] - other[k]) <= SETTLED);
    }

    /** Whether the work that has come to these centers by some time strays ever further from its mean. */
    boolean variesAt(int... centers) {
        for (CompiledNode node : network.nodes()) {
            int k = node.index();
            boolean here = IntStream.of(centers).anyMatch(center -> center == k);
            for (CompiledClass each : network.classesAt(k)) {
                int r = each.index();
                Time time = node.time(r);
                if (!network.isOpen(r)) {
                    if (here
                            && time.mean() > 0
                            && !node.discipline().usesPriorities()
                            && network.chain(each.chain()).hasJobs()) {
                        return true;
                    }
                } else if (arriving[k][r] > 0 && here && isRandom(time)) {
                    return true;
                } else if ((arriving[k][r] > 0 || leaving[k][r] > 0) && randomizesWork(node, each, centers)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether chance at this node decides how much work goes to the centers, or can put it off for any time. */
    private boolean randomizesWork(CompiledNode node, CompiledClass jobClass, int[] centers) {
        int r = jobClass.index();
        Route route = network.route(node.index(), r);
        Time time = node.time(r);
        boolean irregular = (isRandom(time) && !time.isBounded())
                || losses.passed[node.index()][r] < 1
                || jobClass.inflows().stream()
                        .anyMatch(inflow -> inflow.source() == node.index()
                                && isRandom(inflow.arrivals().gap()));
        boolean forks = node.type() == NodeType.FORK;
        if (!irregular && !forks && (route.branches().length < 2 || route.routing() != Routing.PROBABILITY)) {
            return false;
        }
        double[] ahead = Arrays.stream(route.branches())
                .mapToDouble(branch -> workAhead(branch, centers))
                .toArray();
        return IntStream.range(0, ahead.length).anyMatch(i -> {
            RouteBranch branch = route.branches()[i];
            return forks
                    ? ahead[i] > 0
                            && (branch.probability() < 1 || !branch.tasks().isFixed())
                    : Math.abs(ahead[i] - (irregular ? 0 : ahead[0])) > 1e-9 * ahead[i];
        });
    }

    /** The mean work at the centers of one job that takes this branch. */
    private double workAhead(RouteBranch branch, int[] centers) {
        double[][] visits = new RoutedFlows(network, losses.passed).visitsFrom(branch.to(), branch.jobClass());
        return IntStream.of(centers)
                .mapToDouble(k -> Vectors.sum(
                        visits[k].length,
                        r -> visits[k][r] * network.node(k).time(r).mean()))
                .sum();
    }

    private static boolean isRandom(Time time) {
        return time.variance() > 0 && !(time instanceof Time.Trace);
    }

    private double work(CompiledNode center, int r) {
        double time = ServerLoad.hasOneBulkTime(network, center)
                ? center.time(r).mean()
                : network.timesAt(center).mapToDouble(Time::mean).min().orElseThrow();
        return arriving[center.index()][r] * losses.kept[center.index()][r] * time;
    }

    private double[][] byVisits() {
        double[][] flows = RoutedFlows.filled(network, 0);
        for (Chain chain : network.chains()) {
            for (int r : chain.classes()) {
                for (int k = 0; k < flows.length; k++) {
                    flows[k][r] = chain.arrivalRate() * network.visits(k, r);
                }
            }
        }
        return flows;
    }

    /** Where one class is all that can pile up, a long queue means many of its jobs, so its rate with many counts. */
    private double leastRate(Arrivals arrivals) {
        if (arrivals.rate().isJoint()) {
            return 0;
        }
        double least = Losses.counts(arrivals.rate(), 0, Saturation.VERY_MANY)
                .map(arrivals::jobRate)
                .min()
                .orElseThrow();
        boolean alone = network.classes().stream()
                                .filter(each -> network.isOpen(each.index()))
                                .count()
                        == 1
                && !network.has(Trait.LEAVES_COPIES);
        return least > 0 ? Math.min(alone ? arrivals.jobRate(Saturation.VERY_MANY) : least, 1e100) : 0;
    }

    /** A resource may keep the queue short, at the length at which it works best. */
    private double topRate(CompiledNode node) {
        return isCapped(node) ? topSpeed(node, true) : Saturation.limitingRate(node);
    }

    private boolean isCapped(CompiledNode node) {
        return !node.speed().isConstant() && !losses.resourcesAt(node.index()).isEmpty();
    }

    /** Of one server, or of all that are busy; NaN if it is not known. */
    private double topSpeed(CompiledNode center, boolean ofAll) {
        if (center.speed().isJoint()) {
            return Double.NaN;
        }
        List<CompiledClass> visitors = network.classesAt(center.index());
        double most = losses.resourcesAt(center.index()).stream()
                .mapToDouble(resource -> Vectors.max(
                        visitors, each -> resource.capacity() / (double) resource.demand()[each.index()], 1))
                .reduce(Saturation.VERY_MANY, Math::min);
        // Jobs that keep their speeds may all have begun at the best load.
        return Losses.counts(center.speed(), 1, Math.max(1, Math.floor(most)))
                        .map(n -> center.speed().at(n, Formula.NO_JOBS)
                                * (ofAll ? Math.min(center.speedAtStart() ? most : n, center.serverCount()) : 1))
                        .max()
                        .orElseThrow()
                * (center.staff() == null
                        ? 1
                        : Vectors.max(center.staff().groups(), Staff.Group::speed, 0)
                                * (ofAll ? center.staff().most() : 1));
    }
}
