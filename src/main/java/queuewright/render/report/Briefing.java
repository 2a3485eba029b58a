package queuewright.render.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import queuewright.edit.Variable;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Feature;
import queuewright.network.Trait;
import queuewright.render.chart.DisplayUnit;
import queuewright.render.chart.Studies;
import queuewright.render.chart.VariableTitles;
import queuewright.solve.Bottleneck;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.auto.Budget;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.study.Outcome;
import queuewright.study.OwnMeasures;
import queuewright.study.Ranges;
import queuewright.study.ReaderWords;
import queuewright.study.seek.Finding;
import queuewright.study.seek.Goal;
import queuewright.study.seek.GoalCheck;
import queuewright.study.seek.Seek;

/**
 * What someone who decides asks first.
 *
 * @param answer one sentence
 * @param bottleneck a sentence; empty if there is none, and likewise the {@code headroom}
 */
public record Briefing(List<GoalCheck> goals, String answer, String bottleneck, String headroom) {
    private static final int MOST_OWN = 3;

    /** {@code outcome} is the model's, as {@link GoalCheck#asking} asks for it. The headroom takes a search. */
    public static Briefing of(Model model, Outcome outcome, Request request) {
        List<GoalCheck> goals = GoalCheck.all(model, outcome);
        Result result = outcome.answer().orElse(null);
        List<Goal> valid = Goal.valid(model);
        return new Briefing(
                goals,
                (verdict(goals)
                                + (result == null
                                        ? "There is no answer. " + ReaderWords.of(outcome.failure())
                                        : figures(model, result)))
                        .strip(),
                result == null ? "" : ResultWords.bottleneck(result, model.timeUnit()),
                outcome instanceof Outcome.Invalid
                        ? ""
                        : valid.isEmpty() ? untilSaturation(outcome) : withinGoals(model, valid, goals, request));
    }

    private static String verdict(List<GoalCheck> goals) {
        GoalCheck.State worst = GoalCheck.worst(goals);
        long count = goals.stream().filter(goal -> goal.state() == worst).count();
        String which = goals.size() == 1
                ? "The goal"
                : count < goals.size()
                        ? count + " of the " + goals.size() + " goals"
                        : count == 2 ? "Both goals" : "All " + count + " goals";
        String is = count == 1 ? " is " : " are ";
        return goals.isEmpty()
                ? ""
                : which
                        + switch (worst) {
                            case MET -> is + "met. ";
                            case MISSED -> is + "missed. ";
                            case CLOSE -> is + "too close to call. ";
                            case UNKNOWN -> " cannot be judged. ";
                        };
    }

    private static String figures(Model model, Result result) {
        if (!result.regimes().isEmpty()) {
            return "The system has two regimes, and stays in either for long."
                    + result.regimes().stream()
                            .map(regime -> " When " + regime.name() + ": "
                                    + StringUtils.uncapitalize(figures(model, regime.result())))
                            .collect(Collectors.joining());
        }
        Function<MeasureKey, Optional<String>> text =
                key -> result.text(key, model.timeUnit()).map(ReportPage::withoutIntervals);
        MeasureKey time = MeasureKey.total(Measure.RESPONSE_TIME);
        List<String> own = OwnMeasures.keys(model).stream()
                .limit(MOST_OWN)
                .flatMap(key -> text.apply(key).map(value -> key.name() + " is " + value).stream())
                .toList();
        Optional<String> times = model.isChain()
                ? text.apply(MeasureKey.system(model.classes().get(0).name(), Measure.CYCLE_TIME))
                        .map(cycle -> "The chain returns to its start every " + cycle + " on average.")
                : text.apply(time)
                        .flatMap(mean -> text.apply(MeasureKey.total(Measure.THROUGHPUT))
                                .map(rate -> "Jobs take "
                                        + ResultWords.noted(
                                                mean + " on average", ResultWords.lost(result.measures(), time))
                                        + ", at a throughput of " + rate + "."));
        return times.orElse("") + (own.isEmpty() ? "" : " The " + Words.list(own) + ".");
    }

    /** By the utilization law, which holds while the demands stay as they are. */
    private static String untilSaturation(Outcome outcome) {
        if (!(outcome instanceof Outcome.Solved solved)
                || !solved.result().regimes().isEmpty()
                || !solved.network().uses().stream()
                        .allMatch(use -> use.feature().has(Trait.KNOWN_DEMANDS))
                || solved.network().has(Trait.CHANGES_SPEED)
                // More jobs can mean fewer changeovers for each.
                || solved.network().has(Feature.CHANGEOVER)
                || !solved.network().fillableResources().isEmpty()) {
            return "";
        }
        return solved.result().bottlenecks().stream()
                .limit(1)
                .flatMap(
                        name -> solved.network().centers(center -> center.name().equals(name)).stream())
                .findFirst()
                .map(queue -> {
                    boolean plain = queue.staff() == null;
                    double busy = plain
                            ? solved.result().value(MeasureKey.center(queue.name(), Measure.UTILIZATION))
                            : Bottleneck.share(solved.result(), solved.network(), queue);
                    String full = queue.name() + (plain ? " is busy all the time." : " does all that it can.");
                    return busy > 0.995
                            ? "There is no headroom: " + full
                            : "With the same mix of work, the throughput can grow by at most " + percent(1 / busy - 1)
                                    + " before " + full;
                })
                .orElse("");
    }

    private static String withinGoals(Model whole, List<Goal> goals, List<GoalCheck> checks, Request request) {
        Model model = Studies.quick(whole);
        Variable load = Variable.all(model).stream()
                .filter(each -> Studies.isLoad(each, model))
                .min(Comparator.comparing(each -> !each.path().startsWith("system/")))
                .orElse(null);
        double now = load == null ? 0 : load.valueIn(model).orElse(0);
        if (load == null || now <= 0) {
            return "";
        }
        Range range = Ranges.searched(load, model);
        boolean met = GoalCheck.worst(checks) != GoalCheck.State.MISSED;
        double end = met ? Math.max(now, range.to()) : now;
        try {
            Finding found = Seek.over(
                            model,
                            range.withFrom(Math.min(now, range.from())).withTo(end),
                            goals,
                            Seek.Direction.LARGEST,
                            Budget.QUICK)
                    .run(new Request(model.solver(), request.threads(), request.progress()));
            String title = StringUtils.uncapitalize(VariableTitles.of(load, model));
            if (found.value().isEmpty()) {
                return met ? "" : "No lower " + title + " was found that meets the goals.";
            }
            double most = found.value().getAsDouble();
            DisplayUnit unit = DisplayUnit.of(load, model, List.of(now, most));
            String value = (found.certainty() < 1 ? "about " : "")
                    + unit.text(Numbers.round(most, Axis.isWhole(load, model) ? 9 : 3), 0);
            if (most == now || (most < now && met)) {
                return "There is no headroom: any higher " + title + " misses a goal.";
            }
            return most > now
                    ? "The headroom is " + (most == end ? "over " : "") + percent(most / now - 1) + ": the " + title
                            + " can grow from " + unit.text(now, 0) + " to " + value
                            + (most == end ? " and still meet the goals." : " before a goal is missed.")
                    : "There is no headroom: the goals hold only if the " + title + " falls by "
                            + percent(1 - most / now) + ", from " + unit.text(now, 0) + " to " + value + ".";
        } catch (Variable.Unknown | Goal.Invalid unjudged) {
            return "";
        }
    }

    private static String percent(double fraction) {
        return Numbers.rounded(100 * fraction, 2) + "%";
    }
}
