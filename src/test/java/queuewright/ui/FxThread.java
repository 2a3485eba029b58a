package queuewright.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.stage.Window;
import org.testfx.util.WaitForAsyncUtils;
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
