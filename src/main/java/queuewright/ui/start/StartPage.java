package queuewright.ui.start;

import java.nio.file.Path;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import queuewright.model.Model;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.files.FileActions;
import queuewright.ui.files.UserSettings;
import queuewright.ui.session.Refresh;
import queuewright.ui.session.Session;

/** What an empty window shows: a new model, the recent files, and the samples with their pictures. */
public final class StartPage extends ScrollPane {
    private static final int MOST_RECENT = 5;

    private final Session session;
    private final FileActions files;
    private final UserSettings home;
    private final StackPane centered = new StackPane();
    private final Button blank;
    private final Button back = Controls.button("Back to the model", () -> setVisible(false), "link");
    private final FlowPane recent = new FlowPane(14, 4);
    private final SampleGallery samples;

    public StartPage(Session session, FileActions files, UserSettings home) {
        this.session = session;
        this.files = files;
        this.home = home;
        samples = new SampleGallery(session, files);
        Controls.named(this, "start-page", "Start page");
        blank = Controls.button("new-model", "New model", "New model", () -> files.start(Model.EMPTY), "accent");
        back.setAccessibleHelp("Leaves this page, and shows the open model again.");
        Button paste = Controls.button("paste-table", "Paste a table", "Paste a table", files::pasteTable);
        paste.setAccessibleHelp(
                "Makes a model of cells copied from a spreadsheet: a row for each center, and a column of demands for each class.");
        Button kendall = opener(
                "Kendall notation…", NewModelPages.KENDALL, "Draws a single queue from a notation such as M/M/3/10.");
        Button measured = opener(
                "Measurements…",
                NewModelPages.MEASUREMENTS,
                "Calibrates a model from busy times and completions, by the operational laws.");
        VBox page = Controls.styled(
                new VBox(
                        14,
                        Controls.label("Queuewright", "product"),
                        Controls.paragraph(
                                "Draw a queueing network, and it is already solved. Pick a tool above to begin, or open a sample.",
                                "muted"),
                        Controls.row(
                                blank,
                                Tips.explained(
                                        Controls.button("Open…", files::open),
                                        "Opens a model, a JMT file or a table of demands."),
                                paste,
                                kendall,
                                measured,
                                back),
                        recent,
                        new FirstSteps(session, files),
                        samples),
                "page");
        page.setMaxWidth(3 * SampleGallery.CARD_WIDTH + 2 * 14 + 48 + 4);
        centered.getChildren().add(page);
        centered.setAlignment(Pos.TOP_CENTER);

        setFitToWidth(true);
        setVisible(false);
        new Refresh(this::refresh).onlyWhile(visibleProperty()).after(session.themeProperty());
    }

    public void open() {
        // Not before, since hidden nodes too are styled at start-up.
        setContent(centered);
        setVisible(true);
        applyCss();
        blank.requestFocus();
    }

    private Button opener(String title, String page, String tip) {
        Button button = Controls.button("open-" + page, title, title, () -> session.bringUp(page));
        button.setAccessibleHelp(tip);
        return button;
    }

    private void refresh() {
        Controls.show(back, !session.model().equals(Model.EMPTY));
        recent.getChildren().setAll(Controls.caption("Recent"));
        for (Path file : home.recentFiles().stream().limit(MOST_RECENT).toList()) {
            Button link = Controls.button(String.valueOf(file.getFileName()), () -> files.open(file), "link");
            link.setAccessibleHelp(file.toString());
            recent.getChildren().add(link);
        }
        Controls.show(recent, recent.getChildren().size() > 1);
        samples.followTheme();
    }
}
