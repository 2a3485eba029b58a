package queuewright.network.rules.code;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import queuewright.network.CompiledTimeout;
import queuewright.network.Network;
import queuewright.network.Phases;
import queuewright.network.rules.Attempt;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.State;

/** All of a job's attempts as one number, with a digit for each level of timeouts. The digit 0 stands for none. */
public final class AttemptCodes {
    /** More codes than this leave a job's signature no room for its other parts. */
    public static final double MOST = 1 << 26;

    private static final Attempt.Stage[] STAGES = Attempt.Stage.values();

    private final CompiledTimeout[] timeouts;
    private final int classes;

    /** By timeout: the marks and the numbers of failures that there can be, its level, and its first digit. */
    private final int[] marks;

    private final int[] failures;
    private final int[] levels;
    private final long[] first;

    /** By level. */
    private final long[] radixes;

    public AttemptCodes(Network network) {
        timeouts = network.timeouts().toArray(CompiledTimeout[]::new);
        classes = network.classes().size();
        marks = new int[timeouts.length];
        failures = new int[timeouts.length];
        levels = new int[timeouts.length];
        first = new long[timeouts.length];
        radixes = new long[timeouts.length];
        Arrays.fill(radixes, 1);
        for (CompiledTimeout timeout : timeouts) {
            int t = timeout.index();
            marks[t] = IntStream.range(0, classes)
                    .boxed()
                    .flatMap(timeout::times)
                    .flatMap(time -> time.phases().stream())
                    .mapToInt(Phases::count)
                    .reduce(1, Math::max);
            failures[t] =
                    1 + IntStream.range(0, classes).map(timeout::retries).max().orElse(0);
            int level = timeout.depthAmong(network.timeouts());
            levels[t] = level;
            first[t] = radixes[level];
            radixes[level] += (long) STAGES.length * marks[t] * failures[t] * classes * (1 + timeout.centers().length);
        }
    }

    /** All codes are below this. */
    public double count() {
        return Arrays.stream(radixes).asDoubleStream().reduce(1, (a, b) -> a * b);
    }

    long of(JobRecord job) {
        long code = 0;
        for (int level = job.depth - 1; level >= 0; level--) {
            Attempt attempt = job.attempt(level);
            int t = attempt.timeout;
            long entry = (1L + ArrayUtils.indexOf(timeouts[t].centers(), attempt.node)) * classes + attempt.jobClass;
            long digit = ((entry * failures[t] + attempt.failed) * marks[t] + attempt.mark) * STAGES.length
                    + attempt.stage.ordinal();
            code = code * radixes[level] + first[t] + digit;
        }
        return code;
    }

    /** Gives a job that has just been made the attempts of a code. */
    void restore(State state, JobRecord job, long code) {
        for (long rest = code; rest > 0; rest /= radixes[job.depth - 1]) {
            Attempt attempt = job.push();
            long digit = rest % radixes[attempt.level];
            int t = timeouts.length - 1;
            while (levels[t] != attempt.level || first[t] > digit) {
                t--;
            }
            int parts = (int) (digit - first[t]);
            attempt.timeout = t;
            attempt.stage = STAGES[parts % STAGES.length];
            parts /= STAGES.length;
            attempt.mark = parts % marks[t];
            parts /= marks[t];
            attempt.failed = parts % failures[t];
            parts /= failures[t];
            attempt.jobClass = parts % classes;
            attempt.node = parts < classes ? 0 : timeouts[t].centers()[parts / classes - 1];
            if (attempt.stage == Attempt.Stage.ORPHANED) {
                state.markAsOrphan(job);
            }
        }
    }
}
