package queuewright.teach.animation;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.words.Words;
import queuewright.network.Network;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.rules.Deadlock;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.render.diagram.jobs.Trip;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.simulation.Simulation;
import queuewright.solve.simulation.replication.SteppedRun;

/** Runs a network's first simulation replication in batches of events, for the animation. One thread at a time may use it. */
public final class AnimatedRun {
    /** Every frame looks at every job. */
    private static final int MOST_JOBS = 50_000;

    private final SteppedRun run;
    private final MoveRecorder logbook;
    private final RunningMeans means;
    private final double horizon;
    private long events;
    private String ending = "";

    private AnimatedRun(Network network) {
        Model model = network.model();
        horizon = model.isTimed() && !model.repeats()
                ? ClockedNetwork.spanOf(model).to()
                : Double.POSITIVE_INFINITY;
        run = new SteppedRun(network, network.model().solver().seed());
        logbook = new MoveRecorder(run.state(), network);
        run.setWitness(logbook);
        means = new RunningMeans(network);
        checkEnding();
    }

    /** An unstable model is not refused: its queue can be watched growing. */
    public static AnimatedRun of(Network network) throws Refusal {
        Simulation simulation = new Simulation();
        List<Obstacle> obstacles = simulation.obstacles(network);
        if (!obstacles.isEmpty()) {
            throw Refusal.doesNotApply(simulation, obstacles);
        }
        return new AnimatedRun(network);
    }

    /** The present, with nothing on the move. */
    public EventBatch still() {
        Snapshot now = logbook.snapshot();
        return new EventBatch(run.time(), events, 0, now, now, List.of(), List.of(), means.upToNow(run), ending);
    }

    /**
     * Lets so many events happen, and tells the last. It stops sooner at an event of the followed job (0 for none), and
     * once it is no longer {@code inTime}. Throws a {@link StateFault} as the simulator does.
     */
    public EventBatch advance(long count, int followed, BooleanSupplier inTime) {
        long last = events + count;
        while (followed == 0 && events < last - 1 && ending.isEmpty() && inTime.getAsBoolean()) {
            step();
        }
        while (ending.isEmpty()) {
            EventBatch beat = watchOne(followed, last, inTime);
            if (beat != null) {
                return beat;
            }
        }
        return still();
    }

    /** Null if this is not yet the event to stop at. */
    private @Nullable EventBatch watchOne(int followed, long last, BooleanSupplier inTime) {
        Snapshot before = logbook.snapshot();
        double start = run.time();
        logbook.open(before);
        step();
        Snapshot after = logbook.snapshot();
        List<Trip> trips = logbook.close(after);
        List<EventBatch.Sentence> told = new Narrator(before, after).tell(trips, followed);
        if (followed != 0
                && events < last
                && ending.isEmpty()
                && inTime.getAsBoolean()
                && told.stream().noneMatch(sentence -> sentence.job() == followed)) {
            return null;
        }
        double lull = run.time() > 0 ? (run.time() - start) * (double) events / run.time() : 0;
        return new EventBatch(run.time(), events, lull, before, after, trips, told, means.upToNow(run), ending);
    }

    private void step() {
        run.step();
        means.afterEvent(++events, run);
        checkEnding();
    }

    private void checkEnding() {
        List<Deadlock.Link> links = Deadlock.in(run.state());
        if (!links.isEmpty()) {
            ending = "Deadlock. " + links.stream().map(Deadlock.Link::sentence).collect(Collectors.joining(" "));
        } else if (run.state().jobs().count() > MOST_JOBS) {
            ending = "There are more than " + Words.counted(MOST_JOBS, "job")
                    + " in the network, which is all that can be shown.";
        } else if (run.timeOfNextEvent() > horizon) {
            ending = "The model has reached its horizon.";
        } else if (run.timeOfNextEvent() == Double.POSITIVE_INFINITY) {
            ending = "Nothing more can happen: no job will arrive, and none is being served.";
        }
    }
}
