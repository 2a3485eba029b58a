package queuewright.render.diagram.jobs;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.Point;
import queuewright.network.CompiledResource;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.render.diagram.Boxes;
import queuewright.render.diagram.Pen;
import queuewright.render.diagram.paint.ArcPainter;

/** Marks a deadlock: an arrow from each stuck job to one that has what it waits for, bold if it is in the cycle. */
record DeadlockPainter(Pen pen) {

    void paint(Snapshot snapshot, JobPlacement seats) {
        Set<Integer> ids = snapshot.deadlocked().stream().map(JobPosition::id).collect(Collectors.toSet());
        // Of the jobs that are stuck alike, the first stands for all.
        Map<List<Integer>, JobPlacement.Seat> stuck = new LinkedHashMap<>();
        for (JobPlacement.Seat seat : seats.taken()) {
            JobPosition job = seat.job();
            if (ids.contains(job.id()) && job.isBlocked()) {
                stuck.putIfAbsent(
                        List.of(job.node(), job.resource(), job.target(), Arrays.hashCode(job.steps())), seat);
            }
        }
        Map<JobPlacement.Seat, JobPlacement.Seat> holders = new LinkedHashMap<>();
        for (JobPlacement.Seat waiter : stuck.values()) {
            CompiledResource wanted =
                    snapshot.network().resources().get(waiter.job().resource());
            stuck.values().stream()
                    .filter(other -> !other.equals(waiter))
                    .filter(other -> other.job().steps()[wanted.index()] > 0
                            || wanted.covers(other.job().node()))
                    .findFirst()
                    .ifPresent(holder -> holders.put(waiter, holder));
        }
        holders.forEach((waiter, holder) -> arrow(
                waiter.at(),
                holder.at(),
                Stream.iterate(holder, Objects::nonNull, holders::get)
                        .limit(holders.size())
                        .anyMatch(waiter::equals)));
    }

    /** Bent to its left, so that two jobs which wait for each other make a ring. */
    private void arrow(Point from, Point to, boolean inCycle) {
        double length = Boxes.distance(from, to);
        if (length > 1) {
            Track bow = Track.bow(from, to, Math.min(75, 25 + length / 5));
            Track shaft = bow.upTo(bow.length() - 12)
                    .reversed()
                    .upTo(bow.length() - 24)
                    .reversed();
            if (inCycle) {
                ArcPainter.arrow(pen, shaft.points(), pen.theme().danger(), 2.8);
            } else {
                ArcPainter.arrow(pen, shaft.points(), pen.tint(pen.theme().danger(), 0.6), 1.3, 4, 3);
            }
        }
    }
}
