package queuewright.ui.exercises;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.edit.Variable;
import queuewright.io.results.ResultGrid;
import queuewright.model.Model;
import queuewright.model.Range;
import queuewright.model.Typed;
import queuewright.model.exercise.Exercise;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;
import queuewright.solve.measure.MeasureKey;
import queuewright.study.Axis;
import queuewright.teach.exercise.Variant;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.MeasureMenus;
import queuewright.ui.kit.study.TypedValues;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** The lecturer's side of the Exercises page: the text, the questions and the ranges, beside the results from which to pick. */
final class ExerciseEditor extends HBox {
    private static final int MOST_ROWS = 24;
    /** A new range reaches so far to both sides of the value. */
    private static final double SPREAD = 0.25;

    private final Session session;
    private final HBox tools;
    private final MenuButton addQuestion = Controls.tool(
            new MenuButton("+ Question"),
            "add-question",
            "Add a question",
            "Asks for any measure, such as a percentile.");
    private final Draft text;
    private final Draft tolerance;
    private final VBox questionBox = new VBox(4);
    private final VBox rangeBox = new VBox(4);
    private final VBox results = new VBox();
    private final List<Row> questions = new ArrayList<>();
    private final List<Row> ranges = new ArrayList<>();

    /** A field between two labels. */
    private record Row(Label before, TextField field, Draft draft, Label after) {}

    ExerciseEditor(Session session) {
        this.session = session;
        TextArea area = Controls.named(new TextArea(), "exercise-text", "The exercise's text");
        area.setPromptText("What the student is told. {name} stands for a parameter's value.");
        area.setAccessibleHelp(
                "The words above the questions. A parameter's name in braces stands for its value, with the unit.");
        area.setWrapText(true);
        area.setPrefRowCount(2);
        text = new Draft(
                area, session, typed -> edit("Change the exercise's text", exercise -> exercise.withText(typed)));
        TextField part = Controls.tool(
                Controls.growing(), "exercise-tolerance", "Tolerance", "How far off an answer may be, such as 1%.");
        tolerance = new Draft(part, session, this::setTolerance);
        Controls.fill(
                addQuestion,
                () -> MeasureMenus.measures(
                        MeasureMenus.offered(
                                result().map(each -> each.measures().values().keySet())
                                        .orElse(Set.of()),
                                session),
                        session.model(),
                        false,
                        key -> edit(
                                "Add question",
                                exercise -> exercise.asks(key.path()) ? exercise : exercise.toggling(key.path()))));
        MenuButton vary = Controls.tool(
                new MenuButton("+ Vary"),
                "add-variation",
                "Vary a quantity",
                "Lets a quantity differ from student to student.");
        Controls.fill(
                vary,
                () -> Variable.all(session.model()).stream()
                        .filter(variable -> exercise().vary().stream()
                                .noneMatch(range -> range.vary().equals(variable.path())))
                        .map(variable -> Controls.item(variable.title(), () -> vary(variable)))
                        .toList());
        tools = Controls.row(addQuestion, vary, Controls.caption("Within"), part);
        ExercisesPane.fill(this, new VBox(area, questionBox, rangeBox), results);
    }

    @Override
    public void requestFocus() {
        addQuestion.requestFocus();
    }

    HBox tools() {
        return tools;
    }

    void show() {
        Model model = session.model();
        text.show(exercise().text());
        tolerance.show(Numbers.rounded(100 * exercise().tolerance(), 9) + "%");
        resize(questions, questionBox, exercise().questions().size(), this::questionRow);
        for (int i = 0; i < questions.size(); i++) {
            Exercise.Question question = exercise().questions().get(i);
            String title = Variant.wording(new Exercise.Question(question.measure(), ""), model);
            questions.get(i).field.setPromptText(title);
            questions.get(i).field.setAccessibleHelp("Your own words for the question: " + title + ".");
            questions.get(i).draft.show(question.text());
        }
        resize(ranges, rangeBox, exercise().vary().size(), this::rangeRow);
        for (int i = 0; i < ranges.size(); i++) {
            Range range = Range.of(exercise().vary().get(i));
            Optional<Variable> variable = Variable.ifKnown(model, range.vary());
            ranges.get(i).before.setText(variable.map(Variable::title).orElse("What is gone") + " varies over");
            ranges.get(i)
                    .draft
                    .show(variable.map(each -> TypedValues.text(range, each, model))
                            .orElse(""));
        }
    }

    void showAnswers(@Nullable Variant variant) {
        for (int i = 0; i < questions.size(); i++) {
            boolean known = variant != null
                    && i < variant.answers().size()
                    && !session.projector().isHiding();
            questions
                    .get(i)
                    .after
                    .setText(variant != null && known ? variant.answers().get(i).text() : "");
        }
    }

