package queuewright.ui;

import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import queuewright.edit.Variable;
import queuewright.edit.VariableSlider;
import queuewright.render.chart.Studies;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Session;

/** The parameters' sliders in presentation mode. If the model has no parameter, it offers to make one for the load. */
final class SliderPanel extends ScrollPane {
    private final Session session;
    private final VBox content = new VBox();
    private final Button offer = Controls.button("make-slider", "Make a slider", "Make a slider", this::makeSlider);

    SliderPanel(Session session) {
        this.session = session;
        setId("sliders");
        setContent(content);
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);
        setMinHeight(0);
        offer.setAccessibleHelp(
                "Gives the population or the arrival rate a slider; right-click any other number for its own.");
        offer.visibleProperty()
                .bind(session.modelProperty().map(model -> model.parameters().isEmpty()));
        offer.managedProperty().bind(offer.visibleProperty());
    }

    void hold(Node sliders) {
        content.getChildren().setAll(sliders, offer);
    }

    private void makeSlider() {
        Studies.byLoad(session.model())
                .flatMap(study -> Variable.ifKnown(session.model(), study.vary()))
                .ifPresent(variable -> session.edit(
                        "Make a slider",
                        model -> VariableSlider.of(model, variable).model()));
    }
}
