package queuewright.solve.approximate.buffers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.measure.Means;

/**
 * One round of the iteration of {@link ClosedBuffers}. The unknowns are, in this order: each queue's arrival rate up to
 * a common factor, and its arrival rate when full, both per entry; each feed's {@linkplain Feeders#speedup speedup};
 * the time that a job on each feed is held, plus the feeder's service; and, since the chains are merged into one, each
 * chain's part of the cycles.
 */
final class ClosedRounds implements Iteration.Mapping {
    final FlowVariability variability;

    private final BufferLayout layout;
    private final List<Chain> chains;
    private final List<CompiledNode> centers;
    private final int population;
    private final int speedups;
    private final int holds;
    private final int parts;
    /** By node: the service of a job that enters, in the first mix of chains. */
    private final double[] firstTimes;

    /** By chain. */
    private final double[] mix;

    private final List<ClosedQueue> queues = new ArrayList<>();
    private final double[][] chances;
    private final double[] waiting;
    private Traffic traffic;
    private double scale;
    private double throughput;

    ClosedRounds(BufferLayout layout) {
        this.layout = layout;
        chains = layout.network.chains().stream().filter(Chain::hasJobs).toList();
        mix = Vectors.of(layout.network.chains(), chain -> chain.population() / layout.network.population());
        traffic = Traffic.closed(layout, mix);
        variability = new FlowVariability(layout, traffic);
        centers = layout.visited();
        population = (int) layout.network.population();
        speedups = 2 * centers.size();
        holds = speedups + layout.feeds.size();
        parts = holds + layout.feeds.size();
        firstTimes = times(traffic);
        chances = new double[centers.size()][];
        waiting = new double[layout.feeds.size()];
        scale = 1 / Vectors.sum(traffic.work);
    }

    double[] start() {
        double[] unknowns = Vectors.ones(parts + chains.size());
        Arrays.fill(unknowns, centers.size(), speedups, scale);
        layout.feeds.forEach(feed -> unknowns[holds + feed.index()] = firstTimes[feed.from()]);
        IntStream.range(0, chains.size())
                .forEach(c -> unknowns[parts + c] = mix[chains.get(c).index()]);
        return unknowns;
    }

    @Override
    public double[] next(double[] unknowns) {
        int count = centers.size();
        prepare(unknowns);
        FixedPopulation shared = new FixedPopulation(queues, population, scale);
        scale = shared.scale();
        double[] cycles = new double[firstTimes.length];
        throughput = 0;
        for (int i = 0; i < count; i++) {
            int k = centers.get(i).index();
            chances[i] = shared.chances(i);
            cycles[k] = queues.get(i).throughput(chances[i]) / traffic.entries[k];
            queues.get(i).addWaiting(chances[i], waiting);
            throughput += cycles[k] / count;
        }
        double[] next = new double[unknowns.length];
        for (int i = 0; i < count; i++) {
            int k = centers.get(i).index();
            for (BufferLayout.Feed feed : layout.feedsInto(k)) {
                int f = feed.index();
                next[speedups + f] = Feeders.speedup(feed, waiting[f]);
                next[holds + f] = firstTimes[feed.from()]
                        + (feed.stalls() == 0 ? 0 : waiting[f] / (cycles[k] * traffic.offered[f]));
            }
            next[i] = unknowns[i] * throughput / cycles[k];
            int others = queues.get(i).othersWhenFull();
            double complementRate = others > 0 ? shared.complementRate(i, others) : 0;
            next[count + i] = complementRate > 0 ? next[i] * complementRate : cycles[k];
        }
        double geometricMean =
                Math.exp(Arrays.stream(next, 0, count).map(Math::log).sum() / count);
        IntStream.range(0, count).forEach(i -> next[i] /= geometricMean);
        updateMix(next);
        return next;
    }

    /** Of the last round. */
    Means means() {
        Means means = occupancy().means(throughput);
        Arrays.setAll(means.chainThroughput, c -> throughput * mix[c]);
        return means;
    }

    /** Of the last round. */
    BufferOccupancy occupancy() {
        BufferOccupancy occupancy = new BufferOccupancy(layout, traffic);
        System.arraycopy(waiting, 0, occupancy.waiting, 0, waiting.length);
        for (int i = 0; i < centers.size(); i++) {
            ClosedQueue queue = queues.get(i);
            occupancy.add(queue.server(), scale * queue.relativeRate(), chances[i]);
        }
        return occupancy;
    }

    /** A chain that comes out with too few jobs gets more of the cycles. */
    private void updateMix(double[] next) {
        Arrays.fill(next, parts, next.length, 1);
        if (chains.size() > 1) {
            Means means = means();
            for (int c = 0; c < chains.size(); c++) {
                Chain chain = chains.get(c);
                next[parts + c] = mix[chain.index()]
                        * chain.population()
                        / (means.chainJobs[chain.index()] + means.thinking(chain));
            }
            double sum = Arrays.stream(next, parts, next.length).sum();
            IntStream.range(parts, next.length).forEach(i -> next[i] /= sum);
        }
    }

    private static double[] times(Traffic traffic) {
        double instant = Server.INSTANT * Vectors.sum(traffic.work);
        return Vectors.of(traffic.work.length, k -> Math.max(traffic.work[k], instant) / traffic.entries[k]);
    }

    private void prepare(double[] unknowns) {
        if (chains.size() > 1) {
            IntStream.range(0, chains.size()).forEach(c -> mix[chains.get(c).index()] = unknowns[parts + c]);
            traffic = Traffic.closed(layout, mix);
        }
        double[] speedup = Arrays.copyOfRange(unknowns, speedups, holds);
        double[] byFeed = new double[waiting.length];
        layout.feeds.forEach(feed -> byFeed[feed.index()] =
                feed.stalls() == 0 ? 0 : Math.max(0, unknowns[holds + feed.index()] - firstTimes[feed.from()]));
        double[] times = times(traffic);
        double[] held = Feeders.holdingTimes(layout, traffic, byFeed);
        queues.clear();
        for (int i = 0; i < centers.size(); i++) {
            int k = centers.get(i).index();
            queues.add(new ClosedQueue(
                    new Server(centers.get(i), times[k], held[k], variability.at(k)),
                    new Feeders(layout, k, traffic, speedup),
                    layout.room(k),
                    population,
                    unknowns[i] * traffic.entries[k],
                    unknowns[centers.size() + i] * traffic.entries[k]));
        }
    }
}
