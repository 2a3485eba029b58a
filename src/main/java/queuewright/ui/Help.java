package queuewright.ui;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javafx.collections.FXCollections;
import javafx.geometry.Rectangle2D;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.MenuBar;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import queuewright.io.Licences;
import queuewright.ui.canvas.CanvasKeys;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.manual.ManualPane;

/** The Help menu's windows, which leave the editor usable. */
final class Help {
    private static final List<Map.Entry<String, String>> FIELDS = List.of(
            Map.entry("Enter", "Take the value"),
            Map.entry("Tab", "Complete a name, or go to the next field"),
            Map.entry("Esc", "Take back the typing, then return to the drawing"));

    /** "Ctrl+", or "⌘" on a Mac. */
    private static final String SHORTCUT =
            KeyCombination.keyCombination("Shortcut+X").getDisplayText().replace("X", "");

    private Help() {}

    static void showShortcuts(Stage owner, MenuBar bar) {
        List<Map.Entry<String, String>> commands = bar.getMenus().stream()
                .flatMap(menu -> menu.getItems().stream())
                .filter(item -> item.getAccelerator() != null)
                .map(item -> Map.entry(
                        item.getAccelerator().getDisplayText(), item.getText().replaceFirst("^(Undo|Redo) .*", "$1")))
                .toList();
        int half = (commands.size() + 1) / 2;
        ScrollPane scroll = new ScrollPane(Controls.styled(
                new HBox(
                        28,
                        list("Commands", commands.subList(0, half)),
                        list("", commands.subList(half, commands.size())),
                        new VBox(18, list("On the drawing", CanvasKeys.LIST), list("In a field", FIELDS))),
                "page"));
        scroll.setId("shortcuts");

        show(owner, "Keyboard shortcuts", scroll);
    }

    /** A window has one manual, which comes to the front if it is open. */
    static void showManual(Stage owner, Consumer<String> sampleOpener) {
        if (owner.getProperties().get(ManualPane.class) instanceof Stage open) {
            open.show();
            open.toFront();
            return;
        }
        ManualPane manual = new ManualPane(sampleOpener);
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        manual.setPrefSize(Math.min(1200, screen.getWidth() - 60), Math.min(900, screen.getHeight() - 70));
        Stage stage = stage(owner, "Manual", manual);
        stage.show();
        stage.sizeToScene();
        owner.getProperties().put(ManualPane.class, stage);
        owner.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> stage.close());
        manual.begin();
    }

    static void showAbout(Stage owner) {
        String version = Objects.requireNonNullElse(Help.class.getPackage().getImplementationVersion(), "");
        Button licences = Controls.button("Licences", () -> showLicences(owner));
        licences.setAccessibleHelp("Shows the notices of the libraries and fonts that come with Queuewright.");
        show(
                owner,
                "About Queuewright",
                Controls.styled(
                        new VBox(
                                8,
                                Controls.label("Queuewright " + version, "product"),
                                new Label("An editor and solver for queueing networks."),
                                Controls.caption("Java " + Runtime.version().feature() + ", JavaFX "
                                        + System.getProperty("javafx.version")),
                                Controls.caption("Set in Inter, under the SIL Open Font License."),
                                licences),
                        "page"));
    }

    private static void showLicences(Stage owner) {
        ListView<String> lines = new ListView<>(
                FXCollections.observableArrayList(Licences.text().lines().toList()));
        lines.setId("licences");
        lines.setFixedCellSize(18);
        lines.setStyle("-fx-font-family: monospace; -fx-font-size: 12px");
        lines.setPrefSize(820, 540);
        show(owner, "Licences", lines);
    }

    private static GridPane list(String title, List<Map.Entry<String, String>> keys) {
        GridPane grid = new GridPane(14, 3);
        grid.add(Controls.label(title, "heading"), 0, 0, 2, 1);
        for (Map.Entry<String, String> key : keys) {
            grid.addRow(
                    grid.getRowCount(),
                    Controls.label(key.getKey().replace("Shortcut+", SHORTCUT), "value"),
                    new Label(key.getValue()));
        }
        return grid;
    }

    private static void show(Stage owner, String title, Parent content) {
        Stage stage = stage(owner, title, content);
        stage.initOwner(owner);
        stage.show();
        stage.sizeToScene();
    }

    /** In the owner's style. Unless it is given that owner too, it can go behind the editor. */
    private static Stage stage(Stage owner, String title, Parent content) {
        Stage stage = new Stage();
        stage.setTitle(title);
        stage.getIcons().setAll(owner.getIcons());
        stage.setScene(new Scene(new StackPane(content)));
        stage.getScene().getStylesheets().setAll(owner.getScene().getStylesheets());
        stage.addEventFilter(KeyEvent.KEY_PRESSED, key -> {
            boolean typing = key.getTarget() instanceof TextField field
                    && !field.getText().isEmpty();
            if (key.getCode() == KeyCode.ESCAPE && !typing) {
                stage.close();
            }
        });
        Tips.showIn(stage.getScene());
        return stage;
    }
}
