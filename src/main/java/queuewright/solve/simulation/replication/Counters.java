package queuewright.solve.simulation.replication;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.rules.State;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.control.ControlPlan;

/**
 * The layout of the one array that holds everything a run counts or integrates over time. Batches are combined by
 * adding their arrays.
 */
public final class Counters {
    public static final int TIME = 0;
    public static final int EVENTS = 1;

    /** Offsets within a center and class. */
    public static final int JOBS = 0;

    public static final int BUSY = 1;
    public static final int DEPARTURES = 2;
    public static final int HELD = 3;
    public static final int REPEATS = 4;
    static final int WASTED = 5;
    public static final int TURNED_AWAY = 6;
    public static final int ABANDONED = 7;
    static final int DELAYED = 8;
    /** The service times drawn, and the sums of their squares and cubes; only of times with a heavy tail. */
    public static final int DRAWS = 9;

    public static final int SQUARES = 10;
    public static final int CUBES = 11;
    /** The jobs that have a server, where those serve in bulk. */
    static final int IN_BULK = 12;

    private static final int PER_CELL = 13;

    /** Offsets within a chain. */
    public static final int PRESENT = 0;

    public static final int COMPLETED = 1;
    public static final int DROPPED = 2;
    static final int LOST = 3;
    /** The sum of the response times of the open jobs that finish; kept only where jobs can be lost. */
    public static final int FINISHING = 4;

    private static final int PER_CHAIN = 5;

    /** Offsets within a resource. */
    static final int STEPS = 0;

    public static final int WAITING = 1;
    static final int GRANTS = 2;
    static final int HOLDERS = 3;
    static final int HELD_UP = 4;
    static final int WITHDRAWN = 5;
    private static final int PER_RESOURCE = 6;

    /** Offsets within a queue's staff, which count servers. Those that serve follow, by group. */
    static final int DOWN = 0;

    static final int SETTING_UP = 1;
    static final int AWAY = 2;
    /** Not a level, but the breakdowns that have been repaired. */
    static final int REPAIRS = 3;

    static final int GROUPS = 4;

    /** Offsets within a timeout. */
    static final int FIRST_ATTEMPTS = 0;

    public static final int ATTEMPTS = 1;
    static final int EXPIRED = 2;
    static final int ORPHANS = 3;
    private static final int PER_TIMEOUT = 4;

    /** Shared out among the nodes, to bound the memory of a run. */
    private static final int ALL_LENGTH_BINS = 1 << 14;

    private final Network network;
    private final int classes;
    private final int[] cells;
    private final int[] staffs;
    private final int chains;
    private final int timeouts;
    private final int resources;
    private final int lengths;
    private final int lengthBins;
    private final int squares;
    private final int levelsEnd;
    private final JobTimeSamples samples;
    private final @Nullable ControlPlan controls;
    private final List<MeasureKey> wanted;
    private final Map<String, CompiledNode> centers = new HashMap<>();
    private final Map<String, Chain> chainsByName = new HashMap<>();

    /** {@code wanted} are the measures that are given on request. */
    public Counters(Network network, Collection<MeasureKey> wanted, boolean withLengths) {
        this(network, wanted, withLengths, null);
    }

    /** The controls come last. */
    public Counters(
            Network network, Collection<MeasureKey> wanted, boolean withLengths, @Nullable ControlPlan controls) {
        this.controls = controls;
        this.network = network;
        network.chains().forEach(chain -> chainsByName.put(chain.name(), chain));
        classes = network.classes().size();
        cells = new int[network.nodes().size() * classes];
        staffs = new int[network.nodes().size()];
        int next = 2;
        for (CompiledNode center : network.centers()) {
            centers.put(center.name(), center);
            for (CompiledClass visitor : network.classesAt(center.index())) {
                cells[center.index() * classes + visitor.index()] = next;
                next += PER_CELL;
            }
            staffs[center.index()] = next;
            next += center.staff() == null
                    ? 0
                    : GROUPS + center.staff().groups().size();
        }
        chains = next;
        resources = chains + PER_CHAIN * network.chains().size();
        timeouts = resources + PER_RESOURCE * network.resources().size();
        lengths = timeouts + PER_TIMEOUT * network.timeouts().size();
        int drawn = network.model().nodes().size();
        lengthBins = withLengths ? Math.max(32, Math.min(4096, ALL_LENGTH_BINS / drawn)) : 0;
        squares = lengths + lengthBins * drawn;
        levelsEnd = squares + (wanted.stream().anyMatch(key -> key.measure() == Measure.JOBS_VARIANCE) ? drawn : 0);
        samples = new JobTimeSamples(network, wanted, levelsEnd);
        this.wanted = wanted.stream()
                .filter(key -> key.measure() == Measure.JOBS_VARIANCE || samples.serves(key))
                .toList();
    }

