package queuewright.solve.simulation;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import queuewright.dynamics.State;
import queuewright.network.Chain;
import queuewright.network.CustomerClass;
import queuewright.network.Network;
import queuewright.network.Pool;
import queuewright.network.Station;
import queuewright.solve.Means;
import queuewright.solve.Measure;
import queuewright.solve.MeasureKey;

/**
 * The layout of the one array that holds everything a run counts or integrates over time. Batches are combined by
 * adding their arrays.
 */
final class Counters {
    static final int TIME = 0;
    static final int EVENTS = 1;

    /** Offsets within a center and class. */
    static final int JOBS = 0;

    static final int BUSY = 1;
    static final int DEPARTURES = 2;
    static final int HELD = 3;
    static final int REPEATS = 4;
    static final int WASTED = 5;
    static final int TURNED_AWAY = 6;
    static final int ABANDONED = 7;
    static final int DELAYED = 8;
    /** The service times drawn, and the sums of their squares and cubes; only of times with a heavy tail. */
    static final int DRAWS = 9;

    static final int SQUARES = 10;
    static final int CUBES = 11;
    private static final int PER_CELL = 12;

    /** Offsets within a chain. */
    static final int PRESENT = 0;

    static final int COMPLETED = 1;
    static final int DROPPED = 2;
    static final int LOST = 3;
    /** The sum of the response times of the open jobs that finish; kept only where jobs can be lost. */
    static final int FINISHING = 4;

    private static final int PER_CHAIN = 5;

    /** Offsets within a pool. */
    static final int STEPS = 0;

    static final int WAITING = 1;
    static final int GRANTS = 2;
    static final int HOLDERS = 3;
    static final int HELD_UP = 4;
    private static final int PER_POOL = 5;

    /** Shared out among the nodes, to bound the memory of a run. */
    private static final int ALL_LENGTH_BINS = 1 << 14;

    private final Network network;
    private final int classes;
    private final int[] cells;
    private final int chains;
    private final int pools;
    private final int lengths;
    private final int lengthBins;
    private final int squares;
    private final int levelsEnd;
    private final Samples samples;
    private final List<MeasureKey> wanted;
    private final Map<String, Station> centers = new HashMap<>();
    private final Map<String, Chain> chainsByName = new HashMap<>();

    /** {@code wanted} are the measures that are given on request. */
    Counters(Network network, Collection<MeasureKey> wanted, boolean withLengths) {
        this.network = network;
        network.chains().forEach(chain -> chainsByName.put(chain.name(), chain));
        classes = network.classes().size();
        cells = new int[network.stations().size() * classes];
        int next = 2;
        for (Station center : network.centers()) {
            centers.put(center.name(), center);
            for (CustomerClass visitor : network.classesAt(center.index())) {
                cells[center.index() * classes + visitor.index()] = next;
                next += PER_CELL;
            }
        }
        chains = next;
        pools = chains + PER_CHAIN * network.chains().size();
        lengths = pools + PER_POOL * network.pools().size();
        int drawn = network.model().nodes().size();
        lengthBins = withLengths ? Math.max(32, Math.min(4096, ALL_LENGTH_BINS / drawn)) : 0;
        squares = lengths + lengthBins * drawn;
        levelsEnd = squares + (wanted.stream().anyMatch(key -> key.measure() == Measure.JOBS_VARIANCE) ? drawn : 0);
        samples = new Samples(network, wanted, levelsEnd);
        this.wanted = wanted.stream()
                .filter(key -> key.measure() == Measure.JOBS_VARIANCE || samples.serves(key))
                .toList();
    }

    int size() {
        return samples.end();
    }

    /** The places that every run has, whatever is asked of it. */
    int usualSize() {
        return lengths;
    }

    /** The places before the samples'. */
    int levelsEnd() {
        return levelsEnd;
    }

    Samples samples() {
        return samples;
    }

    /** Whether anything is counted beyond the usual. */
    boolean isDetailed() {
        return size() > usualSize();
    }

    int cell(int center, int jobClass) {
        return cells[center * classes + jobClass];
    }

    int chain(int chain) {
        return chains + PER_CHAIN * chain;
    }

    int pool(int pool) {
        return pools + PER_POOL * pool;
    }

    /** 0 if queue lengths are not counted. The last bin takes all longer queues. */
    int lengthBins() {
        return lengthBins;
    }

    /** The time with no job at a center; the times with 1, 2, … follow. */
    int lengths(int center) {
        return lengths + lengthBins * center;
    }

    /** The integral of the square of the jobs at a center; −1 if it is not kept. */
    int squares(int center) {
        return levelsEnd > squares ? squares + center : -1;
    }

    /** One offset summed over the classes at a center. */
    double atCenter(double[] counts, int center, int offset) {
        double sum = 0;
        for (int r = 0; r < classes; r++) {
            sum += cell(center, r) == 0 ? 0 : counts[cell(center, r) + offset];
        }
        return sum;
    }

    /** Whether the chain has jobs; one whose rate is 0 in the empty network has none until some arrive. */
    boolean hasJobs(double[] counts, Chain chain) {
        return chain.hasJobs() || counts[chain(chain.index()) + PRESENT] + counts[chain(chain.index()) + DROPPED] > 0;
    }

    /** Cycles of a closed chain, or jobs of an open one that reached a sink. */
    double completions(double[] counts, Chain chain) {
        return counts[chain(chain.index()) + COMPLETED] / chain.referenceVisits();
    }

    /** The integral over time of the chain's jobs, less those that think. */
    double jobTime(double[] counts, Chain chain) {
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

    Means means(double[] counts) {
        Means means = new Means(network);
        double time = counts[TIME];
        for (Station center : network.centers()) {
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
        }
        for (Chain chain : network.chains()) {
            int c = chain.index();
            means.chainThroughput[c] = completions(counts, chain) / time;
            means.chainJobs[c] = Math.max(0, jobTime(counts, chain)) / time;
            means.chainDrops[c] = counts[chain(c) + DROPPED] / time;
            means.chainLateDrops[c] = counts[chain(c) + LOST] / time;
            means.chainFinishing[c] = counts[chain(c) + FINISHING] / time;
        }
        for (Pool pool : network.pools()) {
            int p = pool.index();
            means.held[p] = Math.max(0, counts[pool(p) + STEPS]) * pool.step() / time;
            means.waiting[p] = Math.max(0, counts[pool(p) + WAITING]) / time;
            means.grants[p] = counts[pool(p) + GRANTS] / time;
            means.holders[p] = Math.max(0, counts[pool(p) + HOLDERS]) / time;
            means.heldUp[p] = Math.max(0, counts[pool(p) + HELD_UP]) / time;
        }
        return means;
    }

    /** Gives the usual measures and those that are wanted, always in one order; NaN for one that does not exist. */
    void forEachMeasure(double[] counts, ObjDoubleConsumer<MeasureKey> sink) {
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
    double at(MeasureKey key, double[] counts, int offset) {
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

    Station centerOf(MeasureKey key) {
        return Objects.requireNonNull(centers.get(key.name()));
    }

    /** Adds {@code times} × {@code more} to {@code sum}, and returns it. */
    static double[] add(double[] sum, double[] more, double times) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += times * more[i];
        }
        return sum;
    }
}
