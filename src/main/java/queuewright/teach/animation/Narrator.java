package queuewright.teach.animation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.State;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.JobPosition.Place;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.render.diagram.jobs.Trip;

/** Describes the events of one simulated instant in sentences, for the event log. */
final class Narrator {
    private static final int MOST_SENTENCES = 8;

    private final Network network;
    private final Snapshot after;
    private final Map<Integer, JobPosition> was;
    private final Map<Integer, JobPosition> is;

    Narrator(Snapshot before, Snapshot after) {
        this.network = after.network();
        this.after = after;
        was = MoveRecorder.byId(before);
        is = MoveRecorder.byId(after);
    }

    /** One for each trip, then for each job whose service has begun or been interrupted. */
    List<EventBatch.Sentence> tell(List<Trip> trips, int followed) {
        Set<Integer> moved = trips.stream().map(Trip::id).collect(Collectors.toSet());
        List<EventBatch.Sentence> told = new ArrayList<>();
        for (Trip trip : trips) {
            if (told.size() < MOST_SENTENCES || trip.owner() == followed) {
                JobPosition from = was.get(trip.id());
                int jobClass =
                        from != null ? from.jobClass() : trip.legs().get(0).jobClass();
                told.add(sentence(trip.owner(), trip.copy(), jobClass, actions(trip, from, is.get(trip.id()))));
            }
        }
        for (JobPosition job : after.jobs()) {
            JobPosition from = was.get(job.id());
            if (from != null && from.place() != job.place() && !moved.contains(job.id())) {
                String deed = job.place() == Place.IN_SERVICE ? "goes into service at " : "is preempted at ";
                told.add(sentence(job.owner(), job.copy(), job.jobClass(), List.of(deed + name(job.node()))));
            }
        }
        if (trips.isEmpty() && network.has(Feature.STALLING_SOURCE)) {
            told.add(new EventBatch.Sentence(0, "An arrival falls due, but its source has stalled."));
        }
        return told;
    }

    private EventBatch.Sentence sentence(int owner, boolean copy, int jobClass, List<String> actions) {
        String who = !copy ? "Job " + owner : owner == 0 ? "A copy that no job waits for" : "A copy of job " + owner;
        String whose = network.classes().size() > 1
                ? " (" + network.classes().get(jobClass).name() + ")"
                : "";
        return new EventBatch.Sentence(owner, who + whose + " " + Words.list(actions) + ".");
    }

    private List<String> actions(Trip trip, @Nullable JobPosition from, @Nullable JobPosition to) {
        List<String> actions = new ArrayList<>();
        if (trip.legs().isEmpty()) {
            actions.add("runs out of patience at "
                    + name(Objects.requireNonNull(from).node()));
            actions.addAll(units(from, null));
            actions.add("leaves");
            return actions;
        }
        actions.add(start(trip, from));
        trip.legs().subList(0, trip.legs().size() - 1).stream()
                .filter(leg -> leg.refusedBy() != State.NONE)
                .limit(2)
                .forEach(leg -> actions.add("skips " + name(leg.to()) + " (" + lack(leg) + ")"));
        if (from != null && to != null && from.jobClass() != to.jobClass()) {
            actions.add("becomes " + network.classes().get(to.jobClass()).name());
        }
        actions.addAll(units(from, to));
        actions.add(end(trip, to));
        return actions;
    }

    private String start(Trip trip, @Nullable JobPosition from) {
        if (from != null) {
            return from.place() == Place.WAITING
                    ? "is let in"
                    : (from.place() == Place.HELD ? "is released from " : "finishes at ") + name(from.node());
        }
        CompiledNode origin = network.node(trip.legs().get(0).from());
        return switch (origin.type()) {
            case FORK -> "leaves " + origin.name();
            case JOIN -> "is put together at " + origin.name();
            default -> "arrives";
        };
    }

    private String end(Trip trip, @Nullable JobPosition to) {
        Trip.Leg last = trip.last();
        String target = name(last.to());
        return switch (trip.ending()) {
            case HELD ->
                "is held "
                        + (to == null || network.node(to.node()).isCenter() ? "there" : "at " + name(to.node()))
                        + ", on its way to " + target + " (" + lack(last) + ")";
            case SENT_BACK -> "has to be served again, not let into " + target + " (" + lack(last) + ")";
            case LOST, GAVE_UP ->
                last.refusedBy() == State.NONE
                        ? "balks at " + target
                        : "is dropped at " + target + " (" + lack(last) + ")";
            case ABSORBED ->
                switch (network.node(last.to()).type()) {
                    case FORK -> "splits at " + target;
                    case JOIN -> "reaches " + target;
                    default -> "leaves the network";
                };
            case ARRIVED -> to == null ? "goes on" : settling(to);
        };
    }

    private String settling(JobPosition job) {
        if (job.place() == Place.WAITING) {
            CompiledResource resource = network.resources().get(job.resource());
            return "waits for " + (resource.isOwnCapacity() ? "room at " + name(job.target()) : resource.name())
                    + rank(job);
        }
        if (job.place() == Place.IN_LINE) {
            return "queues at " + name(job.node()) + rank(job);
        }
        return (network.node(job.node()).isDelay() ? "goes to " : "is served at once at ") + name(job.node());
    }

    private String rank(JobPosition job) {
        long ahead = after.jobs().stream()
                .takeWhile(other -> other.id() != job.id())
                .filter(other -> other.place() == job.place()
                        && other.node() == job.node()
                        && other.resource() == job.resource())
                .count();
        return ahead == 0 ? ", first in line" : ", behind " + Words.counted((double) ahead, "other");
    }

    private List<String> units(@Nullable JobPosition from, @Nullable JobPosition to) {
        List<String> actions = new ArrayList<>();
        Set<Element> told = new HashSet<>();
        for (CompiledResource resource : network.resources()) {
            int change = (to == null ? 0 : to.steps()[resource.index()])
                    - (from == null ? 0 : from.steps()[resource.index()]);
            if (change != 0 && !resource.isOwnCapacity() && told.add(resource.element())) {
                double units = Math.abs(change) * resource.step();
                actions.add(
                        change < 0 ? 0 : actions.size(),
                        (change < 0 ? "returns " : "takes ")
                                + Numbers.brief(units)
                                + (units == 1 ? " unit of " : " units of ")
                                + resource.name());
            }
        }
        return actions;
    }

    private String lack(Trip.Leg leg) {
        CompiledResource resource = network.resources().get(leg.refusedBy());
        return resource.isOwnCapacity() ? "full" : resource.name() + " is full";
    }

    private String name(int node) {
        return network.node(node).name();
    }
}