    public int size() {
        return samples.end() + controlCount();
    }

    public int controlCount() {
        return controls == null ? 0 : controls.size();
    }

    @Nullable
    ControlPlan controls() {
        return controls;
    }

    /** The places that every run has, whatever is asked of it. */
    public int usualSize() {
        return lengths;
    }

    /** The places before the samples'. */
    int levelsEnd() {
        return levelsEnd;
    }

    public JobTimeSamples samples() {
        return samples;
    }

    /** Whether anything is counted beyond the usual. */
    boolean isDetailed() {
        return samples.end() > usualSize();
    }

    public int cell(int center, int jobClass) {
        return cells[center * classes + jobClass];
    }

    public int chain(int chain) {
        return chains + PER_CHAIN * chain;
    }

    public int resource(int resource) {
        return resources + PER_RESOURCE * resource;
    }

    /** The repairs that have ended at a queue with a staff. */
    public double repairs(double[] counts, int center) {
        return counts[staff(center) + REPAIRS];
    }

    int staff(int center) {
        return staffs[center];
    }

    public int timeout(int timeout) {
        return timeouts + PER_TIMEOUT * timeout;
    }

    /** 0 if queue lengths are not counted. The last bin takes all longer queues. */
    public int lengthBins() {
        return lengthBins;
    }

    /** The time with no job at a center; the times with 1, 2, … follow. */
    public int lengths(int center) {
        return lengths + lengthBins * center;
    }

    /** The integral of the square of the jobs at a center; −1 if it is not kept. */
    int squares(int center) {
        return levelsEnd > squares ? squares + center : -1;
    }

    /** One offset summed over the classes at a center. */
    public double atCenter(double[] counts, int center, int offset) {
        double sum = 0;
        for (int r = 0; r < classes; r++) {
            sum += cell(center, r) == 0 ? 0 : counts[cell(center, r) + offset];
        }
        return sum;
    }

    /** Whether the chain has jobs; one whose rate is 0 in the empty network has none until some arrive. */
    public boolean hasJobs(double[] counts, Chain chain) {
        return chain.hasJobs() || counts[chain(chain.index()) + PRESENT] + counts[chain(chain.index()) + DROPPED] > 0;
    }

    /** Cycles of a closed chain, or jobs of an open one that reached a sink. */
    public double completions(double[] counts, Chain chain) {
        return counts[chain(chain.index()) + COMPLETED] / chain.referenceVisits();
    }

    /** The integral over time of the chain's jobs, less those that think. */
    public double jobTime(double[] counts, Chain chain) {
        if (chain.isOpen()) {
            return counts[chain(chain.index()) + PRESENT];
        }
        double total = chain.population() * counts[TIME];
        double rest = total;
        for (int r : chain.classes()) {
            rest -= chain.thinks() && cell(chain.reference(), r) != 0 ? counts[cell(chain.reference(), r) + JOBS] : 0;
        }
        return rest < 1e-11 * total ? 0 : rest;
    }

