package queuewright.study.seek;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.values.Span;
import queuewright.model.words.Numbers;
import queuewright.study.ClockTimes;
import queuewright.study.Outcome;

/**
 * What a {@link Staffing} found.
 *
 * @param values one for each stretch; none if even the largest misses a goal
 * @param outcomes the model's over each stretch, with these values
 * @param grounds how it was found, and how sure it is
 */
public record Roster(Staffing question, List<Double> values, List<Outcome> outcomes, String message, String grounds) {
    /** A header, and a row for each stretch with its value and the goals' measures. */
    public List<List<String>> table() {
        Model model = question.model();
        List<Span> stretches = question.stretches();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("From", question.lever().variable().title()),
                        question.goals().stream().map(goal -> goal.text(model)))
                .toList());
        for (int k = 0; k < values.size(); k++) {
            Outcome outcome = outcomes.get(k);
            rows.add(Stream.concat(
                            Stream.of(ClockTimes.text(stretches.get(k).from(), model), Numbers.exact(values.get(k))),
                            question.goals().stream()
                                    .map(goal ->
                                            GoalCheck.of(goal, model, outcome).found()))
                    .toList());
        }
        return rows;
    }
}
