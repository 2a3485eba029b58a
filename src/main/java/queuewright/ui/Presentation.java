package queuewright.ui;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.stage.Stage;
import javafx.util.Subscription;
import queuewright.ui.field.Controls;
import queuewright.ui.inspector.Inspector;
import queuewright.ui.session.PresentationState;
import queuewright.ui.session.Session;

/** Presentation mode: shows the drawing, one tab and the sliders in full screen and large type. */
final class Presentation {
    private static final PseudoClass PRESENTING = PseudoClass.getPseudoClass("presenting");

    private static final PseudoClass WHOLE = PseudoClass.getPseudoClass("whole");

    /** The size of the screen in ems, so that type is as large at any resolution. */
    private static final double EMS_DOWN = 40;

    private static final double EMS_ACROSS = 70;
    private static final double LEAST_EM = 17;

    /** Under a view that has the whole screen, so many sliders stand side by side. */
    private static final int SLIDERS_ACROSS = 3;

    /** These go with the drawing; any other page starts with the whole screen. */
    private static final Set<String> BESIDE_DRAWING = Set.of(Tabs.CURVES, Tabs.ANIMATION);

    private static final double DRAWING_SHARE = 0.57;

    /** These tabs hide their own results; any other is covered. */
    private static final Set<String> SELF_HIDING =
            Set.of(Tabs.ANIMATION, Tabs.STATES, Tabs.EXERCISES, "tab-table", "tab-problems");

    private final Session session;
    private final PresentationState projector;
    private final Tabs tabs;
    private final Inspector inspector;
    private final StackPane tabHolder;
    private final BorderPane lower;

    /** By page, whether the lecturer has given it the whole screen. */
    private final Map<String, Boolean> chosen = new HashMap<>();

    private boolean arranging;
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
        lower = Controls.styled(new BorderPane(tabHolder), "lower");
        lower.setMinSize(0, 0);
        bar = new PresentationBar(session, tabs);
        sliders = new SliderPanel(session);
        addCurtain();
        Stream.of(tabs.currentProperty(), projector.hidingProperty())
                .forEach(each -> each.addListener((unused, before, now) -> arrange()));
        tabs.enlargedProperty().addListener((unused, before, large) -> {
            if (projector.isPresenting()) {
                if (!arranging) {
                    chosen.put(tabs.current().id, large);
                }
                placeSliders();
            }
        });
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
                projector.hidingProperty().set(session.model().exercise().practice());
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
        Node status = frame.getBottom();
        double[] across = window.across().getDividerPositions();
        double[] down = window.down().getDividerPositions();

        boolean enlarged = tabs.enlargedProperty().get();
        Subscription sizing = frame.layoutBoundsProperty()
                .subscribe(size -> frame.setStyle("-fx-font-size: "
                        + Math.round(
                                Math.max(LEAST_EM, Math.min(size.getHeight() / EMS_DOWN, size.getWidth() / EMS_ACROSS)))
                        + "px;"));
        session.select();
        window.across().getItems().remove(inspector);
        sliders.hold(inspector.lendSliders());
        placeSliders();
        arrange();
        frame.setBottom(bar);
        applyStyle(window, true, () -> window.down().setDividerPositions(DRAWING_SHARE));
        restore = () -> {
            sizing.unsubscribe();
            lower.setRight(null);
            lower.setBottom(null);
            tabs.enlargedProperty().set(enlarged);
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

    /** While a page is covered, the class needs the drawing to guess from. */
    private void arrange() {
        if (projector.isPresenting()) {
            String page = tabs.current().id;
            arranging = true;
            tabs.enlargedProperty().set(!isCovered() && chosen.getOrDefault(page, !BESIDE_DRAWING.contains(page)));
            arranging = false;
        }
    }

    private void placeSliders() {
        boolean below = tabs.enlargedProperty().get();
        lower.setRight(null);
        lower.setBottom(below ? sliders : null);
        lower.setRight(below ? null : sliders);
        lower.pseudoClassStateChanged(WHOLE, below);
        inspector.spreadSliders(below ? SLIDERS_ACROSS : 1);
    }

    private boolean isCovered() {
        return projector.isHiding() && !SELF_HIDING.contains(tabs.current().id);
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
                        this::isCovered, projector.hidingProperty(), tabs.currentProperty()));
        curtain.setMinHeight(0);
        tabs.coverWith(curtain);
    }
}