    public Means means(double[] counts) {
        Means means = new Means(network);
        double time = counts[TIME];
        for (CompiledNode center : network.centers()) {
            int k = center.index();
            for (int r = 0; r < classes; r++) {
                int cell = cell(k, r);
                if (cell != 0) {
                    double held = State.holdsServers(center) ? counts[cell + HELD] / center.serverCount() : 0;
                    means.jobs[k][r] = Math.max(0, counts[cell + JOBS]) / time;
                    means.throughput[k][r] = counts[cell + DEPARTURES] / time;
                    means.utilization[k][r] = Math.max(0, counts[cell + BUSY] - counts[cell + WASTED]) / time;
                    means.blocked[k][r] = Math.max(0, held + counts[cell + WASTED]) / time;
                    means.turnedAway[k][r] = counts[cell + TURNED_AWAY] / time;
                    means.abandoned[k][r] = counts[cell + ABANDONED] / time;
                    double ended = counts[cell + DEPARTURES] + counts[cell + ABANDONED];
                    double delayed = counts[cell + DELAYED] / (ended + counts[cell + REPEATS]);
                    means.delayed[k][r] = ended == 0 ? 0 : Math.min(1, delayed) * ended / time;
                } else {
                    means.delayed[k][r] = 0;
                }
            }
            if (center.staff() != null) {
                addStaff(means, counts, center, center.staff());
            }
        }
        for (int t = 0; t < means.orphans.length; t++) {
            means.firstAttempts[t] = counts[timeout(t) + FIRST_ATTEMPTS] / time;
            means.attempts[t] = counts[timeout(t) + ATTEMPTS] / time;
            means.expired[t] = counts[timeout(t) + EXPIRED] / time;
            means.orphans[t] = Math.max(0, counts[timeout(t) + ORPHANS]) / time;
        }
        for (Chain chain : network.chains()) {
            int c = chain.index();
            means.chainThroughput[c] = completions(counts, chain) / time;
            means.chainJobs[c] = Math.max(0, jobTime(counts, chain)) / time;
            means.chainDrops[c] = counts[chain(c) + DROPPED] / time;
            means.chainLateDrops[c] = counts[chain(c) + LOST] / time;
            means.chainFinishing[c] = counts[chain(c) + FINISHING] / time;
        }
        for (CompiledResource resource : network.resources()) {
            int p = resource.index();
            means.held[p] = Math.max(0, counts[resource(p) + STEPS]) * resource.step() / time;
            means.waiting[p] = Math.max(0, counts[resource(p) + WAITING]) / time;
            means.withdrawn[p] = counts[resource(p) + WITHDRAWN] / time;
            means.grants[p] = counts[resource(p) + GRANTS] / time;
            means.holders[p] = Math.max(0, counts[resource(p) + HOLDERS]) / time;
            means.heldUp[p] = Math.max(0, counts[resource(p) + HELD_UP]) / time;
        }
        return means;
    }

    private void addStaff(Means means, double[] counts, CompiledNode queue, Staff staff) {
        int k = queue.index();
        double time = counts[TIME];
        means.down[k] = Math.max(0, counts[staff(k) + DOWN]) / time / queue.serverCount();
        means.settingUp[k] = Math.max(0, counts[staff(k) + SETTING_UP]) / time / queue.serverCount();
        means.away[k] = Math.max(0, counts[staff(k) + AWAY]) / time / queue.serverCount();
        Arrays.setAll(
                means.groupUtilization[k],
                g -> Math.max(0, counts[staff(k) + GROUPS + g])
                        / time
                        / staff.groups().get(g).count()
                        / queue.replicas());
        Arrays.setAll(means.inBulk[k], r -> cell(k, r) == 0 ? 0 : counts[cell(k, r) + IN_BULK] / time);
    }

    /** Gives the usual measures and those that are wanted, always in one order; NaN for one that does not exist. */
    public void forEachMeasure(double[] counts, ObjDoubleConsumer<MeasureKey> sink) {
        means(counts).forEachMeasure(sink);
        for (MeasureKey key : wanted) {
            sink.accept(
                    key,
                    key.measure() == Measure.JOBS_VARIANCE
                            ? Sample.variance(
                                    counts[TIME],
                                    at(key, counts, JOBS),
                                    counts[squares(centerOf(key).index())])
                            : samples.estimate(key, counts, unseen(key, counts)));
        }
    }

    /** The arrivals that have no time in a measure's sample. */
    private double unseen(MeasureKey key, double[] counts) {
        return at(key, counts, key.section() == MeasureKey.Section.SYSTEM ? DROPPED : TURNED_AWAY);
    }

    /** An offset of the chain, center or class at a center that a measure is of. */
    public double at(MeasureKey key, double[] counts, int offset) {
        if (key.section() == MeasureKey.Section.SYSTEM) {
            return counts[
                    chain(Objects.requireNonNull(chainsByName.get(key.name())).index()) + offset];
        }
        String jobClass = key.jobClass();
        int center = centerOf(key).index();
        return jobClass == null
                ? atCenter(counts, center, offset)
                : counts[cell(center, network.model().indexOfClass(jobClass)) + offset];
    }

    public CompiledNode centerOf(MeasureKey key) {
        return Objects.requireNonNull(centers.get(key.name()));
    }
}
