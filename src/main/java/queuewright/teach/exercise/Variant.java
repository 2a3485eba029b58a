package queuewright.teach.exercise;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import queuewright.edit.Variable;
import queuewright.edit.convert.UnitChange;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.Typed;
import queuewright.model.exercise.Exercise;
import queuewright.model.values.Quantity;
import queuewright.model.words.Numbers;
import queuewright.network.Network;
import queuewright.render.report.ReportTables;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.steps.Step;
import queuewright.study.MeasurePaths;
import queuewright.study.Outcome;
import queuewright.teach.explain.Explanation;

/**
 * An exercise with one student's numbers, solved.
 *
 * @param number 0 for a model whose numbers are those of no variant
 */
public record Variant(int number, Model model, Network network, Result result, List<Answer> answers) {
    /** What every student's file says of itself. */
    public static final String NO_SECRET =
            "A student's file is for practice and keeps no secret: whoever has it can reveal the results.";

    static final int MOST_ROWS = 16;

    /** The file for students. It has no notes, as those tend to give results away. */
    public static Model forStudents(Model model) {
        return model.withNotes(List.of()).withExercise(model.exercise().withPractice(true));
    }

    /** A text with the values, and their units, in place of its placeholders. Other braces stay. */
    public static String filledIn(String text, Model model) {
        return Exercise.PLACEHOLDER
                .matcher(text)
                .replaceAll(found ->
                        Matcher.quoteReplacement(valueOf(found.group(1), model).orElse(found.group())));
    }

    private static Optional<String> valueOf(String path, Model model) {
        return Variable.ifKnown(model, path).stream()
                .flatMapToDouble(variable -> variable.valueIn(model).stream())
                .mapToObj(value -> Typed.withUnit(
                        Quantity.of(Numbers.round(value, 9)),
                        UnitChange.kindOf(path, model),
                        model,
                        Readout.of(model)::unitOfInput))
                .findFirst();
    }

    /** A question's own words, or else its measure's title. */
    public static String wording(Exercise.Question question, Model model) {
        return question.text().isBlank()
                ? MeasurePaths.parse(question.measure(), model)
                        .map(key -> key.titleIn(model))
                        .orElse("A result that is gone")
                : filledIn(question.text(), model);
    }

    /** How close answers must be, and to what. */
    public String terms() {
        boolean simulated = answers.stream().anyMatch(answer -> answer.halfWidth() > 0);
        return "An answer counts if it is within "
                + Readout.percent(model.exercise().tolerance())
                + (result.kind() == Result.Kind.APPROXIMATE
                        ? " of what this approximation gives: " + Outcome.methodOf(result)
                        : "")
                + (simulated ? ", plus the uncertainty of the simulation that gives it." : ".");
    }

    String name() {
        return model.name().isBlank() ? "Exercise" : model.name();
    }

    String title() {
        return name() + (number == 0 ? "" : ", variant " + number);
    }

    String text() {
        return filledIn(model.exercise().text(), model);
    }

    String conventions() {
        return "A time or a rate without a unit counts in "
                + model.timeUnit().title().toLowerCase(Locale.ROOT)
                + ". A time is exponential unless it names a distribution.";
    }

    /** The model as tables, each with its header first and with no empty column. */
    List<List<List<String>>> givens() {
        return ReportTables.inputs(model).stream()
                .filter(rows -> rows.size() > 1)
                .map(rows -> rows.stream()
                        .map(row -> IntStream.range(0, row.size())
                                .filter(column -> rows.stream()
                                        .skip(1)
                                        .anyMatch(each -> !each.get(column).isEmpty()))
                                .mapToObj(row::get)
                                .toList())
                        .toList())
                .toList();
    }

    /** The worked solution. */
    List<Step> steps(Request request) {
        return Explanation.of(network, result, request, MOST_ROWS);
    }
}
