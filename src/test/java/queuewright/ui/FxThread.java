package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.geometry.Point2D;
import javafx.scene.input.MouseButton;
import javafx.scene.input.MouseEvent;
import javafx.stage.Window;
import org.testfx.util.WaitForAsyncUtils;
import queuewright.ui.canvas.CanvasPane;
import queuewright.ui.session.Background;

/** Reads and works windows from a test's thread. Every wait is for a condition, so a busy machine only makes it longer. */
public abstract class FxThread {
    private static final Duration PATIENCE = Duration.ofSeconds(90);

    protected static <T> T read(Callable<T> question) {
        return WaitForAsyncUtils.waitFor(WaitForAsyncUtils.asyncFx(question));
    }

    protected static void act(Runnable action) {
        read(() -> {
            action.run();
            return true;
        });
        settle();
    }

    /** Until the panels have no update left to make, and are laid out. Background work may still be under way. */
    protected static void settle() {
        await("the panels' updates", () -> true);
    }

    /** Until the condition holds in windows that have settled. It is tested on the JavaFX thread. */
    protected static void await(String what, Callable<Boolean> holds) {
        if (Platform.isFxApplicationThread()) {
            // Inside another condition nothing can change, so there is nothing to wait for.
            assertThat(read(holds)).as(what).isTrue();
            return;
        }
        long start = System.nanoTime();
        while (!read(() -> isSettled() && holds.call())) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("the wait for %s", what)
                    .isLessThan(PATIENCE);
            if (!Background.hasQueuedUpdates()) {
                WaitForAsyncUtils.sleep(10, TimeUnit.MILLISECONDS);
            }
        }
    }

    /** Sent as events, because on a busy machine the robot's clicks are counted by how long they happen to take. */
    protected static void sendClick(CanvasPane canvas, Point2D screen, int count, boolean shift) {
        for (var type : List.of(MouseEvent.MOUSE_PRESSED, MouseEvent.MOUSE_RELEASED)) {
            act(() -> {
                Point2D at = canvas.localToScene(canvas.screenToLocal(screen));
                canvas.getChildren()
                        .get(0)
                        .fireEvent(new MouseEvent(
                                type,
                                at.getX(),
                                at.getY(),
                                screen.getX(),
                                screen.getY(),
                                MouseButton.PRIMARY,
                                count,
                                shift,
                                false,
                                false,
                                false,
                                type == MouseEvent.MOUSE_PRESSED,
                                false,
                                false,
                                false,
                                false,
                                true,
                                null));
            });
        }
    }

    private static boolean isSettled() {
        if (Background.hasQueuedUpdates()) {
            return false;
        }
        for (Window window : List.copyOf(Window.getWindows())) {
            window.getScene().getRoot().applyCss();
            window.getScene().getRoot().layout();
        }
        return !Background.hasQueuedUpdates();
    }
}
