package queuewright.ui.exercises;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.io.ModelFiles;
import queuewright.model.Model;
import queuewright.model.exercise.Exercise;
import queuewright.model.words.Numbers;
import queuewright.solve.Request;
import queuewright.teach.exercise.Handout;
import queuewright.teach.exercise.Hint;
import queuewright.teach.exercise.Unsettable;
import queuewright.teach.exercise.Variant;
import queuewright.teach.exercise.Variants;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Draft;
import queuewright.ui.field.Rejection;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.ExportMenu;
import queuewright.ui.kit.TabPanel;

/** The Exercises page. A lecturer sets the model's exercise here, and a student works it. It solves for itself, so results may be hidden. */
public final class ExercisesPane extends TabPanel {
    private final BackgroundQuery<Finding> inquiry = inquiry(this::show);
    /** Work that a click has asked for, and what is then to be done. */
    private final BackgroundQuery<Runnable> errand = inquiry(done -> done.ifPresent(Runnable::run));

    private final ExerciseEditor editor;
    private final Practice practice;
    private final Draft variant;
    private final HBox variantBox;
    private final HBox countBox;
    private final Button role =
            Controls.button("exercise-role", "Switch between setting and working the exercise", "", this::switchRole);
    private final Button reveal = Controls.button(
            "exercise-reveal",
            "Reveal or hide the results",
            "",
            () -> session.projector().toggleHiding());
    private final ExportMenu export = new ExportMenu(exporter, "exercise", inquiry.outdatedProperty());
    private int count = 30;

    /** The exercise with the model's own numbers, or why it cannot be set. */
    record Finding(@Nullable Variant variant, List<List<Hint>> hints, String absence) {}

    /** Work with an exercise's variants. */
    private interface Errand {
        Runnable with(Variants variants, Request request) throws Unsettable;
    }

    public ExercisesPane(Host host) {
        super(host);
        getStyleClass().add("exercise");
        getStylesheets().addAll(Controls.resource("steps.css"), Controls.resource("exercise.css"));
        editor = new ExerciseEditor(session);
        practice = new Practice();
        TextField number = Controls.tool(
                Controls.growing(),
                "exercise-variant",
                "Variant",
                "Type a number, such as a student's own, to put that variant's values into the model.");
        variant = new Draft(number, session, this::pickVariant);
        variantBox = Controls.row(Controls.caption("Variant"), number);
        TextField many = Controls.tool(
                Controls.growing(),
                "exercise-count",
                "Variants to export",
                "How many variants the Export menu writes.");
        new Draft(many, session, text -> count = whole(text, Variants.MOST)).show(Integer.toString(count));
        countBox = Controls.row(Controls.caption("of"), many);
        role.setAccessibleHelp(
                "A student sees the questions, with the results hidden. A lecturer sees the results, and picks the questions.");
        reveal.setAccessibleHelp(Variant.NO_SECRET);
        reveal.textProperty()
                .bind(session.projector().hidingProperty().map(hiding -> hiding ? "Reveal results" : "Hide results"));
        export.setAccessibleHelp("Saves the student's file, a sheet, its worked solutions, or a quiz for Moodle.");
        note.setId("exercise-note");
        getChildren()
                .addAll(
                        tools(editor.tools(), variantBox, countBox, Controls.spacer(), reveal, role, export),
                        body(new StackPane(editor, practice)),
                        footnote(note, Controls.spacer(), inquiry.control("exercise"), errand.control("variants")));
        inquiry.dims(practice);
        follow(this::ask, session.modelProperty());
        follow(
                editor::showResults,
                session.answerProperty(),
                session.modelProperty().map(Model::exercise));
    }

    @Override
    public void requestFocus() {
        (practice.isVisible() ? practice : editor).requestFocus();
    }

