package queuewright.ui.start;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import queuewright.ui.field.Controls;
import queuewright.ui.files.FileActions;
import queuewright.ui.session.Session;

/** The pages that make a model from a notation or from measurements. They lie over the panels, and each is built when it is first opened. */
public final class NewModelPages extends StackPane {
    /** For {@link Session#bringUp}. */
    public static final String KENDALL = "kendall-page";

    public static final String MEASUREMENTS = "measurements-page";

    private final Map<String, Node> pages = new HashMap<>();
    private @Nullable Node focusedBefore;

    public NewModelPages(Session session, FileActions files) {
        setVisible(false);
        session.wantedProperty().addListener((unused, before, id) -> {
            if (id.equals(KENDALL) || id.equals(MEASUREMENTS)) {
                open(pages.computeIfAbsent(
                        id,
                        absent -> id.equals(KENDALL)
                                ? new KendallPage(files::start, this::leave)
                                : new MeasurementsPage(session, files::startUnsaved, this::leave)));
            }
        });
        session.loadsProperty().addListener((unused, before, now) -> setVisible(false));

        addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                leave();
                key.consume();
            }
        });
    }

    private void open(Node page) {
        focusedBefore = isVisible() ? focusedBefore : getScene().getFocusOwner();
        getStylesheets().setAll(Controls.resource("steps.css"));
        getChildren().setAll(page);
        setVisible(true);
        page.requestFocus();
    }

    private void leave() {
        setVisible(false);
        Optional.ofNullable(focusedBefore).ifPresent(Node::requestFocus);
    }
}
