package queuewright.study.seek;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Outcome;

/** Collects the verdicts of a goal search, and writes its {@link Finding}. Each value that meets the goals is the best so far. */
final class SearchLog {
    /** An answer that is less sure than this is none. */
    private static final double LEAST_CERTAINTY = 0.5;

    private final Seek seek;
    private final List<Goal> judgedGoals;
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

    private boolean approximate;

    SearchLog(Seek seek, List<Goal> judgedGoals, double confidence, boolean continuous) {
        this.seek = seek;
        this.judgedGoals = judgedGoals;
        this.confidence = confidence;
        this.continuous = continuous;
    }

    void add(Verdict verdict) {
        tried++;
        last = verdict;
        simulated |= verdict.simulated();
        approximate |= verdict.outcome()
                .answer()
                .filter(result -> result.kind() == Result.Kind.APPROXIMATE)
                .isPresent();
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
                nearest = nearest == null || verdict.shortfall() < nearest.shortfall() ? verdict : nearest;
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
        double certainty = Math.max(0, 1 - doubt);
        if (best == null && last != null && last.imprecise()) {
            return new Finding(OptionalDouble.empty(), last.outcome(), undecided(last, last.reason()), List.of(), 0);
        }
        if (best == null) {
            return new Finding(
                    OptionalDouble.empty(),
                    last == null ? null : last.outcome(),
                    none() + confidenceSentence(certainty),
                    caveats,
                    certainty);
        }
        if (certainty < LEAST_CERTAINTY && !(continuous && hasSureValue())) {
            String why = "It and the values before it lie too close to the goal for the simulation.";
            return new Finding(OptionalDouble.empty(), best.outcome(), undecided(best, why), caveats, certainty);
        }
        String message = seek.axis().variable().title() + " = " + Numbers.exact(best.value()) + unit() + " is the "
                + seek.direction().word() + " value " + range() + " that meets " + goals() + ". " + measured(best);
        return new Finding(
                OptionalDouble.of(best.value()),
                best.outcome(),
                message + confidenceSentence(certainty),
                caveats,
                certainty);
    }

    private String undecided(Verdict at, String why) {
        return "The " + seek.direction().word() + " value of "
                + seek.axis().variable().title() + " that meets "
                + goals() + " could not be found. The search ended at " + Numbers.exact(at.value()) + unit() + ". "
                + measured(at) + " " + why;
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

    private String confidenceSentence(double certainty) {
        if (!simulated) {
            return "";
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
        return unit(seek.axis().variable(), seek.model());
    }

    /** What follows a value of the variable: " s", " /s" or nothing. */
    static String unit(Variable variable, Model model) {
        String time = model.timeUnit().symbol();
        return switch (variable.kind()) {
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

    /** The goals' measures; and beside a time, the share of jobs that it leaves out. */
    private String measured(Verdict verdict) {
        Result result = verdict.outcome().answer().orElseThrow();
        Stream<String> parts = Stream.concat(
                Stream.of(measured(result)),
                result.regimes().stream()
                        .filter(regime -> !measured(regime.result()).isEmpty())
                        .map(regime -> measured(regime.result()) + " when " + regime.name()));
        return parts.filter(text -> !text.isEmpty()).collect(Collectors.joining("; ", "It gives ", "."));
    }

    private String measured(Result result) {
        TimeUnit unit = seek.model().timeUnit();
        List<MeasureKey> asked = seek.goals().stream().map(Goal::key).distinct().toList();
        String values =
                asked.stream().flatMap(key -> result.text(key, unit).stream()).collect(Collectors.joining(" and "));
        Stream<String> inTime = judgedGoals.stream()
                .map(Goal::key)
                .filter(key -> !asked.contains(key))
                .flatMap(key -> result.text(key, unit).map(share -> share + " of all jobs in time").stream());
        Stream<String> lost = asked.stream()
                .filter(key -> key.measure().unit() == Measure.Unit.TIME)
                .map(key -> key.with(Measure.PROBABILITY_OF_LOSS))
                .filter(key ->
                        !asked.contains(key) && result.measures().get(key).orElse(0) > 0)
                .distinct()
                .flatMap(key -> result.text(key, unit).map(share -> share + " lost").stream());
        List<String> beside = Stream.concat(inTime, lost).toList();
        return values.isEmpty() || beside.isEmpty() ? values : values + ", with " + Words.list(beside);
    }
}
