package queuewright.ui.exercises;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import queuewright.study.ReaderWords;
import queuewright.teach.exercise.Answer;
import queuewright.teach.exercise.Hint;
import queuewright.teach.exercise.Mark;
import queuewright.teach.exercise.Variant;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.steps.FormulaView;

/** The student's side of the Exercises page: a field for each question, and after a wrong answer the first step toward the right one. */
final class Practice extends HBox {
    private final VBox questions = new VBox();
    private final Label text = Controls.named(Controls.paragraph(""), "exercise-statement", "");
    private final Label terms = Controls.paragraph("", "muted");
    private final Label score = Controls.named(Controls.paragraph("", "value"), "exercise-score", "");
    private final VBox steps = Controls.named(new VBox(4), "exercise-hints", "Steps toward the answer");
    private final Button more = Controls.button("next-hint", "Next step", "Next step", this::nextHint, "link");
    private final List<TextField> fields = new ArrayList<>();
    private final BitSet right = new BitSet();
    private final Deque<Hint> untold = new ArrayDeque<>();
    private List<Answer> shown = List.of();

    Practice() {
        getStyleClass().add("steps");
        more.setAccessibleHelp("Shows one more step of the solution, in symbols.");
        ExercisesPane.fill(this, new VBox(text, terms, Controls.row(score, more), steps), questions);
    }

    @Override
    public void requestFocus() {
        fields.stream().findFirst().ifPresent(TextField::requestFocus);
    }

    /** What was typed stays for as long as the questions and their answers do. */
    void show(ExercisesPane.Finding finding) {
        // One that was made for the lecturer has no hints.
        Variant variant = finding.hints().isEmpty() ? null : finding.variant();
        List<Answer> answers = variant == null ? List.of() : variant.answers();
        text.setText(
                variant == null
                        ? ReaderWords.of(finding.absence())
                        : Variant.filledIn(variant.model().exercise().text(), variant.model()));
        terms.setText(variant == null ? "" : variant.terms() + " Give it in any unit, and press Enter.");
        if (answers.equals(shown) && !answers.isEmpty()) {
            return;
        }
        shown = answers;
        fields.clear();
        right.clear();
        questions.getChildren().clear();
        lead("", List.of());
        for (int i = 0; variant != null && i < answers.size(); i++) {
            add(i, variant, finding.hints().get(i));
        }
    }

    private void add(int index, Variant variant, List<Hint> hints) {
        Answer answer = variant.answers().get(index);
        TextField field = Controls.tool(
                new TextField(),
                "answer-" + index,
                answer.question(),
                "A number or a sum, with any unit that fits. Enter checks it.");
        field.setPrefColumnCount(8);
        field.setPromptText(answer.bareUnit().isEmpty() ? "" : "in " + answer.bareUnit());
        Label verdict = Controls.named(Controls.paragraph(""), "verdict-" + index, "");
        Runnable check = () -> {
            Mark mark = Mark.of(field.getText(), answer, variant.model());
            verdict.setText(mark.remark());
            verdict.getStyleClass().setAll("label", mark.grade().name().toLowerCase(Locale.ROOT));
            right.set(index, mark.grade() == Mark.Grade.RIGHT);
            if (mark.grade() == Mark.Grade.WRONG) {
                lead("Toward question " + (index + 1), hints);
            } else if (mark.grade() == Mark.Grade.RIGHT) {
                lead(right.cardinality() + " of " + fields.size() + " right.", List.of());
                fields.get(Math.min(right.nextClearBit(index), fields.size() - 1))
                        .requestFocus();
            }
        };
        field.setOnAction(event -> check.run());
        field.textProperty().addListener((unused, before, now) -> verdict.setText(""));
        fields.add(field);
        Button button = Controls.tool(
                Controls.button("Check", check),
                "check-" + index,
                "Check answer " + (index + 1),
                "Says whether the answer is right.");
        button.setFocusTraversable(false);
        questions
                .getChildren()
                .add(new VBox(
                        3,
                        Controls.paragraph((index + 1) + ".  " + answer.question()),
                        Controls.row(field, button, verdict)));
    }

    private void lead(String heading, List<Hint> hints) {
        score.setText(heading);
        Controls.show(terms, heading.isEmpty());
        steps.getChildren().clear();
        untold.clear();
        untold.addAll(hints);
        nextHint();
    }

    /** It takes the place of the last, so that it needs no scrolling. */
    private void nextHint() {
        Hint hint = untold.poll();
        if (hint != null) {
            steps.getChildren().setAll(Controls.paragraph(hint.title() + ". " + hint.text()));
            if (!hint.equation().isEmpty()) {
                FormulaView formula = Controls.named(new FormulaView(16), "hint-formula", "");
                formula.show(hint.equation());
                steps.getChildren().add(formula);
            }
        }
        Controls.show(more, !untold.isEmpty());
    }
}
