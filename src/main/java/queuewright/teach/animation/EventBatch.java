package queuewright.teach.animation;

import java.util.List;
import java.util.Locale;
import queuewright.model.Model;
import queuewright.model.units.TimeUnit;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.render.diagram.jobs.JobFrame;
import queuewright.render.diagram.jobs.Trip;
import queuewright.study.ClockTimes;

/**
 * One step of the animation: the state after a batch of simulated events, with the moves and the description of the last of
 * them.
 *
 * @param events all since the start
 * @param lull the time since the event before, in mean times between events
 * @param ending why the run cannot go on; empty if it can
 */
public record EventBatch(
        double time,
        long events,
        double lull,
        Snapshot before,
        Snapshot after,
        List<Trip> trips,
        List<Sentence> sentences,
        RunningMeans.History means,
        String ending) {
    /** What became of the job with this id, or of a copy of it. */
    public record Sentence(int job, String text) {}

    public boolean concerns(int job) {
        return job != 0 && sentences.stream().anyMatch(sentence -> sentence.job() == job);
    }

    /** "767.125 s", with the decimals that tell one event from the next. */
    public String clock() {
        Model model = after.network().model();
        if (ClockTimes.isDay(model)) {
            return ClockTimes.ofDay(time * model.timeUnit().seconds() % TimeUnit.D.seconds());
        }
        int places = time > 0 ? (int) Math.max(0, 1 - Math.floor(Math.log10(time / (double) events))) : 0;
        return String.format(
                Locale.ROOT, "%." + places + "f %s", time, model.timeUnit().symbol());
    }

    public boolean isLast() {
        return !ending.isEmpty();
    }

    /** Whether a job, or any copy of it, is in the network afterwards. */
    public boolean holds(int job) {
        return after.jobs().stream().anyMatch(each -> each.owner() == job);
    }

    public JobFrame crowd(double progress, int followed) {
        return new JobFrame(before, after, trips, progress, followed);
    }
}
