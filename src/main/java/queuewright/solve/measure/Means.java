package queuewright.solve.measure;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.numerics.Vectors;

/**
 * The long-run means that a solver finds. Every measure follows from them by the operational laws, in one place, so
 * that all methods define their results alike. Two-dimensional arrays go by node, then class.
 */
public final class Means {
    private static final double[] NONE = {};
    /** Jobs at a center, held ones included. */
    public final double[][] jobs;
    /** Jobs that move on from a center, per unit of time. */
    public final double[][] throughput;
    /** The fraction of a queue's servers doing useful service; unused at a delay. */
    public final double[][] utilization;
    /** The fraction of a queue's servers that are held, or that serve in vain. */
    public final double[][] blocked;
    /** Jobs dropped on their way into a center, per unit of time. */
    public final double[][] turnedAway;
    /** Jobs that run out of patience at a center, or are cancelled there by a timeout, per unit of time. */
    public final double[][] abandoned;
    /** By chain: cycles, or jobs that reach a sink, per unit of time. */
    public final double[] chainThroughput;
    /** By chain: jobs in the network, less those thinking at the reference. A forked job counts once. */
    public final double[] chainJobs;
    /** By chain: jobs lost per unit of time, wherever. */
    public final double[] chainDrops;
    /** By chain: the part of {@link #chainDrops} that had been admitted, and so had spent time in the network. */
    public final double[] chainLateDrops;
    /** By resource, in the user's units. */
    public final double[] held;
    /** By resource. */
    public final double[] waiting;

    /**
     * Jobs per unit of time whose service does not begin at once, of those that move on or give up. This and the
     * following are NaN unless the method finds them, and the measures that need them are then left out.
     */
    public final double[][] delayed;

    /** By chain: the part of {@link #chainJobs} that will finish. It is needed only with {@link #chainLateDrops}. */
    public final double[] chainFinishing;

    /** By resource: grants per unit of time. Where routes are fixed, they follow from the throughputs. */
    public final double[] grants;

    /** By resource: the jobs that have some of it. It is needed only if classes differ in their demand. */
    public final double[] holders;

    /** By resource: the jobs that are held at a center until it is granted. */
    public final double[] heldUp;

    /** By resource: the jobs per unit of time that a timeout takes out of its line. */
    public final double[] withdrawn;

    /** By node: the fractions of a queue's servers that are broken down, setting up or changing over, and on vacation. */
    public final double[] down;

    public final double[] settingUp;
    public final double[] away;

    /** By node and group: the fraction of the group's servers that serve. */
    public final double[][] groupUtilization;

    /** At a queue that serves in bulk: the jobs that have a server. */
    public final double[][] inBulk;

    /** By timeout, per unit of time: the jobs that come to it, their attempts, and the attempts whose time runs out. */
    public final double[] firstAttempts;

    public final double[] attempts;
    public final double[] expired;

    /** By timeout. */
    public final double[] orphans;

    private final Network network;

    /** All zero, or unknown. */
    public Means(Network network) {
        this.network = network;
        int nodes = network.nodes().size();
        int classes = network.classes().size();
        int chains = network.chains().size();
        jobs = Vectors.table(nodes, classes);
        throughput = Vectors.table(nodes, classes);
        utilization = Vectors.table(nodes, classes);
        blocked = Vectors.table(nodes, classes);
        turnedAway = Vectors.table(nodes, classes);
        abandoned = Vectors.table(nodes, classes);
        chainThroughput = new double[chains];
        chainJobs = new double[chains];
        chainDrops = new double[chains];
        chainLateDrops = new double[chains];
        held = new double[network.resources().size()];
        waiting = new double[network.resources().size()];
        delayed = new double[nodes][];
        Arrays.setAll(delayed, k -> Vectors.filled(classes, Double.NaN));
        chainFinishing = Vectors.filled(chains, Double.NaN);
        grants = Vectors.filled(held.length, Double.NaN);
        holders = Vectors.filled(held.length, Double.NaN);
        heldUp = Vectors.filled(held.length, Double.NaN);
        withdrawn = new double[held.length];
        down = new double[nodes];
        settingUp = new double[nodes];
        away = new double[nodes];
        groupUtilization = new double[nodes][];
        inBulk = new double[nodes][];
        for (CompiledNode node : network.nodes()) {
            Staff staff = node.staff();
            groupUtilization[node.index()] =
                    staff == null ? NONE : new double[staff.groups().size()];
            inBulk[node.index()] = staff == null ? NONE : new double[classes];
        }
        orphans = new double[network.timeouts().size()];
        firstAttempts = new double[orphans.length];
        attempts = new double[orphans.length];
        expired = new double[orphans.length];
    }

