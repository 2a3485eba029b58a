package queuewright.ui.kit;

import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import queuewright.ui.field.Controls;
import queuewright.ui.files.Exporter;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/**
 * The base of the tabs under the drawing: a row of tools, a body and a footnote. It works only while it is shown.
 *
 * <pre>{@code
 * private final Label text = Controls.label("");
 * private final BackgroundQuery<String> inquiry = inquiry(this::show);
 * private final ExportMenu export = new ExportMenu(exporter, "text", inquiry.outdatedProperty());
 *
 * public TextPane(Host host) {
 *     super(host);
 *     getChildren().addAll(tools(inquiry.control("text"), export), body(text));
 *     inquiry.dims(text);
 *     follow(this::ask, session.modelProperty());
 * }
 * }</pre>
 *
 * <p>{@code ask} calls {@code inquiry.ask(question, job -> …)}, where an equal question starts no work. The work must not read the
 * session, and gives {@code job.request(…)} to the solvers so that it can be cancelled. A panel that starts from {@code
 * session.answer()} also calls {@code inquiry.outdatedWhile(session.outdatedProperty())}. {@code show} fills the controls, and calls
 * the export menu's {@code offerCharts}, {@code offer} or {@code offerNothing}. Style sheets give sizes in em, to follow the text size.
 */
public abstract class TabPanel extends VBox {
    /** What a window gives each of its tabs. */
    public record Host(Session session, Exporter exporter, ObservableValue<Boolean> shown) {}

    protected final Session session;
    protected final Exporter exporter;
    protected final ObservableValue<Boolean> shown;

    /** For the body: why there is nothing to show. */
    protected final Label placeholder = Controls.reworded(Controls.paragraph("", "muted"));

    /** For the footnote. Its tooltip has whatever of it does not fit. */
    protected final Label note = Controls.reworded(Controls.label("", "muted"));

    protected TabPanel(Host host) {
        session = host.session();
        exporter = host.exporter();
        shown = host.shown();
        note.accessibleHelpProperty().bind(note.textProperty());
    }

    /** Runs the update when one of the sources has changed, or as soon as the tab is shown again. */
    protected final Refresh follow(Runnable update, ObservableValue<?>... sources) {
        return new Refresh(update).onlyWhile(shown).after(sources);
    }

    /** Its question is withdrawn when the tab is hidden. */
    protected final <T> BackgroundQuery<T> inquiry(Consumer<Optional<T>> answered) {
        BackgroundQuery<T> inquiry = new BackgroundQuery<>(answered);
        onHide(inquiry::withdraw);
        return inquiry;
    }

    protected final void onHide(Runnable action) {
        shown.subscribe((before, now) -> {
            if (!now) {
                action.run();
            }
        });
    }

    /** Runs the action when another model is opened in the window. */
    protected final void onLoad(Runnable action) {
        session.loadsProperty().addListener((unused, before, now) -> action.run());
    }

    /** The body takes all the height that the rows above and below it leave. */
    protected static <R extends Region> R body(R region) {
        region.setMinHeight(0);
        region.setPrefHeight(0);
        setVgrow(region, Priority.ALWAYS);
        return region;
    }

    protected static HBox tools(Node... children) {
        return Controls.styled(Controls.row(children), "tab-tools");
    }

    protected static HBox footnote(Node... children) {
        return Controls.styled(Controls.row(children), "footnote");
    }
}
