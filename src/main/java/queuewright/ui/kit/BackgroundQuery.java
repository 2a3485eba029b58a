package queuewright.ui.kit;

import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.animation.Animation;
import javafx.animation.PauseTransition;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.util.Duration;
import org.jspecify.annotations.Nullable;
import queuewright.ui.field.Controls;
import queuewright.ui.field.Tips;
import queuewright.ui.session.Background;
import queuewright.ui.session.BackgroundTask;

/**
 * Works out what a panel shows, in the background. A new question cancels the work on the last. If the answer is slow to
 * come, the last one is marked as outdated, and the user may stop the work.
 */
public final class BackgroundQuery<T> {
    /** A quicker answer replaces the last without a flicker. Partial answers come no faster either. */
    private static final Duration DELAY = Duration.millis(200);

    private final Consumer<Optional<T>> answered;
    private final PauseTransition delay = new PauseTransition(DELAY);
    private final BooleanProperty outdated = new SimpleBooleanProperty();
    private final BooleanProperty running = new SimpleBooleanProperty();
    private final BooleanProperty unfinished = new SimpleBooleanProperty();
    private final StringProperty status = new SimpleStringProperty("");
    private ObservableValue<Boolean> inputOutdated = new SimpleBooleanProperty();
    private Executor executor = Background::run;
    private Consumer<String> failed = cause -> pause("It could not be solved: " + cause);
    private Runnable restart = () -> {};
    private AtomicReference<@Nullable T> partial = new AtomicReference<>();
    private BackgroundTask job = new BackgroundTask();
    private @Nullable Object question;
    private boolean awaited;
    private boolean overdue;

    /** {@code answered} gets nothing if the work failed, or the question was withdrawn. */
    public BackgroundQuery(Consumer<Optional<T>> answered) {
        this.answered = answered;
        delay.setOnFinished(event -> {
            unfinished.set(true);
            overdue = awaited;
            showPartialIf(any -> true);
            updateOutdated();
        });
    }

    /** For short work that seldom looks whether it is cancelled, and would pile up while a slider is dragged. */
    public BackgroundQuery<T> oneAtATime() {
        return on(Background.inOrder());
    }

    /** For queries that take turns on one thread. */
    public BackgroundQuery<T> on(Executor shared) {
        executor = shared;
        return this;
    }

    /** The handler gets the end of a sentence. Without one, the {@link #control} tells of a failure. */
    public BackgroundQuery<T> onFailure(Consumer<String> handler) {
        failed = handler;
        return this;
    }

    /** For questions that are made of something that can itself be outdated, such as the session's answer. */
    public BackgroundQuery<T> outdatedWhile(ObservableValue<Boolean> input) {
        inputOutdated = input;
        // Later, so that the panel has asked anew and the old answer does not light up in between.
        input.addListener((unused, before, now) -> Background.later(this::updateOutdated));
        updateOutdated();
        return this;
    }

    /** Dims these while the answer is outdated. */
    public void dims(Node... nodes) {
        for (Node node : nodes) {
            Controls.dim(node, outdated.get());
            outdated.addListener((unused, before, now) -> Controls.dim(node, now));
        }
    }

    /** Shows the progress beside a {@link #stopButton}, while that is visible. */
    public HBox control(String id) {
        Label progress = Controls.label("", "muted");
        progress.textProperty().bind(status.map(text -> text.isEmpty() ? "Solving…" : text));
        return whileUnfinished(Controls.row(progress, stopButton(id)));
    }

    /** Stops the work or starts it again. It is hidden unless the work is slow or has been stopped. */
    public Button stopButton(String id) {
        Button button = Controls.button("", this::stopOrResume, "link");
        button.setId("stop-" + id);
        button.textProperty().bind(running.map(now -> now ? "Stop" : "Resume"));
        return whileUnfinished(Tips.explained(button, "Stops this calculation, or takes it up again."));
    }

    /** Whether the last answer is to an earlier question, and has been for long enough to show it. */
    public ReadOnlyBooleanProperty outdatedProperty() {
        return outdated;
    }

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    /** Whether the work was stopped, or failed, before its end. */
    public boolean isStopped() {
        return unfinished.get() && !running.get();
    }

    /** False while the work is under way, and after it was stopped. */
    public boolean isFinished() {
        return !running.get() && !unfinished.get();
    }

    /** What the work last reported, or why it has ended early. */
    public String status() {
        return status.get();
    }

    /** Does nothing if the question equals the last one. */
    public void ask(Object next, Function<BackgroundTask, T> work) {
        ask(next, (run, soFar) -> work.apply(run));
    }

    /** For work that has partial answers to give on its way. Of a quick series, only the latest is shown. */
    public void ask(Object next, BiFunction<BackgroundTask, Consumer<T>, T> work) {
        if (!next.equals(question)) {
            question = next;
            restart = () -> start(work);
            start(work);
        }
    }

    /** Starts the work again, if it was stopped. */
    public void resume() {
        if (isStopped()) {
            restart.run();
        }
    }

    /** Shows the latest partial answer without the usual delay, if it is new and worth it. */
    public void showPartialIf(Predicate<T> worthwhile) {
        T answer = partial.getAndSet(null);
        if (answer != null && worthwhile.test(answer)) {
            delay.playFromStart();
            deliver(answer);
        }
    }

    /** A partial answer stays. */
    public void stop() {
        if (running.get()) {
            showPartialIf(any -> true);
            overdue = awaited;
            updateOutdated();
            pause("Stopped.");
        }
    }

    /** Ends the work, and takes the answer away. */
    public void withdraw() {
        question = null;
        finish(null);
    }

    private void start(BiFunction<BackgroundTask, Consumer<T>, T> work) {
        cancel();
        BackgroundTask run = new BackgroundTask((fraction, text) -> status.set(text));
        job = run;
        AtomicReference<@Nullable T> latest = partial;
        Consumer<T> soFar = answer -> {
            if (latest.getAndSet(answer) == null) {
                run.send(() -> {
                    if (delay.getStatus() != Animation.Status.RUNNING) {
                        showPartialIf(any -> true);
                    }
                });
            }
        };
        awaited = true;
        overdue = outdated.get();
        status.set("");
        running.set(true);
        delay.play();
        run.start(
                executor,
                () -> {
                    T answer = work.apply(run, soFar);
                    run.send(() -> finish(answer));
                },
                cause -> {
                    finish(null);
                    failed.accept(cause);
                });
    }

    private void cancel() {
        job.cancel();
        partial = new AtomicReference<>();
    }

    private void finish(@Nullable T answer) {
        cancel();
        delay.stop();
        unfinished.set(false);
        running.set(false);
        deliver(answer);
    }

    private void deliver(@Nullable T answer) {
        awaited = false;
        overdue = false;
        updateOutdated();
        answered.accept(Optional.ofNullable(answer));
    }

    private void stopOrResume() {
        if (running.get()) {
            stop();
        } else {
            resume();
        }
    }

    private void pause(String why) {
        cancel();
        delay.stop();
        status.set(why);
        unfinished.set(true);
        running.set(false);
    }

    private void updateOutdated() {
        outdated.set(overdue || inputOutdated.getValue());
    }

    private <N extends Node> N whileUnfinished(N node) {
        node.visibleProperty().bind(unfinished);
        node.managedProperty().bind(unfinished);
        return node;
    }
}