    /** Sets {@link #chainJobs} and {@link #held} from {@link #jobs}: right if no job is forked or waits for a resource. */
    public void sumOverCenters() {
        for (int c = 0; c < chainJobs.length; c++) {
            Chain chain = network.chain(c);
            chainJobs[c] = 0;
            for (int k = 0; k < jobs.length; k++) {
                for (int r : chain.classes()) {
                    boolean counts = network.node(k).isCenter() && !chain.thinksAt(k);
                    chainJobs[c] += counts ? jobs[k][r] : 0;
                }
            }
        }
        for (CompiledResource resource : network.resources()) {
            held[resource.index()] = 0;
            holders[resource.index()] = held.length > 1 && network.has(Feature.WAITING_FOR_RESOURCE) ? Double.NaN : 0;
            for (int center : resource.centers()) {
                for (int r = 0; r < resource.demand().length; r++) {
                    held[resource.index()] += jobs[center][r] * resource.demand()[r] * resource.step();
                    holders[resource.index()] += resource.demand()[r] > 0 ? jobs[center][r] : 0;
                }
            }
        }
    }

    /** A chain's jobs at its reference, if that is a delay. */
    public double thinking(Chain chain) {
        return chain.thinks() ? Vectors.sum(chain.classes(), r -> jobs[chain.reference()][r]) : 0;
    }

    /** The same means in a network that differs from this one only in its queues' times and staffs. */
    public Means in(Network other) {
        Means copy = new Means(other);
        List<double[]> own = rows();
        List<double[]> copied = copy.rows();
        for (int i = 0; i < own.size(); i++) {
            System.arraycopy(own.get(i), 0, copied.get(i), 0, Math.min(own.get(i).length, copied.get(i).length));
        }
        return copy;
    }

    /** For means that are summed in parts. */
    public void add(Means more) {
        List<double[]> own = rows();
        List<double[]> others = more.rows();
        for (int i = 0; i < own.size(); i++) {
            Vectors.add(own.get(i), others.get(i));
        }
    }

    /** Every array, in a fixed order. */
    public List<double[]> rows() {
        return Stream.concat(
                        Stream.of(
                                        jobs,
                                        throughput,
                                        utilization,
                                        blocked,
                                        turnedAway,
                                        abandoned,
                                        delayed,
                                        groupUtilization,
                                        inBulk)
                                .flatMap(Arrays::stream),
                        Stream.of(
                                chainThroughput,
                                chainJobs,
                                chainDrops,
                                chainLateDrops,
                                held,
                                waiting,
                                chainFinishing,
                                grants,
                                holders,
                                heldUp,
                                withdrawn,
                                down,
                                settingUp,
                                away,
                                firstAttempts,
                                attempts,
                                expired,
                                orphans))
                .toList();
    }

    public Measures measures() {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        forEachMeasure(values::put);
        return new Measures(values);
    }

    /** Quicker, given the {@link #measures()} of a network that differs from this one in its populations alone. */
    public Measures measuresLike(Measures other) {
        double[] numbers = new double[other.keyCount()];
        int[] filled = {0};
        new OperationalLaws(network, this, (section, name, jobClass, measure, value) -> numbers[filled[0]++] = value)
                .deriveAll();
        return new Measures(other, numbers);
    }

    /** Gives every measure, in an order that depends on the network alone; NaN for one that does not exist. */
    public void forEachMeasure(ObjDoubleConsumer<MeasureKey> sink) {
        new OperationalLaws(
                        network,
                        this,
                        (section, name, jobClass, measure, value) -> sink.accept(
                                jobClass != null && measure.levels() == Level.Kind.GROUP
                                        ? MeasureKey.center(name, measure).at(new Level.Group(jobClass))
                                        : new MeasureKey(section, name, jobClass, measure, null),
                                value))
                .deriveAll();
    }
}
