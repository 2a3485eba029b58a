package queuewright.solve.simulation;

import java.util.Arrays;
import java.util.stream.Stream;
import queuewright.dynamics.Driver;
import queuewright.dynamics.Job;
import queuewright.network.CustomerClass;
import queuewright.network.Network;

/**
 * Counts events and integrates levels over time. A level's integral is the sum of the times at which it fell, less
 * those at which it rose, so an event touches only what it changes.
 */
final class Tally {
    private final Network network;
    private final Counters counters;
    private final int[] chainOf;
    private final int[] referenceOf;
    private final ChainCounts[] chains;
    private final Histogram[] histograms;
    private final double[] counts;
    private final double[] levels;

    /** By job: when its response time began, and when it last entered its reference. Kept for percentiles only. */
    private double[] began = new double[0];

    private double[] returned = new double[0];
    private double epoch;

    Tally(Network network, Counters counters) {
        this.network = network;
        this.counters = counters;
        chainOf = network.classes().stream().mapToInt(CustomerClass::chain).toArray();
        referenceOf = Arrays.stream(chainOf)
                .map(chain -> chain < 0 ? -1 : network.chains().get(chain).reference())
                .toArray();
        chains =
                Stream.generate(ChainCounts::new).limit(network.chains().size()).toArray(ChainCounts[]::new);
        histograms = counters.hasHistograms()
                ? network.chains().stream()
                        .map(chain -> Histogram.of(network, chain))
                        .toArray(Histogram[]::new)
                : new Histogram[0];
        counts = new double[counters.size()];
        levels = new double[counters.histogram(0)];
        if (counters.lengthBins() > 0) {
            network.centers().forEach(center -> levels[counters.lengths(center.index())] = 1);
        }
    }

    void count(int counter, double amount) {
        counts[counter] += amount;
    }

    void change(int counter, double by, double now) {
        counts[counter] -= by * now;
        levels[counter] += by;
    }

    void entered(Job job, double now) {
        if (histograms.length > 0 && job.station() == referenceOf[job.jobClass()]) {
            makeRoom(job.id());
            returned[job.id()] = epoch + now;
        }
    }

    void lengthChanged(int center, int before, int after, double now) {
        int last = counters.lengthBins() - 1;
        if (last > 0) {
            change(counters.lengths(center) + Math.min(before, last), -1, now);
            change(counters.lengths(center) + Math.min(after, last), 1, now);
        }
    }

    /** A job moves on from a station, which ends a cycle if that is its reference. */
    void passed(Job job, int station, double now) {
        if (station == referenceOf[job.jobClass()]) {
            int chain = chainOf[job.jobClass()];
            chains[chain].cycled();
            if (histograms.length > 0) {
                makeRoom(job.id());
                record(
                        chain,
                        (network.chains().get(chain).thinks() ? returned[job.id()] : epoch + now) - began[job.id()]);
                began[job.id()] = epoch + now;
            }
        }
    }

    void born(Job job, double now) {
        chains[chainOf[job.jobClass()]].born(now);
        if (histograms.length > 0) {
            makeRoom(job.id());
            began[job.id()] = epoch + now;
        }
    }

    void ended(Job job, Driver.Fate fate, double now) {
        chains[chainOf[job.jobClass()]].ended(fate, now);
        if (histograms.length > 0 && fate != Driver.Fate.TURNED_AWAY) {
            record(chainOf[job.jobClass()], epoch + now - began[job.id()]);
        }
    }

    /** What has been counted, with every level closed at {@code now}. */
    double[] countsAt(double now) {
        return closed(counts.clone(), now);
    }

    private double[] closed(double[] open, double now) {
        for (int i = 0; i < levels.length; i++) {
            open[i] += levels[i] * now;
        }
        for (int chain = 0; chain < chains.length; chain++) {
            chains[chain].addCounts(open, counters.chain(chain), now);
        }
        open[Counters.TIME] = now;
        return open;
    }

    /** Adds what has been counted to {@code sum}. The clock then restarts at zero. */
    void drainInto(double[] sum, double now) {
        Counters.add(sum, closed(counts, now), 1);
        Arrays.fill(counts, 0);
        Arrays.stream(chains).forEach(ChainCounts::forgetCounts);
        epoch += now;
    }

    private void record(int chain, double time) {
        if (!Double.isNaN(time)) {
            counts[counters.histogram(chain) + histograms[chain].bin(time)]++;
        }
    }

    private void makeRoom(int job) {
        if (job >= began.length) {
            int old = began.length;
            began = Arrays.copyOf(began, 2 * job + 8);
            returned = Arrays.copyOf(returned, began.length);
            Arrays.fill(began, old, began.length, Double.NaN);
        }
    }
}
