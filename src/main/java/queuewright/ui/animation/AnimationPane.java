package queuewright.ui.animation;

import atlantafx.base.controls.ProgressSliderSkin;
import java.util.List;
import java.util.stream.Collectors;
import javafx.beans.property.IntegerProperty;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.teach.animation.EventBatch;
import queuewright.ui.field.Controls;
import queuewright.ui.kit.TabPanel;
import queuewright.ui.session.Refresh;

/** The Animation page: the playback controls, the event log and the chart of a running mean. An edit restarts the run. */
public final class AnimationPane extends TabPanel {
    /** Events a second. */
    private static final double[] SPEEDS = {0.25, 0.5, 1, 2, 4, 8, 20, 100, 1_000, 10_000, 100_000};

    private final IntegerProperty followed;
    private final Player player;
    private final EventLog log = new EventLog();
    private final MeanChart chart;
    private final Button play = button("play", "Play", this::playOrPause, "Plays or pauses the simulation (F7).");
    private final Button step = button("step", "Step", this::step, "Lets one event happen, and pauses (F8).");
    private final Button follow = button(
            "follow",
            "Follow a job",
            this::followOrLetGo,
            "Picks out one job and shows each of its moves at any speed; a click on a job does so too.");
    private final Label clock = Controls.label("", "muted");
    private @Nullable Model loaded;
    private boolean seeking;

    public AnimationPane(Host host) {
        super(host);
        followed = session.projector().followedProperty();
        player = new Player(session.projector());
        chart = new MeanChart(session, shown);
        layOut();
        follow(this::load, session.modelProperty());
        shown.addListener((unused, before, now) -> player.setShown(now));
        onLoad(() -> player.playing.set(false));
        player.beat.addListener((unused, before, now) -> tell(now));
        player.trouble.addListener((unused, before, why) -> {
            if (player.beat.get() == null) {
                log.begin(why);
            } else {
                log.end(why);
            }
        });
        followed.addListener((unused, before, job) -> {
            seeking = false;
            if (job.intValue() != 0) {
                log.begin("Following job " + job + ". Its moves are listed here.");
            }
        });
        new Refresh(this::showControls).after(player.playing, player.beat, player.trouble, followed);
    }

    /** At the end of a run, it starts again. */
    public void playOrPause() {
        load();
        if (isOver()) {
            restart();
        }
        player.playing.set(!player.playing.get());
    }

    public void step() {
        load();
        if (!isOver()) {
            player.step();
        }
    }

    @Override
    public void requestFocus() {
        play.requestFocus();
    }

    private void layOut() {
        Slider speed = Controls.named(Controls.styled(new Slider(0, SPEEDS.length - 1, 2), "small"), "speed", "Speed");
        speed.setSkin(new ProgressSliderSkin(speed));
        speed.setMajorTickUnit(1);
        speed.setMinorTickCount(0);
        speed.setBlockIncrement(1);
        speed.setSnapToTicks(true);
        speed.setAccessibleHelp(
                "About how many events are shown in a second; above 8, jobs are no longer seen to travel.");
        player.speed.bind(speed.valueProperty().map(at -> SPEEDS[(int) Math.round(at.doubleValue())]));
        Label rate = Controls.styled(Controls.caption(""), "rate");
        rate.textProperty()
                .bind(player.speed.map(each -> each.doubleValue() < 1
                        ? "1 event in " + Numbers.brief(1 / each.doubleValue()) + " s"
                        : Words.counted(each.doubleValue(), "event") + "/s"));
        clock.setId("clock");
        clock.setAccessibleHelp("The simulated time, which stands still while jobs travel, and the events so far.");
        Controls.styled(play, "accent");
        Button restart = button(
                "restart", "Restart", this::restart, "Goes back to time zero; the same seed gives the same run.");
        HBox halves = new HBox(log, chart);
        for (Region half : List.of(log, chart)) {
            half.setMinWidth(0);
            half.setPrefWidth(100);
            HBox.setHgrow(half, Priority.ALWAYS);
        }
        getChildren().addAll(tools(play, step, restart, follow, speed, rate, Controls.spacer(), clock), body(halves));
    }

    private static Button button(String id, String text, Runnable action, String purpose) {
        return Controls.tool(Controls.button(text, action), id, text, purpose);
    }

    private void load() {
        if (!session.model().essence().equals(loaded)) {
            restart();
        }
    }

    private void restart() {
        loaded = session.model().essence();
        player.load(session.model());
    }

    private boolean isOver() {
        EventBatch beat = player.beat.get();
        return !player.trouble.get().isEmpty() || (beat != null && beat.isLast());
    }

    private void followOrLetGo() {
        seeking = !seeking && followed.get() == 0;
        followed.set(0);
        showControls();
        if (seeking && !player.playing.get()) {
            step();
        }
    }

    private void tell(@Nullable EventBatch beat) {
        chart.show(beat);
        if (beat == null) {
            clock.setText("");
            log.begin("");
            return;
        }
        String time = beat.clock();
        clock.setText(time + " · " + Words.counted((double) beat.events(), "event"));
        if (seeking) {
            beat.sentences().stream()
                    .mapToInt(EventBatch.Sentence::job)
                    .filter(beat::holds)
                    .findFirst()
                    .ifPresent(followed::set);
        }
        int job = followed.get();
        String event = beat.sentences().stream()
                .filter(sentence -> job == 0 || sentence.job() == job)
                .map(EventBatch.Sentence::text)
                .collect(Collectors.joining(" "));
        if (beat.events() == 0) {
            log.begin("This is the simulator's own run. Press Play, or Step for one event at a time.");
        } else if (!event.isEmpty()) {
            log.add(time, event);
        }
        if (beat.isLast()) {
            log.end(beat.ending());
        } else if (job != 0 && !beat.holds(job)) {
            // Its whole journey stays in view, until the user goes on.
            player.pauseAfterThis();
        }
    }

    private void showControls() {
        play.setText(player.playing.get() ? "Pause" : "Play");
        play.setDisable(player.beat.get() == null && isOver());
        step.setDisable(isOver());
        follow.setDisable(isOver() && followed.get() == 0);
        follow.setText(followed.get() != 0 || seeking ? "Stop following" : "Follow a job");
    }
}
