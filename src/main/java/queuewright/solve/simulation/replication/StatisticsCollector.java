package queuewright.solve.simulation.replication;

import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.network.CompiledClass;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.network.rules.Driver;
import queuewright.network.rules.JobRecord;
import queuewright.numerics.Vectors;
import queuewright.solve.time.CohortCollector;

/**
 * Counts events and integrates levels over time. A level's integral is the sum of the times at which it fell, less
 * those at which it rose, so an event touches only what it changes.
 */
final class StatisticsCollector {
    /** Of the clock: events that are due together may lie this far apart. */
    private static final double ROUNDING = 1e-14;

    private final Network network;
    private final Counters counters;
    private final int[] chainOf;
    private final int[] referenceOf;
    private final ChainCounts[] chains;
    private final JobTimeSamples samples;

    /** Whether each job's response time is needed. */
    private boolean timed;

    /** Null in the long run. */
    private @Nullable CohortCollector cohorts;

    private final double[] counts;
    private final double[] levels;

    /** By job: when its response time began. */
    private double[] began = new double[0];

    private double epoch;

    StatisticsCollector(Network network, Counters counters) {
        this.network = network;
        this.counters = counters;
        chainOf = network.classes().stream().mapToInt(CompiledClass::chain).toArray();
        referenceOf = Arrays.stream(chainOf)
                .map(chain -> chain < 0 ? -1 : network.chains().get(chain).reference())
                .toArray();
        chains =
                Stream.generate(ChainCounts::new).limit(network.chains().size()).toArray(ChainCounts[]::new);
        samples = counters.samples();
        timed = network.has(Trait.LOSES_JOBS) || counters.isDetailed();
        counts = new double[counters.size()];
        levels = new double[counters.levelsEnd()];
        if (counters.lengthBins() > 0) {
            network.centers().forEach(center -> levels[counters.lengths(center.index())] = 1);
        }
    }

    void follow(CohortCollector collector) {
        cohorts = collector;
        timed = true;
    }

    void left(JobRecord job, Driver.Exit exit, double now) {
        if (cohorts != null) {
            cohorts.left(
                    job,
                    exit,
                    job.isCopy() || job.orphan || job.id() >= began.length ? Double.NaN : began[job.id()],
                    now);
        }
    }

    void count(int counter, double amount) {
        counts[counter] += amount;
    }

    void change(int counter, double by, double now) {
        counts[counter] -= by * now;
        levels[counter] += by;
    }

    void entered(JobRecord job, double now) {
        job.since = epoch + now;
        job.unserved = true;
        if (cohorts != null) {
            int chain = chainOf[job.jobClass()];
            if (network.chain(chain).thinksAt(job.node()) && !job.orphan) {
                endCycle(cohorts, job, chain, now);
            }
            cohorts.entered(job);
        }
    }

    private void endCycle(CohortCollector collector, JobRecord job, int chain, double now) {
        makeRoom(job.id());
        collector.ended(chain, began[job.id()], now - began[job.id()], Driver.Fate.COMPLETED);
        began[job.id()] = Double.NaN;
    }

    /** A job's service begins for the first time, or it gives up. */
    void waited(JobRecord job, boolean inVain, double now) {
        job.unserved = false;
        double wait = epoch + now - job.since;
        boolean delayed = inVain || wait > ROUNDING * job.since;
        if (delayed) {
            counts[counters.cell(job.node(), job.jobClass()) + Counters.DELAYED]++;
        }
        if (timed) {
            record(samples.ofWaits(job.cell()), delayed ? wait : 0, inVain);
            if (cohorts != null) {
                cohorts.waited(job, delayed ? wait : 0, inVain);
            }
        }
    }

    void stayed(JobRecord job, double now) {
        record(samples.ofStays(job.cell()), epoch + now - job.since, false);
    }

    void lengthChanged(int center, int before, int after, double now) {
        int last = counters.lengthBins() - 1;
        if (last > 0) {
            change(counters.lengths(center) + Math.min(before, last), -1, now);
            change(counters.lengths(center) + Math.min(after, last), 1, now);
        }
        if (counters.squares(center) >= 0) {
            change(counters.squares(center), (double) (after - before) * (after + before), now);
        }
    }

    /** A job moves on from a node, which ends a cycle if that is its reference. */
    void passed(JobRecord job, int node, double now) {
        if (node == referenceOf[job.jobClass()] && !job.orphan) {
            int chain = chainOf[job.jobClass()];
            chains[chain].cycled();
            // A cycle has no beginning where the reference is passed several times in it.
            if (cohorts != null && network.chain(chain).referenceVisits() == 1) {
                endCycle(cohorts, job, chain, now);
                began[job.id()] = now;
                cohorts.arrived(chain, now);
            } else if (timed && cohorts == null) {
                makeRoom(job.id());
                double end = network.chains().get(chain).thinks() ? job.since : epoch + now;
                record(samples.ofResponses(chain), end - began[job.id()], false);
                began[job.id()] = epoch + now;
            }
        }
    }

    void arrived(JobRecord job, double now) {
        chains[chainOf[job.jobClass()]].arrived(now);
        if (cohorts != null) {
            cohorts.arrived(chainOf[job.jobClass()], now);
        }
        if (timed) {
            makeRoom(job.id());
            began[job.id()] = epoch + now;
        }
    }

    /** A new record is now the job whose record has become an orphan. */
    void orphaned(JobRecord orphan, JobRecord job) {
        makeRoom(Math.max(orphan.id(), job.id()));
        began[job.id()] = began[orphan.id()];
    }

    void ended(JobRecord job, Driver.Fate fate, double now) {
        int chain = chainOf[job.jobClass()];
        chains[chain].ended(fate, now);
        if (cohorts != null) {
            cohorts.ended(chain, began[job.id()], now - began[job.id()], fate);
        }
        if (timed && fate == Driver.Fate.COMPLETED) {
            double time = epoch + now - began[job.id()];
            counts[counters.chain(chain) + Counters.FINISHING] += time;
            record(samples.ofResponses(chain), time, false);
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
        Vectors.add(sum, closed(counts, now), 1);
        Arrays.fill(counts, 0);
        Arrays.stream(chains).forEach(ChainCounts::forgetCounts);
        epoch += now;
    }

    private void record(@Nullable Sample sample, double time, boolean inVain) {
        if (sample != null && !Double.isNaN(time)) {
            sample.add(counts, time, inVain);
        }
    }

    private void makeRoom(int job) {
        if (job >= began.length) {
            int old = began.length;
            began = Arrays.copyOf(began, 2 * job + 8);

            Arrays.fill(began, old, began.length, Double.NaN);
        }
    }
}
