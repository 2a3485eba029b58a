package queuewright.ui;

import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import queuewright.model.Model;
import queuewright.ui.field.Controls;
import queuewright.ui.session.PresentationState;
import queuewright.ui.session.Session;

/** The few controls of a presentation, in place of the status bar. */
final class PresentationBar extends HBox {
    PresentationBar(Session session, Tabs tabs) {
        PresentationState projector = session.projector();
        Label title = Controls.label("", "muted");
        title.textProperty().bind(session.modelProperty().map(Model::name));
        Button hide = Controls.button("hide-results", "Hide or reveal the results", "", projector::toggleHiding);
        hide.textProperty().bind(projector.hidingProperty().map(hiding -> hiding ? "Reveal results" : "Hide results"));
        hide.setAccessibleHelp(
                "Takes every result off the screen so that the class can guess, or brings them back (F9, Page Up and Page Down).");
        Button leave = Controls.button(
                "leave-presentation",
                "Leave the presentation",
                "Leave",
                () -> projector.presentingProperty().set(false));
        leave.setAccessibleHelp("Goes back to the editor (Esc or F5).");
        getStyleClass().addAll("row", "presentation-bar");
        getChildren()
                .addAll(
                        view(tabs, Tabs.CURVES, "Curves", "Shows the curves."),
                        view(tabs, Tabs.ANIMATION, "Animation", "Shows the simulation's jobs on the drawing."),
                        view(tabs, Tabs.STATES, "States", "Shows the state-transition diagram."),
                        view(tabs, Tabs.STEPS, "Steps", "Shows the work behind the result."),
                        tabs.enlarger("present-enlarge"),
                        Controls.spacer(),
                        title,
                        Controls.spacer(),
                        hide,
                        leave);
    }

    private static ToggleButton view(Tabs tabs, String id, String title, String purpose) {
        ToggleButton button = Tabs.button(
                "present-" + id, title, tabs.currentProperty().map(page -> page.id.equals(id)), () -> tabs.show(id));
        button.setAccessibleHelp(purpose);
        return button;
    }
}
