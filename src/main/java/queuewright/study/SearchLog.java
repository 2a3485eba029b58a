package queuewright.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Numbers;
import queuewright.model.Readout;
import queuewright.model.Words;
import queuewright.solve.Measures;
import queuewright.solve.Result;

/** Keeps what matters of a search's verdicts, and puts the finding into words. Each verdict that is met is the best so far. */
final class SearchLog {
    private final Seek seek;
    private final double confidence;
    private final boolean continuous;
    private @Nullable Verdict best;
    private @Nullable Verdict last;
    private @Nullable Verdict firstOpen;
    private @Nullable Verdict nearest;
    private double surelyMet = Double.NaN;
    private double surelyMissed = Double.NaN;
    private double doubtOfMissed;
    private int tried;
    private int open;
    private int judged;
    private boolean simulated;
    private boolean withoutIntervals;
    private boolean approximate;

    SearchLog(Seek seek, double confidence, boolean continuous) {
        this.seek = seek;
        this.confidence = confidence;
        this.continuous = continuous;
    }

    void add(Verdict verdict) {
        tried++;
        last = verdict;
        simulated |= verdict.is(Result.Kind.SIMULATED);
        withoutIntervals |= verdict.lacksIntervals();
        approximate |= verdict.is(Result.Kind.APPROXIMATE);
        boolean sure = isSure(verdict);
        if (verdict.met()) {
            best = verdict;
            surelyMet = sure ? verdict.value() : surelyMet;
        } else if (verdict.isOpen()) {
            open++;
            boolean tellsMore = firstOpen == null
                    || (firstOpen.missing().isEmpty() && !verdict.missing().isEmpty());
            firstOpen = tellsMore ? verdict : firstOpen;
        } else {
            doubtOfMissed += verdict.doubt();
            surelyMissed = sure ? verdict.value() : surelyMissed;
            if (verdict.outcome() instanceof Outcome.Solved) {
                judged++;
                nearest = nearest == null || shortfall(verdict) < shortfall(nearest) ? verdict : nearest;
            }
        }
    }

    /** A verdict on a value that is no candidate, as a better one meets the goals. */
    void addInside(Verdict verdict) {
        surelyMet = verdict.met() && isSure(verdict) ? verdict.value() : surelyMet;
    }

    boolean hasSureValue() {
        return !Double.isNaN(surelyMet);
    }

    private boolean isSure(Verdict verdict) {
        return verdict.doubt() <= (1 - confidence) / 2;
    }

    Finding finding() throws Goal.Invalid {
        List<String> caveats = new ArrayList<>();
        if (firstOpen != null && !firstOpen.missing().isEmpty() && best == null && judged == 0) {
            throw new Goal.Invalid(firstOpen.reason() + " Choose another measure, or another method.");
        }
        if (firstOpen != null && open < tried) {
            caveats.add(Words.counted(open, "value") + " could not be judged, such as "
                    + Numbers.exact(firstOpen.value()) + ". " + firstOpen.reason());
        }
        if (approximate) {
            caveats.add("The answer rests on an approximation.");
        }
        if (best != null && tried == 1 && seek.axis().values().size() > 1) {
            caveats.add("That is the end of the range, and a "
                    + (seek.direction() == Seek.Direction.LARGEST ? "larger" : "smaller") + " value may do too.");
        }
        double doubt = (best == null ? 0 : best.doubt()) + (continuous && best != null ? 0 : doubtOfMissed);
        double certainty = withoutIntervals ? 0 : Math.max(0, 1 - doubt);
        if (best == null) {
            return new Finding(
                    OptionalDouble.empty(),
                    last == null ? null : last.outcome(),
                    none() + sureness(certainty),
                    caveats,
                    certainty);
        }
        String message = seek.axis().variable().title() + " = " + Numbers.exact(best.value()) + unit() + " is the "
                + seek.direction().word() + " value " + range() + " that meets " + goals() + ". " + measured(best);
        return new Finding(
                OptionalDouble.of(best.value()), best.outcome(), message + sureness(certainty), caveats, certainty);
    }

    private String none() {
        String subject = "value of " + seek.axis().variable().title() + " " + range();
        if (nearest == null) {
            return "No " + subject + " has an answer. "
                    + (last == null ? "" : last.outcome().failure());
        }
        return "No " + subject + (continuous || open > 0 ? " was found that" : "") + " meets " + goals()
                + ". The nearest is " + Numbers.exact(nearest.value()) + ". " + measured(nearest);
    }

    private String sureness(double certainty) {
        if (!simulated) {
            return "";
        }
        if (withoutIntervals) {
            return " The simulation gives no confidence intervals, so this is not sure: another seed may give quite another answer.";
        }
        if (continuous && best != null && tried > 1) {
            return " By simulation, at " + Readout.percent(confidence) + " confidence, "
                    + (Double.isNaN(surelyMet) ? "no value tried is sure to do" : Numbers.exact(surelyMet) + " does")
                    + ", and "
                    + (Double.isNaN(surelyMissed)
                            ? "none is sure not to."
                            : Numbers.exact(surelyMissed) + " does not.");
        }
        return " By simulation, this is "
                + (certainty > 0.99 ? "over 99%" : "about " + Math.round(100 * certainty) + "%") + " sure."
                + (certainty < confidence ? " A finer precision, or more events, would tell more." : "");
    }

    private String unit() {
        String time = seek.model().timeUnit().symbol();
        return switch (seek.axis().variable().kind()) {
            case TIME -> " " + time;
            case ARRIVAL_RATE, SERVICE_RATE -> " /" + time;
            default -> "";
        };
    }

    private String range() {
        List<Double> values = seek.axis().values();
        return "from " + Numbers.exact(Collections.min(values)) + " to " + Numbers.exact(Collections.max(values));
    }

    private String goals() {
        return (seek.goals().size() == 1 ? "the goal (" : "the goals (")
                + seek.goals().stream().map(goal -> goal.text(seek.model())).collect(Collectors.joining("; ")) + ")";
    }

    private String measured(Verdict verdict) {
        Result result = verdict.outcome().answer().orElseThrow();
        return seek.goals().stream()
                .map(Goal::key)
                .distinct()
                .flatMap(key -> result.measures().get(key).stream()
                        .mapToObj(value -> key.text(
                                value,
                                result.halfWidths().get(key).orElse(0),
                                seek.model().timeUnit())))
                .collect(Collectors.joining(" and ", "It gives ", "."));
    }

    /** By how much the worst goal is missed, as a part of its limit. */
    private double shortfall(Verdict verdict) {
        Measures measures = verdict.outcome().answer().orElseThrow().measures();
        return seek.goals().stream()
                .mapToDouble(goal -> {
                    double value = measures.get(goal.key()).orElse(Double.POSITIVE_INFINITY);
                    return goal.isMetBy(value)
                            ? 0
                            : Math.abs(value - goal.limit()) / (goal.limit() == 0 ? 1 : Math.abs(goal.limit()));
                })
                .max()
                .orElse(0);
    }
}
