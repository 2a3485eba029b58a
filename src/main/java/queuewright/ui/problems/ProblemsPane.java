package queuewright.ui.problems;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.Problem;
import queuewright.solve.auto.Caveats;
import queuewright.study.ReaderWords;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.ProblemControls;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.session.SolvedModel;

/** The Problems tab: the model's errors, unfinished parts and warnings. A click on one reveals its element. */
public final class ProblemsPane extends ListView<Problem> {
    private final Session session;
    private final Consumer<Element> reveal;
    private final Runnable drawRoute;

    public ProblemsPane(Session session, Consumer<Element> reveal, Runnable drawRoute) {
        this.drawRoute = drawRoute;
        this.session = session;
        this.reveal = reveal;
        Controls.named(this, "problems", "Problems");
        setPlaceholder(Controls.label("Nothing is wrong with this model.", "muted"));
        setCellFactory(list -> new Cell());
        setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ENTER) {
                go(getSelectionModel().getSelectedItem());
            }
        });
        new Refresh(this::update).after(session.diagnosisProperty(), session.answerProperty());
    }

    private void update() {
        List<Problem> all = new ArrayList<>(session.problems());
        SolvedModel answer = session.answer();
        if (answer != null) {
            answer.result()
                    .warnings()
                    .forEach(warning ->
                            all.add(new Problem(Problem.Severity.WARNING, Element.MODEL, "", ReaderWords.of(warning))));
        }
        List<Problem> sorted =
                all.stream().sorted(Problem.WORST_FIRST).distinct().toList();
        if (!sorted.equals(getItems())) {
            getItems().setAll(sorted);
        }
    }

    private void go(@Nullable Problem problem) {
        if (problem != null) {
            reveal.accept(problem.element());
        }
    }

    private final class Cell extends ListCell<Problem> {
        Cell() {
            // Any width less than the list's makes the cell wrap instead of scroll.
            setPrefWidth(0);
            getStyleClass().add("tall-cell");
            setOnMouseClicked(event -> go(getItem()));
        }

        @Override
        protected void updateItem(@Nullable Problem problem, boolean empty) {
            super.updateItem(problem, empty);
            if (problem == null) {
                setGraphic(null);
                return;
            }
            String word = switch (problem.severity()) {
                case ERROR -> "Error";
                case UNFINISHED -> "To do";
                case WARNING -> "Warning";
            };
            Label badge = Controls.label(word, "badge", ProblemControls.style(problem));
            badge.setMinWidth(72);
            HBox row = Controls.row(badge, Controls.paragraph(problem.message()));
            ProblemControls.remedyButton(session, problem).ifPresent(row.getChildren()::add);
            if (Caveats.isAboutRoute(problem.message())) {
                row.getChildren().add(Controls.button("Draw the route", drawRoute, "remedy"));
            }
            row.prefWidthProperty().bind(ProblemsPane.this.widthProperty().subtract(40));
            row.setMaxWidth(USE_PREF_SIZE);
            row.setMinWidth(USE_PREF_SIZE);
            setAccessibleText(word + ". " + problem.message());
            setGraphic(row);
        }

        @Override
        protected double computePrefHeight(double width) {
            return getGraphic() instanceof HBox row ? Math.max(24, row.prefHeight(row.getPrefWidth())) + 14 : 32;
        }
    }
}
