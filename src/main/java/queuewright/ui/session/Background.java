package queuewright.ui.session;

import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javafx.application.Platform;
import queuewright.io.files.FaultLog;

/** Runs work on background threads, and hands its outcome to the JavaFX thread. The threads end with the program. */
public final class Background {
    private static final Executor POOL = counted(Executors.newCachedThreadPool(Background::thread));
    private static final AtomicInteger WORKING = new AtomicInteger();
    private static final AtomicInteger QUEUED = new AtomicInteger();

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
                later(() -> done.accept(result));
            } catch (Exception | OutOfMemoryError | StackOverflowError failure) {
                later(() -> failed.accept(failure));
            }
        });
    }

    /** Runs an update on the JavaFX thread, after the present event. Any thread may call it. */
    public static void later(Runnable update) {
        QUEUED.incrementAndGet();
        Platform.runLater(() -> {
            QUEUED.decrementAndGet();
            update.run();
        });
    }

    /** Whether an update that was put off until {@link #later} has yet to begin. */
    public static boolean hasQueuedUpdates() {
        return QUEUED.get() > 0;
    }

    /** Whether all work has ended, and the window has been told of it. Ask on the JavaFX thread. */
    public static boolean isIdle() {
        return WORKING.get() == 0 && !hasQueuedUpdates();
    }

    /** A thread of its own, for work that must be done in order. */
    public static Executor inOrder() {
        return counted(
                new ThreadPoolExecutor(0, 1, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Background::thread));
    }

    /** Logs a failure that nobody foresaw, and returns the end of a sentence about it. */
    public static String cause(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "there is not enough memory.";
        }
        FaultLog.record(failure);
        return "a fault in Queuewright (" + failure + ").";
    }

    private static Executor counted(Executor executor) {
        return work -> {
            WORKING.incrementAndGet();
            executor.execute(() -> {
                try {
                    work.run();
                } finally {
                    WORKING.decrementAndGet();
                }
            });
        };
    }

    private static Thread thread(Runnable work) {
        Thread thread = new Thread(work, "queuewright-background");
        thread.setDaemon(true);
        return thread;
    }
}
