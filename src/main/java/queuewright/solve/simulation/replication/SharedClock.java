package queuewright.solve.simulation.replication;

import org.jspecify.annotations.Nullable;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.numerics.Timers;

/**
 * The clock of a center whose jobs in service all progress at one changing rate: processor sharing, or a speed that
 * depends on the state. It counts the work done for each of them, so a change of rate touches no job.
 */
sealed class SharedClock permits LeastAttainedClock {
    /** By job: the reading of {@link #work} at which its service ends. */
    private final Timers finishes = new Timers();

    private int jobs;
    private double work;
    private double busy;
    private double rate;
    private double load;
    private double updated;

    void advanceTo(double now) {
        work += rate * (now - updated);
        busy += load * (now - updated);
        updated = now;
    }

    /** The integral over time of the fraction of the servers that one job in service keeps busy. */
    double busy() {
        return busy;
    }

    /** What {@link #busy} would be after advancing. */
    double busyAt(double now) {
        return busy + load * (now - updated);
    }

    /** Starts a job's service, and returns the timer by which it is known here. */
    int add(int job, double remaining) {
        jobs++;
        return finishes.add(job, work + remaining);
    }

    int jobs() {
        return jobs;
    }

    double remaining(int timer) {
        return Math.max(0, finishes.timeOf(timer) - work);
    }

    void remove(int timer) {
        jobs--;
        finishes.remove(timer);
    }

    /** Takes out the job whose service ends now. */
    @Nullable
    JobRecord finish(Jobs all) {
        double end = finishes.nextTime();
        work = end > work ? end : work;
        JobRecord job = all.get(finishes.next());
        remove(job.timer);
        return job;
    }

    /** From now on. */
    void setRates(double workRate, double loadOfEach) {
        rate = workRate;
        load = workRate > 0 ? loadOfEach : 0;
    }

    /** The work that each job gets done until the next service ends; infinity if there is no job. */
    double workToNextEnd() {
        double left = finishes.nextTime() - work;
        return left <= 0 ? 0 : left;
    }

    /** Infinity for never. */
    double nextEnd() {
        double left = workToNextEnd();
        return left == 0 ? updated : updated + left / rate;
    }

    /** Sets all readings back to zero, so that they keep their digits in a long run. */
    void rebase(double now) {
        advanceTo(now);
        finishes.rebase(work);
        work = 0;
        busy = 0;
        updated = 0;
    }
}
