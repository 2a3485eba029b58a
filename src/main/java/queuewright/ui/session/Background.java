package queuewright.ui.session;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.application.Platform;

/** Threads for all that must not hold up the window. They end with the program. */
public final class Background {
    private static final Executor POOL = Executors.newCachedThreadPool(Background::thread);

    private Background() {}

    public static void run(Runnable work) {
        POOL.execute(work);
    }

    /** Does the work in the background, and hands on its result or its failure on the JavaFX thread. */
    public static <T> void run(Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        run(POOL, work, done, failed);
    }

    public static <T> void run(Executor executor, Callable<T> work, Consumer<T> done, Consumer<Throwable> failed) {
        executor.execute(() -> {
            try {
                T result = work.call();
                Platform.runLater(() -> done.accept(result));
            } catch (Exception | OutOfMemoryError | StackOverflowError failure) {
                Platform.runLater(() -> failed.accept(failure));
            }
        });
    }

    /** A thread of its own, for work that must be done in order. */
    public static Executor inOrder() {
        return new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Background::thread);
    }

    /** The end of a sentence about a failure that nobody foresaw. */
    public static String cause(Throwable failure) {
        return failure instanceof OutOfMemoryError
                ? "there is not enough memory."
                : "a fault in Queuewright (" + failure + ").";
    }

    private static Thread thread(Runnable work) {
        Thread thread = new Thread(work, "queuewright-background");
        thread.setDaemon(true);
        return thread;
    }
}
