package queuewright.solve.simulation.replication;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import queuewright.network.CompiledNode;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;

/**
 * The clock of a queue that serves the jobs with the least service so far. Jobs that have had equally much form a cohort.
 * The servers go to the youngest cohorts, a whole one to a job at most, and a cohort that catches up with the next joins it.
 */
final class LeastAttainedClock extends SharedClock {
    private record Size(double work, int job) {}

    private final class Cohort {
        final PriorityQueue<Size> sizes = new PriorityQueue<>(Comparator.comparingDouble(Size::work));
        final int[] byClass = new int[busy.length];
        double attained;

        /** Of one server, for each job. */
        double share;
    }

    private final CompiledNode queue;
    private final Jobs jobs;

    /** The oldest first. */
    private final List<Cohort> cohorts = new ArrayList<>();

    /** By class: the integral of the fraction of the servers that it keeps busy. */
    private final double[] busy;

    private int count;
    private double speed;
    private double updated;

    /** The cohort to which the next event happens, and whether that is its catching up. */
    private int next;

    private boolean catchesUp;

    LeastAttainedClock(CompiledNode queue, State state) {
        this.queue = queue;
        jobs = state.jobs();
        busy = new double[state.layout().classes];
    }

    @Override
    void advanceTo(double now) {
        for (int i = cohorts.size() - 1; i >= 0 && now > updated && speed > 0 && cohorts.get(i).share > 0; i--) {
            Cohort cohort = cohorts.get(i);
            cohort.attained += speed * cohort.share * (now - updated);
            for (int r = 0; r < busy.length; r++) {
                busy[r] += cohort.byClass[r] * cohort.share * (now - updated) / queue.serverCount();
            }
        }
        updated = now;
    }

    /** In place of {@link #busy}, which stays 0, as the jobs of a class have unequal shares. */
    double busyAt(int jobClass, double now) {
        double load = speed > 0 ? Vectors.sum(cohorts, cohort -> cohort.byClass[jobClass] * cohort.share) : 0;
        return busy[jobClass] + load * (now - updated) / queue.serverCount();
    }

    /** The timer is the job's id. */
    @Override
    int add(int job, double remaining) {
        if (cohorts.isEmpty() || cohorts.get(cohorts.size() - 1).attained > 0) {
            cohorts.add(new Cohort());
        }
        Cohort youngest = cohorts.get(cohorts.size() - 1);
        youngest.sizes.add(new Size(remaining, job));
        youngest.byClass[jobs.get(job).jobClass()]++;
        count++;
        return job;
    }

    @Override
    int jobs() {
        return count;
    }

    @Override
    double remaining(int timer) {
        for (Cohort cohort : cohorts) {
            for (Size size : cohort.sizes) {
                if (size.job() == timer) {
                    return Math.max(0, size.work() - cohort.attained);
                }
            }
        }
        throw new IllegalStateException("the job is not in service");
    }

    @Override
    void remove(int timer) {
        int i = 0;
        while (!cohorts.get(i).sizes.removeIf(size -> size.job() == timer)) {
            i++;
        }
        uncount(i, timer);
    }

    @Override
    @Nullable
    JobRecord finish(Jobs all) {
        Cohort cohort = cohorts.get(next);
        if (!catchesUp) {
            Size smallest = cohort.sizes.remove();
            cohort.attained = Math.max(cohort.attained, smallest.work());
            uncount(next, smallest.job());
            return all.get(smallest.job());
        }
        Cohort older = cohorts.get(next - 1);
        Cohort kept = older.sizes.size() >= cohort.sizes.size() ? older : cohort;
        Cohort joining = cohorts.remove(older.sizes.size() >= cohort.sizes.size() ? next : next - 1);
        kept.attained = older.attained;
        kept.sizes.addAll(joining.sizes);
        Arrays.setAll(kept.byClass, r -> kept.byClass[r] + joining.byClass[r]);
        return null;
    }

    /** The rates are those of equal shares. */
    @Override
    void setRates(double workRate, double loadOfEach) {
        speed = count == 0 ? 0 : workRate / State.shareOfServer(queue.servers(), count);
        int left = queue.servers();
        for (int i = cohorts.size() - 1; i >= 0 && (left > 0 || cohorts.get(i).share > 0); i--) {
            Cohort cohort = cohorts.get(i);
            cohort.share = State.shareOfServer(left, cohort.sizes.size());
            left = Math.max(0, left - cohort.sizes.size());
        }
    }

    @Override
    double nextEnd() {
        double soonest = Double.POSITIVE_INFINITY;
        for (int i = cohorts.size() - 1; i >= 0 && cohorts.get(i).share > 0; i--) {
            Cohort cohort = cohorts.get(i);
            double end = Math.max(0, cohort.sizes.element().work() - cohort.attained) / cohort.share;
            double gain = i == 0 ? 0 : cohort.share - cohorts.get(i - 1).share;
            double meeting = gain > 0
                    ? Math.max(0, cohorts.get(i - 1).attained - cohort.attained) / gain
                    : Double.POSITIVE_INFINITY;
            if (Math.min(end, meeting) < soonest) {
                soonest = Math.min(end, meeting);
                next = i;
                catchesUp = meeting < end;
            }
        }
        return soonest == 0 ? updated : updated + soonest / speed;
    }

    @Override
    void rebase(double now) {
        advanceTo(now);
        Arrays.fill(busy, 0);
        updated = 0;
    }

    private void uncount(int cohort, int job) {
        count--;
        cohorts.get(cohort).byClass[jobs.get(job).jobClass()]--;
        if (cohorts.get(cohort).sizes.isEmpty()) {
            cohorts.remove(cohort);
        }
    }
}
