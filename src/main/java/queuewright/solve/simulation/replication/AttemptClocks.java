package queuewright.solve.simulation.replication;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import queuewright.network.CompiledTimeout;
import queuewright.network.Time;
import queuewright.network.rules.Attempt;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.Rules;
import queuewright.network.rules.State;
import queuewright.numerics.Timers;

/** When each attempt's time is up and each backoff ends, and the counts of the timeouts. */
final class AttemptClocks {
    private final NetworkTables layout;
    private final Jobs jobs;
    private final Timers timers;
    private final Counters counters;
    private final StatisticsCollector tally;

    /** By timeout and class: for its limit, then for the backoff after each failure. */
    private final Sampler[][][] samplers;

    /** No job is inside more timeouts than this. */
    private final int levels;

    AttemptClocks(State state, Timers timers, RandomStreams chance, Counters counters, StatisticsCollector tally) {
        this.layout = state.layout();
        this.jobs = state.jobs();
        this.timers = timers;
        this.counters = counters;
        this.tally = tally;
        samplers = new Sampler[layout.timeouts.length][layout.classes][];
        int deepest = 1;
        for (CompiledTimeout timeout : layout.timeouts) {
            Map<Time, Sampler> own = new HashMap<>();
            for (int r = 0; r < layout.classes; r++) {
                samplers[timeout.index()][r] = Stream.concat(
                                Stream.of(Objects.requireNonNullElse(timeout.after()[r], Time.Constant.ZERO)),
                                Arrays.stream(timeout.backoff()[r]))
                        .map(time -> own.computeIfAbsent(time, chance::another))
                        .toArray(Sampler[]::new);
            }
            for (int k : timeout.centers()) {
                deepest = Math.max(deepest, layout.network().timeoutsAt(k).size());
            }
        }
        levels = deepest;
    }

    static boolean owns(int owner) {
        return owner % ServerClocks.OWNERS == 0;
    }

    void change(JobRecord job, Attempt attempt, int change, double now) {
        int place = counters.timeout(attempt.timeout);
        boolean runs = attempt.stage == Attempt.Stage.RUNNING;
        if (attempt.stage == Attempt.Stage.ORPHANED) {
            tally.change(place + Counters.ORPHANS, change, now);
        } else if (runs && change > 0) {
            tally.count(place + Counters.ATTEMPTS, 1);
            tally.count(place + Counters.FIRST_ATTEMPTS, attempt.failed == 0 ? 1 : 0);
        }
        if (attempt.timeIn(layout) == null) {
            return;
        }
        if (change < 0) {
            timers.remove(attempt.timer);
        } else {
            double time = samplers[attempt.timeout][attempt.jobClass][runs ? 0 : attempt.failed].draw();
            // A job that finishes as its time is up has finished in time.
            attempt.timer = timers.add(owner(job, attempt), now + time * ServiceClocks.TIE_BREAK);
        }
    }

    /** The job has taken over attempts with their timers. */
    void adopt(JobRecord job) {
        for (int level = 0; level < job.depth; level++) {
            Attempt attempt = job.attempt(level);
            if (attempt.timeIn(layout) != null) {
                timers.set(attempt.timer, owner(job, attempt), timers.timeOf(attempt.timer));
            }
        }
    }

    void fire(int owner, Rules rules) {
        int number = -owner / ServerClocks.OWNERS - 1;
        JobRecord job = jobs.get(number / levels);
        rules.expire(job, job.attempt(number % levels));
    }

    private int owner(JobRecord job, Attempt attempt) {
        return -ServerClocks.OWNERS * (1 + job.id() * levels + attempt.level);
    }
}
