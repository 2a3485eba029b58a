package queuewright.study.seek;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import queuewright.edit.Lists;
import queuewright.model.Model;
import queuewright.model.words.Keyword;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.measure.Level;
import queuewright.study.Outcome;
import queuewright.study.OwnMeasures;

/**
 * How a result stands to one of the model's saved goals.
 *
 * @param title the goal in words, or as typed if it makes no sense
 * @param found the measure's value in words; empty if there is none
 * @param remark why the state is not plain; empty if it is
 */
public record GoalCheck(String title, State state, String found, String remark) {
    /** In the order of how much each matters. */
    public enum State implements Keyword {
        MET("✓"),
        /** The simulation cannot tell the measure from the limit. */
        CLOSE("≈"),
        UNKNOWN("?"),
        MISSED("✗");

        private final String sign;

        State(String sign) {
            this.sign = sign;
        }

        public String sign() {
            return sign;
        }
    }

    /** The request, asking also for the own measures and for all that it takes to judge the saved goals. */
    public static Request asking(Request request, Model model) {
        List<Goal> goals = Goal.valid(model);
        Network network = goals.isEmpty() ? null : Compilation.of(model).network();
        List<Goal> judged = Lists.mapped(goals, goal -> goal.judgedIn(network));
        return OwnMeasures.spelledOut(
                request.asking(OwnMeasures.keys(model))
                        .asking(Lists.joined(goals, judged).stream()
                                .map(Goal::key)
                                .toList())
                        .aiming(judged.stream().map(goal -> goal.target(false)).toList()),
                model);
    }

    /** One for each saved goal, in their order. */
    public static List<GoalCheck> all(Model model, Outcome outcome) {
        return model.plan().goals().stream()
                .map(text -> {
                    try {
                        return of(Goal.parse(text, model), model, outcome);
                    } catch (Goal.Invalid invalid) {
                        return new GoalCheck(text, State.UNKNOWN, "", invalid.getMessage());
                    }
                })
                .toList();
    }

    public static State worst(List<GoalCheck> checks) {
        return checks.stream()
                .map(GoalCheck::state)
                .max(Comparator.naturalOrder())
                .orElse(State.MET);
    }

    public static GoalCheck of(Goal goal, Model model, Outcome outcome) {
        String title = goal.text(model);
        if (!(outcome instanceof Outcome.Solved solved)) {
            boolean hopeless = outcome instanceof Outcome.Refused refused
                    && refused.refusal().ground().isFinal();
            return new GoalCheck(
                    title,
                    hopeless ? State.MISSED : State.UNKNOWN,
                    "",
                    hopeless ? "The model has no steady state." : "The model has no answer.");
        }
        double confidence = model.solver().confidence();
        Goal judged = goal.judgedIn(solved.network());
        Verdict verdict = Verdict.of(Double.NaN, outcome, List.of(judged), confidence);
        if (!verdict.missing().isEmpty()) {
            return new GoalCheck(title, State.UNKNOWN, "", "This method does not give the measure.");
        }
        Result whole = solved.result();
        Result worst = Verdict.partsOf(whole, judged).stream()
                .max(Comparator.comparingDouble(part -> (judged.isCeiling() ? 1 : -1) * part.value(judged.key())))
                .orElseThrow();
        String found = ResultWords.marked(
                                worst.withFilledIn(Set.of()),
                                judged.key(),
                                model.timeUnit(),
                                new Level.Within(goal.limit()).shownIn(model.timeUnit()))
                        .orElse("")
                + (judged.equals(goal) ? "" : " of all jobs in time")
                + whole.regimes().stream()
                        .filter(regime -> regime.result().equals(worst))
                        .map(regime -> " when " + regime.name())
                        .findFirst()
                        .orElse("");
        if (verdict.doubt() > (1 - confidence) / 2) {
            return new GoalCheck(title, State.CLOSE, found, "The simulation cannot tell it from the limit.");
        }
        return new GoalCheck(title, verdict.met() ? State.MET : State.MISSED, found, "");
    }

    /** "Response time ≤ 50 ms is missed: it is 61 ms." */
    public String sentence() {
        String verdict = switch (state) {
            case MET -> " is met";
            case MISSED -> " is missed";
            case CLOSE -> " is too close to call";
            case UNKNOWN -> " cannot be judged";
        };
        return (title + verdict + (found.isEmpty() ? "." : ": it is " + found + ".") + " " + remark).strip();
    }
}
