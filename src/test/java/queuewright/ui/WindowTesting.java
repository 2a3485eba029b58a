package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Labeled;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;
import queuewright.Models;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.render.chart.curve.Figure;
import queuewright.ui.files.FilePicker;
import queuewright.ui.files.FirstFile;
import queuewright.ui.files.Recovery;
import queuewright.ui.files.UserSettings;
import queuewright.ui.kit.FigureView;
import queuewright.ui.session.Background;
import queuewright.ui.session.Session;
import queuewright.ui.solving.LiveSolver;

/** A real editor window with a settings folder of its own, and a user's ways of working it. */
@ExtendWith(NoFaults.class)
abstract class WindowTesting extends FxThread {

    @TempDir
    Path folder;

    final FxRobot robot = new FxRobot();
    /** What the file dialogs answer, in turn. */
    final Deque<Path> picks = new ArrayDeque<>();

    UserSettings home;
    WindowManager desk;
    EditorWindow window;
    Session session;

    @BeforeEach
    void openWindow() throws Exception {
        FxToolkit.registerPrimaryStage();
        home = new UserSettings(folder.resolve("home"));
        start(List.of());
    }

    @AfterEach
    void closeWindows() throws Throwable {
        robot.release(new KeyCode[0]).release(new MouseButton[0]);
        act(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
        home.flush();
        WaitForAsyncUtils.checkException();
    }

    void start(List<Recovery.Orphan> orphans) {
        start(null, orphans);
    }

    void start(FirstFile file, List<Recovery.Orphan> orphans) {
        act(() -> {
            desk = new WindowManager(home, new FilePicker() {
                @Override
                public Optional<Path> toOpen(Window owner, Path start) {
                    return Optional.ofNullable(picks.poll());
                }

                @Override
                public Optional<Path> toSave(Window owner, Path start, String suggestedName) {
                    return Optional.ofNullable(picks.poll());
                }
            });
            window = desk.start(new Stage(), file, orphans);
            session = window.session();
            window.stage().requestFocus();
        });
        robot.targetWindow(window.stage());
        await(
                "the first tab",
                () -> ((Tabs) window.stage().getScene().lookup("#tabs"))
                                .current()
                                .content()
                        != null);
    }

    /** Brings up the page of a tab, by its title in lower case. */
    void page(String name) {
        act(() -> session.bringUp("tab-" + name));
        settle();
    }

    String page() {
        Tabs tabs = find("#tabs", Tabs.class);
        return read(() -> tabs.current().title);
    }

    /** Opens a model, and waits until it is laid out and solved. */
    void load(Model model) {
        act(() -> window.files().start(model));
        await("the layout", () -> session.model().nodes().stream().allMatch(node -> node.position() != null));
        awaitSolving();
    }

    void awaitSolving() {
        await("solving", () -> window.solver().activityProperty().get().phase() != LiveSolver.Phase.SOLVING);
    }

    Model model() {
        return read(session::model);
    }

    double result(String path) {
        awaitSolving();
        return Models.at(read(session::answer).result(), path);
    }

    /** A figure of the What-if tab, once it is whole and as wanted. */
    Figure figure(String measure, Predicate<Figure> wanted) {
        FigureView view = find("#chart-" + measure, FigureView.class);
        await(
                "the curves",
                () -> Background.isIdle() && view.figure().filter(wanted).isPresent());
        return read(view::figure).orElseThrow();
    }

    Node find(String query) {
        return find(query, Node.class);
    }

    <T extends Node> T find(String query, Class<T> type) {
        await(query, () -> robot.lookup(query).tryQuery().isPresent());
        return read(() -> robot.lookup(query).queryAs(type));
    }

    boolean shows(String query) {
        return read(() ->
                robot.lookup(query).match(node -> node.isVisible()).tryQuery().isPresent());
    }

    String text(String query) {
        Node node = find(query);
        return read(() -> node instanceof Labeled labeled ? labeled.getText() : ((TextInputControl) node).getText());
    }

    /** All the labels inside a node. */
    List<String> labels(String query) {
        Node node = find(query);
        return read(() -> node.lookupAll(".label").stream()
                .filter(Labeled.class::isInstance)
                .map(label -> ((Labeled) label).getText())
                .toList());
    }

    void click(String query) {
        Node node = find(query);
        robot.clickOn(node);
        settle();
    }

    void press(KeyCode... keys) {
        if (keys[0] == KeyCode.SHORTCUT) {
            keys[0] = System.getProperty("os.name").startsWith("Mac") ? KeyCode.META : KeyCode.CONTROL;
        }
        robot.push(keys);
        settle();
    }

    /** Sends the keys to the window's focus. A tab and a line break are those keys. */
    void type(String text) {
        for (int at = 0; at < text.length(); at++) {
            char letter = text.charAt(at);
            act(() -> Keystrokes.send(window.stage().getScene(), letter));
        }
    }

    /** Replaces a field's text, and presses Enter. */
    void enter(String query, String text) {
        TextInputControl field = find(query, TextInputControl.class);
        act(() -> {
            field.requestFocus();
            field.clear();
        });
        type(text + "\n");
    }

    void choose(String query, String title) {
        choose((ComboBox<?>) find(query), title);
    }

    private static <T> void choose(ComboBox<T> box, String title) {
        act(() -> box.setValue(box.getItems().stream()
                .filter(item -> box.getConverter().toString(item).equals(title))
                .findFirst()
                .orElseThrow()));
    }

    void select(String... nodes) {
        act(() -> session.select(Arrays.stream(nodes)
                .map(name -> Element.node(session.model().indexOfNode(name)))
                .toList()));
    }

    /** Clicks an entry of the menu bar, by the start of its text. */
    void menu(String... path) {
        MenuBar bar = find(".menu-bar", MenuBar.class);
        MenuItem item = read(() -> {
            List<? extends MenuItem> level = bar.getMenus();
            MenuItem found = null;
            for (String step : path) {
                found = level.stream()
                        .filter(each -> each.getText() != null
                                && each.getText().replace("_", "").startsWith(step))
                        .findFirst()
                        .orElseThrow();
                if (found instanceof Menu open) {
                    Event.fireEvent(open, new Event(Menu.ON_SHOWING));
                    level = open.getItems();
                }
            }
            return found;
        });
        assertThat(read(item::isDisable)).as("%s is disabled", List.of(path)).isFalse();
        // The command may wait for a dialog.
        Background.later(item::fire);
        settle();
    }

    /** Presses a button of the dialog that is open, or about to be. */
    void answer(String button) {
        DialogPane pane = find(".dialog-pane", DialogPane.class);
        Background.later(() -> ((Button) pane.lookupButton(pane.getButtonTypes().stream()
                        .filter(type -> type.getText().equals(button))
                        .findFirst()
                        .orElseThrow()))
                .fire());
        await(
                "the dialog to close",
                () -> pane.getScene() == null || !pane.getScene().getWindow().isShowing());
    }

    static String clipboard() {
        return read(() -> Clipboard.getSystemClipboard().getString());
    }

    static void clipboard(String text) {
        act(() -> Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text)));
    }
}
