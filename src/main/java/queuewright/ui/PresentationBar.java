package queuewright.ui;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.geometry.Pos;
import javafx.geometry.Side;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.text.Text;
import queuewright.model.Model;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.session.PresentationState;
import queuewright.ui.session.Session;

/** The few controls of a presentation, in place of the status bar. */
final class PresentationBar extends HBox {
    /** The pages that have a button of their own. */
    private static final List<String> USUAL =
            List.of(Tabs.CURVES, "tab-measures", "tab-distributions", Tabs.STEPS, Tabs.STATES, Tabs.ANIMATION);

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
        // Half a name is worse than none.
        title.setPrefWidth(0);
        title.setMaxWidth(Double.MAX_VALUE);
        title.setAlignment(Pos.CENTER);
        setHgrow(title, Priority.ALWAYS);
        Text ruler = new Text();
        ruler.textProperty().bind(title.textProperty());
        ruler.fontProperty().bind(title.fontProperty());
        title.visibleProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> ruler.getLayoutBounds().getWidth() + 1 < title.getWidth(),
                        ruler.layoutBoundsProperty(),
                        title.widthProperty()));
        USUAL.forEach(id -> tabs.pages().stream()
                .filter(page -> page.id.equals(id))
                .forEach(page -> getChildren().add(view(tabs, page))));
        getChildren().addAll(others(tabs), title, tabs.enlarger("present-enlarge"), hide, leave);
    }

    private static ToggleButton view(Tabs tabs, Tabs.Page page) {
        ToggleButton button = Tabs.button("present-" + page.id, page.title, page.shown, () -> tabs.show(page.id));
        button.setAccessibleHelp(Tips.forId(page.id));
        return button;
    }

    /** It bears the name of its page while that is shown. */
    private static MenuButton others(Tabs tabs) {
        MenuButton menu = Controls.tool(new MenuButton(), "present-more", "More views", "Lists the other views.");
        menu.setPopupSide(Side.TOP);
        menu.textProperty().bind(tabs.currentProperty().map(page -> USUAL.contains(page.id) ? "More" : page.title));
        tabs.pages().stream()
                .filter(page -> !USUAL.contains(page.id))
                .forEach(page -> menu.getItems().add(Controls.item(page.title, () -> tabs.show(page.id))));
        return menu;
    }
}
