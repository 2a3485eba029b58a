package queuewright.ui;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import javafx.collections.ListChangeListener;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import queuewright.model.Point;
import queuewright.ui.canvas.CanvasPane;

/** Counts the mouse actions and the dialogs that a task takes, and has the gestures for drawing. */
abstract class TaskTesting extends WindowTesting {
    final AtomicInteger mouseActions = new AtomicInteger();
    final List<Window> dialogs = new ArrayList<>();
    private final ListChangeListener<Window> watcher = change -> {
        while (change.next()) {
            change.getAddedSubList().stream().filter(Stage.class::isInstance).forEach(dialogs::add);
        }
    };
    CanvasPane canvas;

    @BeforeEach
    void count() {
        canvas = read(
                () -> robot.lookup((Node node) -> node instanceof CanvasPane).query());
        act(() -> {
            Window.getWindows().addListener(watcher);
            // A drag or a double click is one action.
            window.stage()
                    .addEventFilter(
                            MouseEvent.MOUSE_PRESSED,
                            press -> mouseActions.addAndGet(press.getClickCount() == 2 ? 0 : 1));
        });
    }

    @AfterEach
    void stopCounting() {
        act(() -> Window.getWindows().removeListener(watcher));
    }

    void drag(Point2D from, Point2D to) {
        robot.moveTo(from).press(MouseButton.PRIMARY).moveTo(to).release(MouseButton.PRIMARY);
        settle();
    }

    Point2D screen(Supplier<Point> inPane) {
        await("the drawing", canvas::isPainted);
        return read(() -> canvas.localToScreen(inPane.get().x(), inPane.get().y()));
    }

    Point2D handle(String node) {
        return screen(() -> canvas.toPane(canvas.diagram()
                .figures()
                .get(session.model().indexOfNode(node))
                .handle()));
    }

    Point2D middle(String node) {
        return screen(() -> canvas.toPane(canvas.diagram()
                .figures()
                .get(session.model().indexOfNode(node))
                .middle()));
    }
}
