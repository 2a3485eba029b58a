package queuewright.solve.simulation.replication;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.words.Numbers;
import queuewright.network.StateFault;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.time.Cohort;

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
        Course course = new Course(progress);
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
        course.runOn(last);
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

    /** One run on its way through the timetable. */
    private final class Course {
        final Replication run;
        private final Progress progress;
        private Piece piece = timetable.first();

        /** Speeds and chances that vary smoothly are held at the middle of each of the piece's steps. */
        private int step;

        private boolean stepped;
        private double nextChange;
        private long steps;

        Course(Progress progress) {
            this.progress = progress;
            run = new Replication(State.unwatched(layout), counters, seeds.nextLong(), 0);
            run.follow(collector);
            enterPiece();
            run.begin(false);
            run.clockChanged();
        }

        void runTo(double time) {
            while (advance(time)) {
                // Each turn takes one event.
            }
            run.moveTo(time);
        }

        /** Until the jobs of the cohorts have ended, or it is clear that some will not. */
        void runOn(double last) {
            long most = steps + (gaveUp ? steps : Math.max(LEAST_RUN_ON, RUN_ON * steps));
            while (!collector.isDone()
                    && (steps < most || run.now() < last + longestLimit)
                    && advance(Double.MAX_VALUE)) {
                // Likewise.
            }
            gaveUp |= !collector.isDone();
            allSteps += steps;
        }

        /** False if nothing happens until this time. What is due with a change of the timetable comes after it. */
        private boolean advance(double until) {
            double own = run.nextTime();
            double arrival = arrivals.nextTime();
            if (own < nextChange && own < arrival && own <= until) {
                events += run.step() ? 1 : 0;
            } else if (arrival < nextChange && arrival <= until) {
                run.moveTo(arrival);
                run.arrive(arrivals.take(piece));
            } else if (nextChange <= until) {
                run.moveTo(nextChange);
                change();
            } else {
                checkRoom();
                return false;
            }
            if (++steps % 4096 == 0) {
                progress.checkCancelled();
                checkRoom();
            }
            return true;
        }

        private void checkRoom() {
            if (run.state().jobs().count() > Replication.MOST_JOBS) {
                throw new StateFault(
                        Element.MODEL,
                        "More than " + Numbers.count(Replication.MOST_JOBS)
                                + " jobs pile up, which is all that a simulation holds. Ask about an earlier time, or use the fluid approximation.");
            }
        }

        private void change() {
            if (stepped && step + 1 < piece.steps()) {
                step++;
                hold();
            } else {
                piece = timetable.after(piece);
                enterPiece();
            }
            run.clockChanged();
        }

        private void enterPiece() {
            step = 0;
            stepped = !piece.isSteady()
                    && IntStream.range(0, timetable.entries().size())
                            .anyMatch(i -> piece.varies(i)
                                    && timetable.entries().get(i).role() != Timetable.Role.ARRIVAL_RATE);
            arrivals.enter(piece);
            hold();
            clocked.staff(run.state());
        }

        private void hold() {
            timetable.hold(piece, stepped ? (piece.edge(step) + piece.edge(step + 1)) / 2 : piece.from());
            arrivals.silenceDials();
            nextChange = stepped ? piece.edge(step + 1) : piece.to();
        }
    }
}