    /** Two columns that scroll, each by itself. */
    static void fill(HBox box, VBox left, VBox right) {
        for (VBox column : List.of(left, right)) {
            ScrollPane scroll = new ScrollPane(Controls.styled(column, "exercise-column"));
            scroll.setFitToWidth(true);
            scroll.setPrefSize(0, 0);
            HBox.setHgrow(scroll, Priority.ALWAYS);
            box.getChildren().add(scroll);
        }
        box.getChildren().get(1).getStyleClass().add("step-scroll");
    }

    private void ask() {
        Model model = session.model();
        Exercise exercise = model.exercise();
        boolean student = exercise.practice();
        Controls.show(practice, student);
        Controls.show(reveal, student);
        Stream.of(editor, editor.tools(), export).forEach(node -> Controls.show(node, !student));
        Controls.show(variantBox, !exercise.vary().isEmpty());
        Controls.show(countBox, !exercise.vary().isEmpty() && !student);
        role.setText(student ? "Edit the exercise" : "Try as a student");
        role.setDisable(!student && exercise.questions().isEmpty());
        editor.show();
        inquiry.ask(List.of(model.essence(), exercise), job -> {
            Request request = job.request(model.solver());
            try {
                Variant drawn = new Variants(model, request).asDrawn();
                return new Finding(drawn, student ? Hint.of(drawn, request) : List.of(), "");
            } catch (Unsettable unsettable) {
                return new Finding(null, List.of(), unsettable.getMessage());
            }
        });
    }

    private void show(Optional<Finding> found) {
        Variant drawn = found.map(Finding::variant).orElse(null);
        variant.show(drawn == null || drawn.number() == 0 ? "" : Integer.toString(drawn.number()));
        editor.showAnswers(drawn);
        found.ifPresent(practice::show);
        note.setText(drawn == null ? found.map(Finding::absence).orElse("") : Variant.NO_SECRET);
        if (session.model().exercise().questions().isEmpty()) {
            export.offerNothing();
        } else {
            export.offer(this::exports);
        }
    }

    private void switchRole() {
        session.edit(
                role.getText(),
                model -> model.withExercise(
                        model.exercise().withPractice(!model.exercise().practice())));
    }

    private static int whole(String text, int most) {
        int number = text.strip().matches("\\d{1,9}") ? Integer.parseInt(text.strip()) : 0;
        if (number < 1 || number > most) {
            throw new Rejection("A whole number from 1 to " + Numbers.count(most) + " is needed here.");
        }
        return number;
    }

    private void pickVariant(String text) {
        int number = whole(text, Exercise.LAST_VARIANT);
        Model asked = session.model();
        run((variants, request) -> {
            Model picked = variants.numbered(number).model();
            return () -> session.edit("Pick variant " + number, model -> model.equals(asked) ? picked : model);
        });
    }

    private List<MenuItem> exports() {
        List<MenuItem> items = new ArrayList<>(List.of(
                Controls.item(
                        "Student's file…",
                        () -> run((variants, request) -> saving(
                                "student.json",
                                ModelFiles.toText(
                                        Variant.forStudents(variants.asDrawn().model()))))),
                new SeparatorMenuItem()));
        items.addAll(handouts(0));
        if (!session.model().exercise().vary().isEmpty()) {
            items.addAll(List.of(new SeparatorMenuItem(), Controls.menu("Variants 1 to " + count, handouts(count))));
        }
        return items;
    }

    /** For so many variants, or with 0 for the model's own numbers. */
    private List<MenuItem> handouts(int many) {
        return Arrays.stream(Handout.values())
                .map(handout -> Controls.item(
                        handout.title + "…",
                        () -> run((variants, request) -> saving(
                                handout.ending,
                                handout.write(
                                        many == 0 ? List.of(variants.asDrawn()) : variants.from(1, many), request)))))
                .toList();
    }

    private Runnable saving(String ending, String text) {
        return () -> exporter.saveText(ending, () -> text);
    }

    private void run(Errand work) {
        Model model = session.model();
        errand.ask(new Object(), job -> {
            Request request = job.request(model.solver());
            try {
                return work.with(new Variants(model, request), request);
            } catch (Unsettable unsettable) {
                return () -> note.setText(unsettable.getMessage());
            }
        });
    }
}
