package queuewright.ui.steps;

import java.util.List;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import queuewright.model.Element;
import queuewright.network.Network;
import queuewright.solve.Result;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.Worksheet;
import queuewright.teach.explain.Explanation;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.BackgroundQuery;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.kit.steps.StepsView;
import queuewright.ui.session.SolvedModel;

/** The Steps page: the worked solution behind the current result. Going to a cell selects its center on the drawing. */
public final class StepsPane extends TabPanel {
    private final BackgroundQuery<List<Step>> inquiry = inquiry(this::show);
    private final StepsView view;

    public StepsPane(Host host) {
        super(host);
        view = new StepsView(session, this::light);
        HBox progress = Controls.styled(inquiry.control("steps"), "readout");
        progress.setMaxSize(USE_PREF_SIZE, USE_PREF_SIZE);
        StackPane.setAlignment(progress, Pos.BOTTOM_RIGHT);
        getChildren().add(body(new StackPane(placeholder, view, progress)));
        inquiry.outdatedWhile(session.outdatedProperty()).dims(view.body());
        follow(this::ask, session.answerProperty(), session.diagnosisProperty(), session.outdatedProperty());
        onLoad(() -> view.rewind());
    }

    @Override
    public void requestFocus() {
        view.requestFocus();
    }

    private void ask() {
        if (session.isOutdated()) {
            return;
        }
        SolvedModel answer = session.answer();
        Network network = answer == null ? session.diagnosis().compilation().network() : answer.network();
        if (network == null) {
            inquiry.withdraw();
            placeholder.setText("The steps appear as soon as the model is complete.");
        } else {
            placeholder.setText("");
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

    private void light(Element element) {
        session.select(
                element.kind() == Element.Kind.MODEL || element.kind() == Element.Kind.CLASS
                        ? List.of()
                        : List.of(element));
    }
}
