package queuewright.solve.simulation;

import queuewright.dynamics.State;
import queuewright.network.Chain;
import queuewright.network.CustomerClass;
import queuewright.network.Network;
import queuewright.network.Pool;
import queuewright.network.Station;
import queuewright.solve.Means;

/** The places, in one array, of everything that a run counts or integrates over time. Sums of such arrays are again one. */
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
    private static final int PER_CELL = 8;

    /** Offsets within a chain. */
    static final int PRESENT = 0;

    static final int COMPLETED = 1;
    static final int DROPPED = 2;
    static final int LOST = 3;
    private static final int PER_CHAIN = 4;

    /** Offsets within a pool. */
    static final int STEPS = 0;

    static final int WAITING = 1;
    private static final int PER_POOL = 2;

    /** Shared out among the nodes, to bound the memory of a run. */
    private static final int ALL_LENGTH_BINS = 1 << 14;

    private final Network network;
    private final int classes;
    private final int[] cells;
    private final int chains;
    private final int pools;
    private final int lengths;
    private final int lengthBins;
    private final int histograms;
    private final int size;

    Counters(Network network, boolean withHistograms, boolean withLengths) {
        this.network = network;
        classes = network.classes().size();
        cells = new int[network.stations().size() * classes];
        int next = 2;
        for (Station center : network.centers()) {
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
        histograms = lengths + lengthBins * drawn;
        size = histograms + (withHistograms ? Histogram.BINS * network.chains().size() : 0);
    }

    int size() {
        return size;
    }

    boolean hasHistograms() {
        return size > histograms;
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

    int histogram(int chain) {
        return histograms + Histogram.BINS * chain;
    }

    /** One offset summed over the classes at a center. */
    double atCenter(double[] counts, int center, int offset) {
        double sum = 0;
        for (int r = 0; r < classes; r++) {
            sum += cell(center, r) == 0 ? 0 : counts[cell(center, r) + offset];
        }
        return sum;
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
                    double held = State.holdsServers(center) ? counts[cell + HELD] / center.servers() : 0;
                    means.jobs[k][r] = Math.max(0, counts[cell + JOBS]) / time;
                    means.throughput[k][r] = counts[cell + DEPARTURES] / time;
                    means.utilization[k][r] = Math.max(0, counts[cell + BUSY] - counts[cell + WASTED]) / time;
                    means.blocked[k][r] = Math.max(0, held + counts[cell + WASTED]) / time;
                    means.turnedAway[k][r] = counts[cell + TURNED_AWAY] / time;
                    means.abandoned[k][r] = counts[cell + ABANDONED] / time;
                }
            }
        }
        for (Chain chain : network.chains()) {
            int c = chain.index();
            means.chainThroughput[c] = completions(counts, chain) / time;
            means.chainJobs[c] = Math.max(0, jobTime(counts, chain)) / time;
            means.chainDrops[c] = counts[chain(c) + DROPPED] / time;
            means.chainLateDrops[c] = counts[chain(c) + LOST] / time;
        }
        for (Pool pool : network.pools()) {
            means.held[pool.index()] = Math.max(0, counts[pool(pool.index()) + STEPS]) * pool.step() / time;
            means.waiting[pool.index()] = Math.max(0, counts[pool(pool.index()) + WAITING]) / time;
        }
        return means;
    }

    /** Adds {@code times} × {@code more} to {@code sum}, and returns it. */
    static double[] add(double[] sum, double[] more, double times) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += times * more[i];
        }
        return sum;
    }
}
