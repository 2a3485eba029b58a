package queuewright.ui.steps;

import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import queuewright.explain.Explanation;
import queuewright.model.Element;
import queuewright.network.Network;
import queuewright.solve.Result;
import queuewright.steps.Step;
import queuewright.steps.Worksheet;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Answer;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;
import queuewright.ui.whatif.Inquiry;

/** The Steps tab: the work behind the current result. The center of the cell that the user goes to is selected. */
public final class StepsPane extends StackPane {
    private final Session session;
    private final Inquiry<List<Step>> inquiry = new Inquiry<>("steps", this::show);
    private final Label absence = Controls.paragraph("", "muted");
    private final StepsView view;

    public StepsPane(Session session, ObservableValue<Boolean> shown) {
        this.session = session;
        view = new StepsView(session, this::light);
        StackPane.setAlignment(inquiry, Pos.BOTTOM_RIGHT);
        inquiry.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        getChildren().addAll(absence, view, Controls.styled(inquiry, "readout"));
        new Refresh(this::ask)
                .onlyWhile(shown)
                .after(session.answerProperty(), session.diagnosisProperty(), session.outdatedProperty());
        inquiry.outdatedProperty().addListener((unused, before, now) -> dim());
        shown.addListener((unused, before, now) -> inquiry.withdraw());
        session.loadsProperty().addListener((unused, before, now) -> view.rewind());
    }

    @Override
    public void requestFocus() {
        view.requestFocus();
    }

    private void ask() {
        dim();
        if (session.isOutdated()) {
            return;
        }
        Answer answer = session.answer();
        Network network = answer == null ? session.diagnosis().compilation().network() : answer.network();
        if (network == null) {
            inquiry.withdraw();
            absence.setText("The steps appear as soon as the model is complete.");
        } else {
            absence.setText("");
            Result result = answer == null ? null : answer.whole();
            inquiry.ask(
                    result == null ? network : List.of(network, result),
                    job -> Explanation.of(
                            network, result, job.request(network.model().solver()), Worksheet.USUAL_ROWS));
        }
    }

    private void show(Optional<List<Step>> steps) {
        view.show(steps.orElse(List.of()));
    }

    private void dim() {
        view.dim(session.isOutdated() || inquiry.outdatedProperty().getValue());
    }

    private void light(Element element) {
        session.select(
                element.kind() == Element.Kind.MODEL || element.kind() == Element.Kind.CLASS
                        ? List.of()
                        : List.of(element));
    }
}
