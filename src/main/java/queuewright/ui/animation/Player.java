package queuewright.ui.animation;

import java.util.concurrent.Executor;
import java.util.function.Consumer;
import javafx.animation.AnimationTimer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.network.Network;
import queuewright.network.StateFault;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.teach.animation.AnimatedRun;
import queuewright.teach.animation.EventBatch;
import queuewright.ui.session.Background;
import queuewright.ui.session.BackgroundTask;
import queuewright.ui.session.PresentationState;

/**
 * Plays the animation on the drawing. It simulates a batch of events in the background, then moves the jobs. The simulated
 * clock stands still while they move, since a move takes no simulated time.
 */
final class Player {
    /** In events a second. Above this, jobs are no longer seen to travel. */
    private static final double FASTEST_TRAVEL = 8;

    private static final double FASTEST_FOLLOWED = 2;

    /** The seconds between two pictures of a fast run. */
    private static final double FRAME = 0.05;

    /** Of a beat's usual time, the part in which nothing moves. */
    private static final double PAUSE_SHARE = 0.3;

    final BooleanProperty playing = new SimpleBooleanProperty();
    final DoubleProperty speed = new SimpleDoubleProperty(1);

    /** The latest that has begun to show. */
    final ObjectProperty<@Nullable EventBatch> beat = new SimpleObjectProperty<>();

    /** Why there is no film, or why it has broken off. */
    final StringProperty trouble = new SimpleStringProperty("");

    private final PresentationState projector;
    private final Executor worker = Background.inOrder();
    private BackgroundTask job = new BackgroundTask();
    private @Nullable AnimatedRun film;
    private @Nullable EventBatch current;
    private boolean shown = true;
    private boolean awaiting;
    private boolean stepping;

    /** Of the current beat: below 0 in its pause, then up to 1 as its jobs travel. */
    private double progress = 1;

    private long lastTick;
    private long lastRequest;

    private final AnimationTimer timer = new AnimationTimer() {
        @Override
        public void handle(long now) {
            tick();
        }
    };

    Player(PresentationState projector) {
        this.projector = projector;
        playing.addListener((unused, before, now) -> wake());
        projector.followedProperty().addListener((unused, before, now) -> paint());
    }

    /** Starts afresh, and plays on if it was playing. */
    void load(Model model) {
        job.cancel();
        job = new BackgroundTask();
        film = null;
        current = null;
        stepping = false;
        beat.set(null);
        trouble.set("");
        projector.followedProperty().set(0);
        paint();
        inBackground(run -> {
            Network network = Compilation.of(model).network();
            if (network == null) {
                run.send(() -> fail("The animation can start as soon as the model is complete."));
                return;
            }
            try {
                AnimatedRun made = AnimatedRun.of(network);
                EventBatch first = made.still();
                run.send(() -> {
                    film = made;
                    take(first);
                    if (stepping) {
                        request(1);
                    }
                });
            } catch (Refusal refusal) {
                run.send(() -> fail(refusal.getMessage()));
            }
        });
    }

    /** While it is not shown it is paused, and its jobs are off the drawing. */
    void setShown(boolean on) {
        shown = on;
        if (!on) {
            playing.set(false);
            stepping = false;
        }
        paint();
    }

    /** Pauses after the event that is under way, or else after the next. */
    void step() {
        playing.set(false);
        if (stepping && !awaiting) {
            progress = 1;
        }
        stepping = true;
        progress = Math.max(0, progress);
        if (progress >= 1) {
            request(1);
        }
        wake();
    }

    void pauseAfterThis() {
        stepping = true;
        playing.set(false);
    }

    private void wake() {
        lastTick = System.nanoTime();
        timer.start();
    }

    private void tick() {
        double seconds = Math.min(0.1, (double) (System.nanoTime() - lastTick) / 1e9);
        lastTick = System.nanoTime();
        EventBatch now = current;
        if (awaiting || now == null || !(playing.get() || stepping)) {
            timer.stop();
            return;
        }
        if (progress < 1) {
            double rate = rateOf(now);
            progress = rate > FASTEST_TRAVEL
                    ? 1
                    : Math.min(
                            1,
                            progress
                                    + seconds
                                            * rate
                                            / (progress < 0
                                                    ? PAUSE_SHARE
                                                    : (1 - PAUSE_SHARE)
                                                            * Math.sqrt(now.crowd(0, 0)
                                                                    .stages())));
            paint();
        }
        if (progress >= 1) {
            stepping = false;
            if (now.isLast()) {
                playing.set(false);
            } else if (playing.get() && (double) (System.nanoTime() - lastRequest) / 1e9 >= FRAME) {
                request((long) Math.max(1, speed.get() * FRAME));
            }
        }
    }

    private double rateOf(EventBatch now) {
        return stepping || now.concerns(projector.followedProperty().get())
                ? Math.min(speed.get(), FASTEST_FOLLOWED)
                : speed.get();
    }

    private void request(long events) {
        AnimatedRun reel = film;
        if (reel == null || awaiting) {
            return;
        }
        if (current != null && !current.holds(projector.followedProperty().get())) {
            projector.followedProperty().set(0);
        }
        int followed = projector.followedProperty().get();
        lastRequest = System.nanoTime();
        long end = lastRequest + (long) (1e9 * FRAME);
        inBackground(run -> {
            EventBatch next = reel.advance(events, followed, () -> System.nanoTime() - end < 0);
            run.send(() -> take(next));
        });
    }

    private void inBackground(Consumer<BackgroundTask> work) {
        BackgroundTask run = job;
        awaiting = true;
        run.start(
                worker,
                () -> {
                    try {
                        work.accept(run);
                    } catch (StateFault fault) {
                        run.send(() -> fail("The model cannot run: " + fault.getMessage()));
                    }
                },
                cause -> fail("The animation failed: " + cause));
    }

    private void take(EventBatch next) {
        awaiting = false;
        current = next;
        progress =
                next.trips().isEmpty() || rateOf(next) > FASTEST_TRAVEL ? 1 : stepping ? 0 : -Math.min(4, next.lull());
        paint();
        wake();
    }

    private void fail(String why) {
        awaiting = false;
        stepping = false;
        film = null;
        playing.set(false);
        trouble.set(why);
    }

    private void paint() {
        if (current != null && progress >= 0) {
            beat.set(current);
        }
        projector.show(
                this,
                current == null || !shown
                        ? null
                        : current.crowd(
                                Math.max(0, progress),
                                projector.followedProperty().get()));
    }
}
