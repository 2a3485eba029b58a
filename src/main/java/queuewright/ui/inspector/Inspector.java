package queuewright.ui.inspector;

import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import queuewright.ui.field.Controls;
import queuewright.ui.inspector.schedule.ScheduleSection;
import queuewright.ui.session.Session;

/** The column at the window's right. */
public final class Inspector extends ScrollPane {
    private final Session session;
    private final SelectionSection selection;
    private final ClassesSection classes;
    private final ParametersSection parameters;
    private final VBox sections;

    public Inspector(Session session) {
        this.session = session;
        selection = new SelectionSection(session);
        classes = new ClassesSection(session, selection::focus);
        parameters = new ParametersSection(session, selection::focus);
        Controls.named(this, "inspector", "Inspector");
        sections = new VBox(selection, new ScheduleSection(session), new ResultsSection(session), classes, parameters);
        setContent(sections);
        setFitToWidth(true);
        setHbarPolicy(ScrollBarPolicy.NEVER);

        setMaxWidth(560);
        sceneProperty().flatMap(Scene::focusOwnerProperty).addListener((unused, before, owner) -> reveal(owner));
    }

    public void editSelection() {
        selection.focus();
    }

    /** The sliders are out of the inspector until {@link #takeBackSliders}. */
    public Node lendSliders() {
        sections.getChildren().remove(parameters);
        return parameters;
    }

    /** Puts so many of them side by side. */
    public void spreadSliders(int across) {
        parameters.spread(across);
    }

    public void takeBackSliders() {
        parameters.spread(1);
        sections.getChildren().add(parameters);
    }

    public void editModel() {
        session.select();
        selection.focus();
    }

    public void editSolverSettings() {
        session.select();
        selection.focusMore();
    }

    public void editLoad() {
        classes.focus();
    }

    public void addClass() {
        classes.add();
    }

    public void addParameter() {
        parameters.add();
    }

    /** Scrolls to a control that the keyboard has reached. */
    private void reveal(@Nullable Node owner) {
        if (owner == null || !getContent().isFocusWithin()) {
            return;
        }
        Bounds place = getContent().sceneToLocal(owner.localToScene(owner.getLayoutBounds()));
        double view = getViewportBounds().getHeight();
        double hidden = getContent().getLayoutBounds().getHeight() - view;
        if (hidden > 0) {
            double top = Math.min(Math.max(getVvalue() * hidden, place.getMaxY() - view), place.getMinY());
            setVvalue(top / hidden);
        }
    }
}
