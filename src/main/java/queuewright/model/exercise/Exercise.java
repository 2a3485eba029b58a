package queuewright.model.exercise;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The questions that go with a model.
 *
 * @param text what the student is told. A quantity's path in braces stands for its value: {@code {lambda}}
 * @param vary the quantities that differ from one variant to the next
 * @param tolerance by which an answer may be off, as a part of the right one
 * @param variant the one whose values were last put into the model; 0 for none
 * @param practice whether it is a student's file, which opens with the results hidden
 */
@RecordBuilder
public record Exercise(
        String text, List<Question> questions, List<Variation> vary, double tolerance, int variant, boolean practice)
        implements ExerciseBuilder.With {
    public static final Exercise NONE = new Exercise("", List.of(), List.of(), 0.01, 0, false);
    public static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}\\n]+)}");
    public static final int LAST_VARIANT = 999_999_999;

    /** {@code measure} is a path. Without a {@code text}, the measure's title is the question. */
    public record Question(String measure, String text) {}

    /** A quantity's path, and its values as a study's range gives them. */
    public record Variation(String vary, double from, double to, boolean logarithmic, int points, List<Double> values) {
        Variation withVary(String other) {
            return new Variation(other, from, to, logarithmic, points, values);
        }
    }

    public Exercise {
        questions = List.copyOf(questions);
        vary = List.copyOf(vary);
    }

    public static boolean isTolerance(double part) {
        return part > 0 && part < 1;
    }

    public boolean asks(String measure) {
        return questions.stream().anyMatch(question -> question.measure.equals(measure));
    }

    /** Asks for a measure, or ceases to. */
    public Exercise toggling(String measure) {
        return withQuestions(
                asks(measure)
                        ? questions.stream()
                                .filter(question -> !question.measure.equals(measure))
                                .toList()
                        : Stream.concat(questions.stream(), Stream.of(new Question(measure, "")))
                                .toList());
    }

    /** Puts every path to a quantity or a measure through {@code change}. */
    public Exercise withPaths(UnaryOperator<String> change) {
        UnaryOperator<String> inText = words -> PLACEHOLDER
                .matcher(words)
                .replaceAll(found -> Matcher.quoteReplacement("{" + change.apply(found.group(1)) + "}"));
        return withText(inText.apply(text))
                .withQuestions(questions.stream()
                        .map(each -> new Question(change.apply(each.measure), inText.apply(each.text)))
                        .toList())
                .withVary(vary.stream()
                        .map(range -> range.withVary(change.apply(range.vary())))
                        .toList());
    }

    /** Drops the questions and ranges of what is gone. */
    public Exercise without(Predicate<String> gone) {
        return withQuestions(questions.stream()
                        .filter(each -> !gone.test(each.measure))
                        .toList())
                .withVary(
                        vary.stream().filter(range -> !gone.test(range.vary())).toList());
    }
}
