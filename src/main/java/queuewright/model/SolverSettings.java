package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;

/**
 * How a model is to be solved. It is saved with the model, and the command line overrides it.
 *
 * @param method a method's id, or {@link #AUTO}
 * @param precision the relative half-width wanted on each class's throughput and response time; 0 runs to the limit
 * @param maxEvents the most service completions that a simulation may take
 * @param percentiles those wanted of the response time, each between 0 and 100
 * @param within the times for which the share of the jobs that finish, or begin their service, is wanted
 * @param timeLimit the seconds on the clock that one solve may take
 */
@RecordBuilder
public record SolverSettings(
        String method,
        long seed,
        double precision,
        double confidence,
        long maxEvents,
        List<Double> percentiles,
        List<Double> within,
        double timeLimit)
        implements SolverSettingsBuilder.With {

    public static final String AUTO = "auto";
    public static final double NO_TIME_LIMIT = Double.POSITIVE_INFINITY;
    public static final SolverSettings DEFAULT =
            new SolverSettings(AUTO, 1, 0.02, 0.95, 300_000_000, List.of(), List.of(), NO_TIME_LIMIT);

    public SolverSettings {
        percentiles = List.copyOf(percentiles);
        within = List.copyOf(within);
    }

    public boolean isAuto() {
        return method.equals(AUTO);
    }

    public boolean hasTimeLimit() {
        return timeLimit < NO_TIME_LIMIT;
    }

    /** Reads a time limit as it is typed: seconds, a time with its unit, or "none". Empty if it is none of these. */
    public static OptionalDouble timeLimitOf(String typed) {
        if (typed.isBlank() || typed.strip().equalsIgnoreCase("none")) {
            return OptionalDouble.of(NO_TIME_LIMIT);
        }
        Quantity seconds = Typed.read(typed, Typed.Kind.TIME, Model.EMPTY).quantity();
        return seconds.isNumber() && Typed.kindOf(typed) != Typed.Kind.RATE
                ? OptionalDouble.of(seconds.number())
                : OptionalDouble.empty();
    }

    /** One sentence for each setting that is out of range. */
    public List<String> faults() {
        List<String> faults = new ArrayList<>();
        if (!(precision >= 0 && precision < 1)) {
            faults.add(
                    "The precision must be at least 0 and below 1 (0.02 is 2%), not " + Numbers.brief(precision) + ".");
        }
        if (!(confidence >= 0.5 && confidence < 1)) {
            faults.add("The confidence must be at least 0.5 and below 1 (0.95 is 95%), not " + Numbers.brief(confidence)
                    + ".");
        }
        if (maxEvents < 1) {
            faults.add("The run limit must be at least 1 event, not " + maxEvents + ".");
        }
        if (!(timeLimit > 0)) {
            faults.add("The time limit must be above 0 seconds, not " + Numbers.brief(timeLimit) + ".");
        }
        for (double percentile : percentiles) {
            if (!(percentile > 0 && percentile < 100)) {
                faults.add("A percentile must lie between 0 and 100, not " + Numbers.brief(percentile) + ".");
            }
        }
        for (double time : within) {
            if (!(time >= 0 && time < Double.POSITIVE_INFINITY)) {
                faults.add("A time to finish within must be at least 0, not " + Numbers.brief(time) + ".");
            }
        }
        return faults;
    }
}