    /** Each result is a button, which is down while it is a question. */
    void showResults() {
        Result result = result().orElse(null);
        results.getChildren()
                .setAll(Controls.paragraph(
                        result == null
                                ? "The results appear here once there are any."
                                : "Click a result to make it a question.",
                        "muted"));
        for (ResultGrid whole : result == null ? List.<ResultGrid>of() : ResultGrid.of(result, session.model(), null)) {
            ResultGrid grid = whole.withoutRepeats();
            for (ResultGrid.Row row : grid.rows().stream().limit(MOST_ROWS).toList()) {
                FlowPane line = new FlowPane(4, 4, Controls.label(row.label(), "value"));
                grid.columns()
                        .forEach(column -> row.at(column)
                                .filter(key -> !grid.text(row, column).isEmpty())
                                .ifPresent(key -> line.getChildren()
                                        .add(chip(key, column.title() + "  " + grid.text(row, column)))));
                results.getChildren().add(line);
            }
            if (grid.rows().size() > MOST_ROWS) {
                results.getChildren().add(Controls.paragraph("+ Question has the rest.", "muted"));
            }
        }
    }

    private ToggleButton chip(MeasureKey key, String words) {
        ToggleButton chip = Controls.named(
                new ToggleButton(words), "ask-" + key.path().replaceAll("\\W", "-"), key.titleIn(session.model()));
        chip.setMnemonicParsing(false);
        chip.setAccessibleHelp(key.meaning());
        chip.setSelected(exercise().asks(key.path()));
        chip.setFocusTraversable(false);
        chip.setOnAction(event -> edit(
                chip.isSelected() ? "Add question" : "Remove question", exercise -> exercise.toggling(key.path())));
        return Controls.styled(chip, "topic", "fine");
    }

    private Optional<Result> result() {
        return Optional.ofNullable(session.answer()).map(SolvedModel::whole);
    }

    private Exercise exercise() {
        return session.model().exercise();
    }

    private void edit(String name, UnaryOperator<Exercise> change) {
        session.edit(name, model -> model.withExercise(change.apply(model.exercise())));
    }

    private void setTolerance(String typed) {
        double part = TypedValues.of(session, typed, Typed.Kind.NUMBER);
        if (!Exercise.isTolerance(part)) {
            throw new Rejection("The tolerance must lie between 0 and 100%, as 2% does.");
        }
        edit("Change the tolerance", exercise -> exercise.withTolerance(part));
    }

    private void vary(Variable variable) {
        double value = variable.valueIn(session.model()).orElse(1);
        double low = Numbers.round(value * (1 - SPREAD), 2);
        double high = Numbers.round(value * (1 + SPREAD), 2);
        Range range = Axis.isWhole(variable, session.model())
                ? Range.of(variable.path(), Math.max(1, Math.floor(low)), Math.ceil(high))
                : Range.of(variable.path(), low, high);
        edit(
                "Vary " + variable.title(),
                exercise -> exercise.withVary(Lists.plus(exercise.vary(), range.asVariation())));
    }

    private static void resize(List<Row> rows, VBox box, int size, IntFunction<Row> maker) {
        while (rows.size() > size) {
            rows.remove(rows.size() - 1).draft.revert();
            box.getChildren().remove(rows.size());
        }
        while (rows.size() < size) {
            rows.add(maker.apply(rows.size()));
        }
    }

    private Row questionRow(int index) {
        Row row = row(
                questionBox,
                "question-" + index,
                "Question " + (index + 1),
                typed -> edit(
                        "Reword question",
                        exercise -> exercise.withQuestions(Lists.updated(
                                exercise.questions(),
                                index,
                                old -> new Exercise.Question(old.measure(), typed.strip())))),
                () -> edit(
                        "Remove question",
                        exercise ->
                                exercise.withQuestions(Lists.withoutIndexes(exercise.questions(), List.of(index)))));
        row.before.setText((index + 1) + ".");
        return row;
    }

    private Row rangeRow(int index) {
        Row row = row(
                rangeBox,
                "variation-" + index,
                "Values",
                typed -> {
                    Variable variable = Variable.ifKnown(
                                    session.model(),
                                    exercise().vary().get(index).vary())
                            .orElseThrow(() -> new Rejection("The model no longer has this quantity."));
                    Range range = TypedValues.range(session, typed, variable);
                    edit(
                            "Change the range",
                            exercise -> exercise.withVary(
                                    Lists.updated(exercise.vary(), index, old -> range.asVariation())));
                },
                () -> edit(
                        "Stop varying",
                        exercise -> exercise.withVary(Lists.withoutIndexes(exercise.vary(), List.of(index)))));
        row.field.setAccessibleHelp(
                "A range such as 2 to 8, or values such as 2, 4, 8. Unstable combinations are never set.");
        return row;
    }

    private Row row(VBox box, String id, String name, Consumer<String> writer, Runnable remove) {
        TextField field = Controls.named(new TextField(), id, name);
        HBox.setHgrow(field, Priority.ALWAYS);
        Row row = new Row(Controls.caption(""), field, new Draft(field, session, writer), Controls.caption(""));
        box.getChildren()
                .add(Controls.row(
                        row.before,
                        field,
                        row.after,
                        Controls.tool(
                                Controls.button("×", remove, "link"), id + "-remove", "Remove", "Removes this line.")));
        return row;
    }
}
