package queuewright.ui.session;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import queuewright.model.SolverSettings;
import queuewright.solve.Progress;
import queuewright.solve.Request;

/** One run of background work. Once it is cancelled, nothing that it sends reaches the window. */
public final class BackgroundTask implements Progress {
    private final BiConsumer<Double, String> reporter;
    private final AtomicReference<@Nullable Runnable> latestReport = new AtomicReference<>();
    private volatile boolean cancelled;

    public BackgroundTask() {
        this((fraction, text) -> {});
    }

    /** The reporter is called on the JavaFX thread, no faster than that can take. */
    public BackgroundTask(BiConsumer<Double, String> reporter) {
        this.reporter = reporter;
    }

    public void cancel() {
        cancelled = true;
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }

    @Override
    public void report(double fraction, String activity) {
        if (latestReport.getAndSet(() -> reporter.accept(fraction, activity)) == null) {
            send(() -> Optional.ofNullable(latestReport.getAndSet(null)).ifPresent(Runnable::run));
        }
    }

    /** Runs an update on the JavaFX thread, unless the job has been cancelled by then. */
    public void send(Runnable update) {
        Background.later(() -> {
            if (!cancelled) {
                update.run();
            }
        });
    }

    /** Starts the work. {@code failed} gets the end of a sentence if it throws anything but its cancellation. */
    public void start(Executor executor, Runnable work, Consumer<String> failed) {
        executor.execute(() -> {
            try {
                checkCancelled();
                work.run();
            } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
                send(() -> failed.accept(Background.cause(failure)));
            }
        });
    }

    public Request request(SolverSettings settings) {
        return Request.of(settings).with(this);
    }
}
