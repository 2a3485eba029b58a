package queuewright.ui.session;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.application.Platform;
import queuewright.io.FaultLog;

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

    /** Logs a failure that nobody foresaw, and returns the end of a sentence about it. */
    public static String cause(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "there is not enough memory.";
        }
        FaultLog.record(failure);
        return "a fault in Queuewright (" + failure + ").";
    }

    private static Thread thread(Runnable work) {
        Thread thread = new Thread(work, "queuewright-background");
        thread.setDaemon(true);
        return thread;
    }
}
