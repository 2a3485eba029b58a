package queuewright.ui;

import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import queuewright.ui.animation.AnimationPane;
import queuewright.ui.field.Controls;
import queuewright.ui.session.Background;
import queuewright.ui.session.PresentationState;

/** The commands that start the animation and the presentation. They appear in the View menu and beside the menu bar. */
record LectureCommands(PresentationState projector, Tabs tabs) {
    List<MenuItem> items() {
        MenuItem hide = Controls.item("Hide or reveal results", "F9", projector::toggleHiding);
        hide.disableProperty()
                .bind(projector
                        .presentingProperty()
                        .or(projector.hidingProperty())
                        .not());
        return List.of(
                Controls.item("Play or pause the animation", "F7", () -> animate(AnimationPane::playOrPause)),
                Controls.item("Next event", "F8", () -> animate(AnimationPane::step)),
                Controls.item("Presentation", "F5", this::present),
                hide);
    }

    /** The menu bar, with two buttons at its far end. */
    Node beside(MenuBar menus) {
        Button animate =
                Controls.button("animate", "Animate", "Animate", () -> animate(AnimationPane::playOrPause), "link");
        animate.setGraphic(Controls.styled(new Region(), "play-icon"));
        animate.setAccessibleHelp("Plays or pauses the simulation on the drawing (F7).");
        Button present = Controls.button("present", "Present", "Present", this::present, "link");
        present.setGraphic(Controls.styled(new Region(), "screen-icon"));
        present.setAccessibleHelp("Fills the screen with the drawing, the sliders and the chart, in large type (F5).");
        HBox.setHgrow(menus, Priority.ALWAYS);
        return Controls.styled(Controls.row(menus, animate, present), "menu-row");
    }

    private void present() {
        projector.presentingProperty().set(!projector.isPresenting());
    }

    /** The jobs move on the drawing, so that must be in view. The page is built in the turn after it is shown. */
    private void animate(Consumer<AnimationPane> command) {
        tabs.show(Tabs.ANIMATION);
        tabs.enlargedProperty().set(false);
        Background.later(() -> {
            if (tabs.current().content() instanceof AnimationPane pane) {
                command.accept(pane);
            }
        });
    }
}
