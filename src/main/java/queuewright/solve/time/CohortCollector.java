package queuewright.solve.time;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import queuewright.network.rules.Driver;
import queuewright.network.rules.JobRecord;

/** Adds what happens to each job to the {@link Cohort} of the stretch in which it has arrived. Jobs that are there from the start are in none. */
public final class CohortCollector {
    private final Cohort.Layout layout;
    private final double[] edges;
    private final @Nullable Cohort[] cohorts;
    private final double period;

    private double from;
    private double to;
    private int stretch;
    private long underway;

    /** A stretch lies between two of the {@code edges}, and has a cohort if it is asked about. {@code period} may be infinite. */
    public CohortCollector(Cohort.Layout layout, double[] edges, @Nullable Cohort[] cohorts, double period) {
        this.layout = layout;
        this.edges = edges;
        this.cohorts = cohorts;
        this.period = period;
    }

    /** For a new run, of which the arrivals between these times count. */
    public void begin(double first, double last) {
        from = first;
        to = last;
        underway = 0;
    }

    /** Whether all that have arrived have ended too. */
    public boolean isDone() {
        return underway == 0;
    }

    public void arrived(int chain, double now) {
        Cohort cohort = cohortAt(now);
        if (cohort != null) {
            cohort.sums[layout.chain(chain) + Cohort.ENTERED]++;
            underway++;
        }
    }

    public void ended(int chain, double began, double time, Driver.Fate fate) {
        Cohort cohort = cohortAt(began);
        if (cohort != null) {
            int row = layout.chain(chain);
            exit(cohort.sums, row, time);
            if (fate == Driver.Fate.COMPLETED) {
                cohort.sums[row + Cohort.FINISHED]++;
                cohort.sums[row + Cohort.FINISH_TIME] += time;
                cohort.sums[row + Cohort.SQUARES] += time * time;
                cohort.record(row, time, false);
            } else {
                cohort.sums[row + (fate == Driver.Fate.LOST ? Cohort.GAVE_UP : Cohort.TURNED_AWAY)]++;
            }
        }
    }

    public void entered(JobRecord job) {
        Cohort cohort = cohortAt(job.since);
        if (cohort != null) {
            cohort.sums[layout.cell(job.node(), job.jobClass()) + Cohort.ENTERED]++;
            underway++;
        }
    }

    public void waited(JobRecord job, double wait, boolean inVain) {
        Cohort cohort = cohortAt(job.since);
        if (cohort != null) {
            int row = layout.cell(job.node(), job.jobClass());
            cohort.sums[row + Cohort.WAIT] += wait;
            cohort.sums[row + Cohort.WAIT_SQUARES] += wait * wait;
            cohort.record(row, wait, inVain);
        }
    }

    /** {@code began} is when the job came into the network; NaN for a copy. */
    public void left(JobRecord job, Driver.Exit exit, double began, double now) {
        int row = layout.cell(job.node(), job.jobClass());
        double time = now - job.since;
        Cohort here = cohortAt(job.since);
        if (here != null) {
            exit(here.sums, row, time);
            here.sums[row + Cohort.SQUARES] += time * time;
            here.sums[row + (exit == Driver.Exit.MOVED_ON ? Cohort.FINISHED : Cohort.GAVE_UP)] +=
                    exit == Driver.Exit.REPEATED ? 0 : 1;
        }
        Cohort whole = cohortAt(began);
        if (whole != null) {
            whole.sums[row + Cohort.VISITS] += exit == Driver.Exit.MOVED_ON ? 1 : 0;
            whole.sums[row + Cohort.RESIDENCE] += time;
        }
    }

    private void exit(double[] sums, int row, double time) {
        sums[row + Cohort.EXITED]++;
        sums[row + Cohort.TIME] += time;
        underway--;
    }

    private @Nullable Cohort cohortAt(double time) {
        if (!(time > from && time <= to)) {
            return null;
        }
        double local = time <= period ? time : time - (Math.ceil(time / period) - 1) * period;
        // Most jobs are in the same stretch as the last.
        if (local <= edges[stretch] || local > edges[stretch + 1]) {
            int found = Arrays.binarySearch(edges, local);
            stretch = Math.max(0, Math.min(cohorts.length - 1, found >= 0 ? found - 1 : -found - 2));
        }
        return cohorts[stretch];
    }
}
