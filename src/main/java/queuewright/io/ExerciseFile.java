package queuewright.io;

import org.jspecify.annotations.Nullable;
import queuewright.model.Range;
import queuewright.model.exercise.Exercise;
import queuewright.model.words.Numbers;

/** Reads and writes a model's {@link Exercise}. */
final class ExerciseFile {
    private ExerciseFile() {}

    static Exercise read(Fields fields) {
        double tolerance = fields.number("tolerance", Exercise.NONE.tolerance());
        if (!Exercise.isTolerance(tolerance)) {
            fields.fault(
                    "tolerance",
                    fields.lineOf("tolerance"),
                    "`tolerance` must lie between 0 and 1, as 0.01 does for 1%.");
        }
        long variant = fields.whole("variant", 0);
        if (variant < 0 || variant > Exercise.LAST_VARIANT) {
            fields.fault("variant", fields.lineOf("variant"), "`variant` must be a number of up to nine digits.");
        }
        return new Exercise(
                fields.text("text", ""),
                fields.list("questions").stream()
                        .map(item -> question(fields, item))
                        .toList(),
                fields.list("vary").stream()
                        .map(item ->
                                fields.object("vary", item, StudyReader::range).asVariation())
                        .toList(),
                tolerance,
                (int) variant,
                fields.flag("practice"));
    }

    private static Exercise.Question question(Fields exercise, JsonValue item) {
        return item instanceof JsonValue.Scalar path
                ? new Exercise.Question(path.text(), "")
                : exercise.object(
                        "questions",
                        item,
                        fields -> new Exercise.Question(fields.requiredText("measure"), fields.text("text", "")));
    }

    static @Nullable String write(Exercise exercise) {
        return exercise.equals(Exercise.NONE)
                ? null
                : new JsonLine()
                        .json("text", exercise.text().isEmpty() ? null : JsonLine.quoted(exercise.text()))
                        .json("questions", PlanFile.lines(exercise.questions(), ExerciseFile::line, "    "))
                        .json(
                                "vary",
                                PlanFile.lines(
                                        exercise.vary(),
                                        range -> ModelWriter.range(new JsonLine(), Range.of(range))
                                                .oneLine(),
                                        "    "))
                        .json(
                                "tolerance",
                                exercise.tolerance() == Exercise.NONE.tolerance()
                                        ? null
                                        : Numbers.exact(exercise.tolerance()))
                        .json("variant", exercise.variant() == 0 ? null : Integer.toString(exercise.variant()))
                        .json("practice", exercise.practice() ? "true" : null)
                        .lines("  ");
    }

    private static String line(Exercise.Question question) {
        String path = JsonLine.quoted(question.measure());
        return question.text().isEmpty()
                ? path
                : new JsonLine()
                        .json("measure", path)
                        .json("text", JsonLine.quoted(question.text()))
                        .oneLine();
    }
}
