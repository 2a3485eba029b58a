package queuewright.ui;

import java.util.List;
import java.util.Set;
import javafx.beans.binding.Bindings;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.stage.Screen;
import javafx.stage.Stage;
import queuewright.ui.field.Controls;
import queuewright.ui.inspector.Inspector;
import queuewright.ui.session.PresentationState;
import queuewright.ui.session.Session;

/** Presentation mode: shows the drawing, one tab and the sliders in full screen and large type. */
final class Presentation {
    private static final PseudoClass PRESENTING = PseudoClass.getPseudoClass("presenting");

    /** The height of the screen in ems, so that type is as large at any resolution. */
    private static final double EMS = 40;

    private static final double DRAWING_SHARE = 0.57;

    /** These tabs hide their own results; any other is covered. */
    private static final Set<String> SELF_HIDING = Set.of(Tabs.ANIMATION, Tabs.STATES);

    private final Session session;
    private final PresentationState projector;
    private final Tabs tabs;
    private final Inspector inspector;
    private final StackPane tabHolder;
    private final HBox lower;
    private Runnable restore = () -> {};
    private final PresentationBar bar;
    private final SliderPanel sliders;

    /** What is taken out or resized for a presentation. */
    record Window(Stage stage, BorderPane frame, List<Node> tools, SplitPane across, SplitPane down) {}

    Presentation(Session session, Tabs tabs, Inspector inspector) {
        this.session = session;
        this.projector = session.projector();
        this.tabs = tabs;
        this.inspector = inspector;
        tabHolder = new StackPane(tabs);
        tabHolder.setMinWidth(0);
        lower = Controls.styled(new HBox(tabHolder), "lower");
        HBox.setHgrow(tabHolder, Priority.ALWAYS);
        bar = new PresentationBar(session, tabs);
        sliders = new SliderPanel(session);
        addCurtain();
    }

    /** The tabs, with room beside them for the sliders. */
    Node lower() {
        return lower;
    }

    void listenTo(Window window) {
        projector.presentingProperty().addListener((unused, before, on) -> {
            if (on) {
                enter(window);
            } else {
                projector.hidingProperty().set(false);
                restore.run();
            }
        });
        window.stage().fullScreenProperty().addListener((unused, before, full) -> {
            if (!full) {
                projector.presentingProperty().set(false);
            }
        });
        // The two keys of a presenter's remote control.
        window.stage().addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (projector.isPresenting() && (key.getCode() == KeyCode.PAGE_UP || key.getCode() == KeyCode.PAGE_DOWN)) {
                projector.hidingProperty().set(key.getCode() == KeyCode.PAGE_UP);
                key.consume();
            }
        });
    }

    private void enter(Window window) {
        BorderPane frame = window.frame();
        Stage stage = window.stage();
        Node status = frame.getBottom();
        double[] across = window.across().getDividerPositions();
        double[] down = window.down().getDividerPositions();

        double screen = Screen.getScreensForRectangle(
                        stage.getX() + stage.getWidth() / 2, stage.getY() + stage.getHeight() / 2, 1, 1)
                .stream()
                .findFirst()
                .orElse(Screen.getPrimary())
                .getBounds()
                .getHeight();
        session.select();
        if (!SELF_HIDING.contains(tabs.current().id) && !tabs.current().id.equals(Tabs.STEPS)) {
            tabs.show(Tabs.CURVES);
        }
        window.across().getItems().remove(inspector);
        sliders.hold(inspector.lendSliders());
        lower.getChildren().setAll(tabHolder, sliders);
        frame.setBottom(bar);
        frame.setStyle("-fx-font-size: " + Math.round(Math.max(17, screen / EMS)) + "px;");
        applyStyle(window, true, () -> window.down().setDividerPositions(DRAWING_SHARE));
        restore = () -> {
            lower.getChildren().setAll(tabHolder);
            inspector.takeBackSliders();
            window.across().getItems().add(inspector);
            frame.setBottom(status);
            frame.setStyle("");
            applyStyle(window, false, () -> {
                window.across().setDividerPositions(across);
                window.down().setDividerPositions(down);
            });
        };
    }

    private static void applyStyle(Window window, boolean on, Runnable divide) {
        window.tools().forEach(each -> Controls.show(each, !on));
        window.frame().pseudoClassStateChanged(PRESENTING, on);
        window.stage().setFullScreenExitHint("");
        window.stage().setFullScreen(on);
        WindowLayout.whileSettling(window.across(), divide);
    }

    private void addCurtain() {
        Label curtain = Controls.paragraph("The results are hidden. What do you expect?", "curtain");
        curtain.setId("curtain");
        curtain.visibleProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> projector.isHiding() && !SELF_HIDING.contains(tabs.current().id),
                        projector.hidingProperty(),
                        tabs.currentProperty()));
        curtain.setMinHeight(0);
        tabs.visibleProperty().bind(curtain.visibleProperty().not());
        tabHolder.getChildren().add(curtain);
    }
}
