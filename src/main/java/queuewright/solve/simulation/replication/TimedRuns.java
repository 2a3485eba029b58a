package queuewright.solve.simulation.replication;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.time.Cohort;
import queuewright.solve.time.CohortCollector;
import queuewright.solve.time.VaryingArrivals;

/**
 * Runs of a network against the clock, one after the other. They add to the same sums for each stretch and instant that
 * is asked about, so memory does not grow with their number.
 */
public final class TimedRuns {
    /** Jobs are followed past the last stretch for at most so many times the events until then, and a few more. */
    private static final int RUN_ON = 20;

    private static final int LEAST_RUN_ON = 200_000;

    private final ClockedNetwork clocked;
    private final Timetable timetable;
    private final NetworkTables layout;
    private final Counters counters;
    private final double[] edges;
    private final double longestLimit;
    private final CohortCollector collector;
    private final VaryingArrivals arrivals;
    private final UniformRandomProvider seeds;

    /** By stretch; null if it is not asked about. */
    private final double[][] counts;

    private final @Nullable Cohort[] cohorts;

    /** By edge, the levels there as the counts of one unit of time; null if that instant is not asked about. */
    private final double[][] levels;

    /** By half of a long run, the integral of its jobs. */
    private final double[] halves = new double[2];

    private long events;
    private long allSteps;

    /** Whether a run has left jobs unfinished. Their mean times are then lost, and later runs need not try so hard. */
    private boolean gaveUp;

    /**
     * The times that are asked about.
     *
     * @param edges ascending from 0; where the model repeats, they end with the period
     * @param stretches which of those between the edges
     * @param instants which of the edges
     */
    public record Grid(double[] edges, BitSet stretches, BitSet instants) {}

    public TimedRuns(ClockedNetwork clocked, Counters counters, Cohort.Layout rows, Grid grid, long seed) {
        this.clocked = clocked;
        this.counters = counters;
        timetable = clocked.timetable();
        layout = new NetworkTables(clocked.network());
        edges = grid.edges();
        longestLimit = Arrays.stream(rows.limits()).max().orElse(0);
        counts = new double[edges.length - 1][];
        cohorts = new Cohort[counts.length];
        levels = new double[edges.length][];
        grid.stretches().stream().forEach(i -> {
            counts[i] = new double[counters.size()];
            cohorts[i] = new Cohort(rows);
        });
        grid.instants().stream().forEach(i -> levels[i] = new double[counters.size()]);
        collector = new CohortCollector(
                rows, edges, cohorts, timetable.repeats() ? timetable.end() : Double.POSITIVE_INFINITY);
        seeds = new SplitMix64(seed);
        arrivals = new VaryingArrivals(clocked.network(), new SplitMix64(seeds.nextLong()));
    }

    public double[] counts(int stretch) {
        return counts[stretch];
    }

    public Cohort cohort(int stretch) {
        return Objects.requireNonNull(cohorts[stretch]);
    }

    public double[] levels(int edge) {
        return levels[edge];
    }

    /** The service completions so far. */
    public long events() {
        return events;
    }

    /** The events of all kinds so far. */
    public long steps() {
        return allSteps;
    }

    /** The jobs in the first (0) or second (1) half of the periods that were counted, in no particular unit. */
    public double jobsInHalf(int half) {
        return halves[half];
    }

    /** One more run, which counts so many periods after those of its warm-up. A model that does not repeat has one. */
    public void run(int warmUp, int periods, Progress progress) {
        double period = timetable.end();
        double last = (warmUp + periods - 1) * period + edges[edges.length - 1];
        collector.begin(warmUp * period, last);
        Replication run = new Replication(State.unwatched(layout), counters, seeds.nextLong(), 0);
        run.follow(collector);
        Course course = new Course(clocked, run, arrivals, progress);
        for (int done = 0; done < periods; done++) {
            double shift = (warmUp + done) * period;
            double[] before = null;
            for (int i = 0; i < edges.length; i++) {
                course.runTo(shift + edges[i]);
                double[] now = course.run.countsOfStretch();
                if (before != null && counts[i - 1] != null) {
                    Vectors.add(Vectors.add(counts[i - 1], now, 1), before, -1);
                }
                if (levels[i] != null) {
                    addLevels(course.run, now, levels[i]);
                }
                if (timetable.repeats() && (i == 0 || i == edges.length - 1)) {
                    halves[2 * done / periods] += (i == 0 ? -1 : 1)
                            * Vectors.sum(clocked.network().chains(), chain -> counters.jobTime(now, chain));
                }
                before = now;
            }
        }
        runOn(course, last);
    }

    /** Counts grow in a straight line between events, so their slope is the level. */
    private static void addLevels(Replication run, double[] now, double[] sum) {
        double time = run.now();
        double ahead = Math.scalb(1.0, Math.getExponent(1 + time));
        run.moveTo(time + ahead);
        double[] later = run.countsOfStretch();
        run.moveTo(time);
        for (int i = 0; i < sum.length; i++) {
            double rise = later[i] - now[i];
            sum[i] += Math.abs(rise) < 1e-13 * Math.abs(now[i]) ? 0 : rise / ahead;
        }
    }

    /** Until the jobs of the cohorts have ended, or it is clear that some will not. */
    private void runOn(Course course, double last) {
        long most = course.steps + (gaveUp ? course.steps : Math.max(LEAST_RUN_ON, RUN_ON * course.steps));
        boolean goesOn = true;
        while (goesOn && !collector.isDone() && (course.steps < most || course.run.now() < last + longestLimit)) {
            goesOn = course.advance(Double.MAX_VALUE);
        }
        gaveUp |= !collector.isDone();
        allSteps += course.steps;
        events += course.completions;
    }
}
