package queuewright.ui;

import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.queue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javafx.event.Event;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.input.ContextMenuEvent;
import javafx.stage.Window;
import queuewright.Models;
import queuewright.model.Model;
import queuewright.ui.kit.FigureView;

/** Ways of working the menus and charts of the What-if tab and its neighbours. */
abstract class StudyTesting extends WindowTesting {
    /** Three users, whose results {@link #throughput} gives. */
    static final Model REPAIRMAN = Models.model(closed("users", 3), delay("Think", 4), queue("CPU", 0.5));

    /** The machine repairman's closed form: the server is idle with Erlang's loss probability. */
    static double throughput(double users, double think, double service) {
        double idle = 1;
        for (int n = 1; n <= users; n++) {
            idle = idle * think / service / (n + idle * think / service);
        }
        return (1 - idle) / service;
    }

    /** Picks an entry of a menu button, by the texts on the way to it. */
    void pick(String query, String... path) {
        act(item(query, path)::fire);
    }

    MenuItem item(String query, String... path) {
        MenuButton button = find(query, MenuButton.class);
        await(query + " to be enabled", () -> !button.isDisabled());
        act(() -> Event.fireEvent(button, new Event(MenuButton.ON_SHOWING)));
        return item(read(button::getItems), path);
    }

    /** Picks an entry of the context menu that is open. */
    void pickInContextMenu(String text) {
        await("a context menu", () -> Window.getWindows().stream().anyMatch(ContextMenu.class::isInstance));
        ContextMenu menu = read(() -> Window.getWindows().stream()
                .filter(ContextMenu.class::isInstance)
                .map(ContextMenu.class::cast)
                .findFirst()
                .orElseThrow());
        act(menu::hide);
        act(item(read(menu::getItems), text)::fire);
    }

    /** Asks for the context menu at a place on the screen. */
    void rightClick(javafx.scene.Node node, javafx.geometry.Point2D screen) {
        act(() -> {
            javafx.geometry.Point2D scene = node.localToScene(node.screenToLocal(screen));
            node.fireEvent(new ContextMenuEvent(
                    ContextMenuEvent.CONTEXT_MENU_REQUESTED,
                    scene.getX(),
                    scene.getY(),
                    screen.getX(),
                    screen.getY(),
                    false,
                    null));
        });
    }

    void rightClick(String query) {
        javafx.scene.Node node = find(query);
        rightClick(node, read(() -> node.localToScreen(10, 10)));
    }

    /** Where a point of a chart is on the screen. */
    javafx.geometry.Point2D place(String measure, double x, double y) {
        FigureView view = find("#chart-" + measure, FigureView.class);
        return read(() ->
                view.localToScreen(view.place(x, y).getX(), view.place(x, y).getY()));
    }

    String exported(String query, String item, String name) throws IOException {
        Path file = folder.resolve(name);
        picks.add(file);
        pick(query, item);
        await(name, () -> Files.exists(file));
        return Files.readString(file, StandardCharsets.ISO_8859_1);
    }

    private static MenuItem item(List<MenuItem> items, String... path) {
        MenuItem item = items.stream()
                .filter(each -> path[0].equals(each.getText()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + path[0] + " among "
                        + items.stream().map(MenuItem::getText).toList()));
        return path.length == 1 ? item : item(((Menu) item).getItems(), Arrays.copyOfRange(path, 1, path.length));
    }
}
