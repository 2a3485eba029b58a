package queuewright.study.seek;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.measure.LogScaleInterval;
import queuewright.study.Outcome;

/**
 * Whether the model meets the goals at one value: in the long run, and in each regime.
 *
 * @param failed the goals that it misses
 * @param doubt the chance that a simulation's error has turned the verdict; 0 if there is none, and 1 if it is not known
 * @param missing the goals whose measures the result lacks
 * @param imprecise whether the doubt is that of a measure which is hardly known, not of one that is close to its limit
 * @param simulated whether a goal's measure is
 */
record Verdict(
        double value,
        Outcome outcome,
        List<Goal> failed,
        double doubt,
        List<Goal> missing,
        boolean imprecise,
        boolean simulated) {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** A measure is hardly known if its half-width is over this part of the limit. */
    private static final double IMPRECISE_SHARE = 0.25;

    static Verdict of(double value, Outcome outcome, List<Goal> goals, double confidence) {
        Result whole = outcome.answer().orElse(null);
        if (whole == null) {
            return new Verdict(value, outcome, List.of(), 0, List.of(), false, false);
        }
        double quantile = NORMAL.inverseCumulativeProbability((1 + confidence) / 2);
        List<Goal> failed = new ArrayList<>();
        List<Goal> missing = new ArrayList<>();
        double doubtOfMet = 0;
        double doubtOfMissed = 1;
        boolean imprecise = false;
        boolean simulated = false;
        for (Goal goal : goals) {
            List<Result> parts = partsOf(whole, goal);
            if (parts.isEmpty()) {
                missing.add(goal);
            }
            for (Result result : parts) {
                double found = result.measures().get(goal.key()).orElseThrow();
                boolean drawn = result.kindOf(goal.key()) == Result.Kind.SIMULATED;
                double halfWidth = result.halfWidths().get(goal.key()).orElse(drawn ? Double.NaN : 0);
                double distance = LogScaleInterval.distance(goal.key(), found, halfWidth, goal.limit());
                double doubt = Double.isNaN(distance) ? 1 : NORMAL.survivalProbability(quantile * distance);
                simulated |= drawn;
                imprecise |= !(distance >= 1
                        || halfWidth <= IMPRECISE_SHARE * LogScaleInterval.scale(goal.key(), goal.limit()));
                // Any one goal may turn out missed; but each missed goal would have to turn out met.
                if (goal.isMetBy(found)) {
                    doubtOfMet += doubt;
                } else {
                    failed.add(goal);
                    doubtOfMissed = Math.min(doubtOfMissed, doubt);
                }
            }
        }
        return failed.isEmpty()
                ? new Verdict(value, outcome, failed, Math.min(1, doubtOfMet), missing, imprecise, simulated)
                : new Verdict(
                        value,
                        outcome,
                        failed,
                        doubtOfMissed,
                        List.of(),
                        imprecise && doubtOfMissed > (1 - confidence) / 2,
                        simulated);
    }

    /** The results in which a goal must hold; none if its measure is lacking. */
    static List<Result> partsOf(Result whole, Goal goal) {
        List<Result> regimes = whole.regimes().stream().map(Regime::result).toList();
        List<Result> parts = Stream.concat(Stream.of(whole), regimes.stream())
                .filter(each -> each.measures().get(goal.key()).isPresent())
                .toList();
        return whole.measures().get(goal.key()).isPresent() || parts.size() == regimes.size() ? parts : List.of();
    }

    boolean met() {
        return outcome instanceof Outcome.Solved && failed.isEmpty() && !isOpen();
    }

    /** Whether it is not known if the goals are met. A model that has no steady state meets none. */
    boolean isOpen() {
        return outcome instanceof Outcome.Invalid
                || !missing.isEmpty()
                || imprecise
                || (outcome instanceof Outcome.Refused refused
                        && !refused.refusal().ground().isFinal());
    }

    /** By how much the worst goal is missed, as a part of its limit. */
    double shortfall() {
        return failed.stream()
                .flatMapToDouble(goal -> partsOf(outcome.answer().orElseThrow(), goal).stream()
                        .mapToDouble(part -> part.measures().get(goal.key()).orElseThrow())
                        .filter(found -> !goal.isMetBy(found))
                        .map(found ->
                                Math.abs(found - goal.limit()) / (goal.limit() == 0 ? 1 : Math.abs(goal.limit()))))
                .max()
                .orElse(0);
    }

    /** Why an open verdict is open. */
    String reason() {
        if (!missing.isEmpty()) {
            return Outcome.lacking(
                    outcome.answer().orElseThrow(), missing.get(0).key());
        }
        if (!imprecise) {
            return outcome.failure();
        }
        return doubt == 1 && outcome.answer().orElseThrow().halfWidths().keyCount() == 0
                ? "The simulation gives no confidence intervals, so another seed may give quite another answer."
                : "The simulation saw too little to tell on which side of the goal it lies.";
    }
}
