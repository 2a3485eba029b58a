package queuewright.teach.animation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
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
    private static final int MOST_DETOURS = 4;

    private final Network network;
    private final Snapshot before;
    private final Snapshot after;
    private final Map<Integer, JobPosition> was;
    private final Map<Integer, JobPosition> is;

    Narrator(Snapshot before, Snapshot after) {
        this.network = after.network();
        this.before = before;
        this.after = after;
        was = MoveRecorder.byId(before);
        is = MoveRecorder.byId(after);
    }

    /** One for each trip, then for each server that turns to something else, and for each job whose service has begun or been interrupted. */
    List<EventBatch.Sentence> tell(List<Trip> trips, int followed) {
        Set<Integer> moved = trips.stream().map(Trip::id).collect(Collectors.toSet());
        List<EventBatch.Sentence> told = new ArrayList<>();
        for (Trip trip : trips) {
            if (told.size() < MOST_SENTENCES || trip.owner() == followed) {
                told.add(sentence(
                        trip.owner(),
                        trip.copy(),
                        trip.jobClass(),
                        actions(trip, was.get(trip.id()), is.get(trip.id()))));
            }
        }
        ServerNarrator servers = new ServerNarrator(before, after);
        servers.tell().limit(MOST_SENTENCES).forEach(text -> told.add(new EventBatch.Sentence(0, text)));
        for (JobPosition job : after.jobs()) {
            JobPosition from = was.get(job.id());
            if (from != null
                    && from.place() != job.place()
                    && !moved.contains(job.id())
                    && (told.size() < 2 * MOST_SENTENCES || job.owner() == followed)) {
                String deed = job.place() == Place.IN_SERVICE
                        ? "goes into service at " + servers.placeOf(job)
                        : (servers.isDown(from.server()) ? "is interrupted at " : "is preempted at ")
                                + name(job.node());
                told.add(sentence(job.owner(), job.copy(), job.jobClass(), List.of(deed)));
            }
        }
        if (told.isEmpty()) {
            (network.has(Feature.STALLING_SOURCE)
                            ? Optional.of("An arrival falls due, but its source has stalled.")
                            : servers.inVain())
                    .ifPresent(text -> told.add(new EventBatch.Sentence(0, text)));
        }
        return told;
    }

    private EventBatch.Sentence sentence(int owner, boolean copy, int jobClass, List<String> actions) {
        String who = owner < 0
                ? (copy ? "A copy of an orphan" : "An orphan")
                : !copy ? "Job " + owner : owner == 0 ? "A copy that no job waits for" : "A copy of job " + owner;
        String whose = network.classes().size() > 1
                ? " (" + network.classes().get(jobClass).name() + ")"
                : "";
        return new EventBatch.Sentence(owner, who + whose + " " + Words.list(actions) + ".");
    }

    private List<String> actions(Trip trip, @Nullable JobPosition from, @Nullable JobPosition to) {
        List<String> actions = new ArrayList<>();
        actions.add(start(trip, from));
        Optional<JobPosition> orphan = after.jobs().stream()
                .filter(job -> trip.expired() != State.NONE && job.isOrphan() && !was.containsKey(job.id()))
                .findFirst();
        orphan.ifPresent(job -> actions.add("leaves its work to go on as an orphan"));
        actions.addAll(onTheWay(trip).stream().limit(MOST_DETOURS).toList());
        if (from != null && to != null && from.jobClass() != to.jobClass()) {
            actions.add("becomes " + network.classes().get(to.jobClass()).name());
        }
        actions.addAll(units(orphan.isPresent() ? null : from, to));
        if (to != null
                && to.place() == Place.BACKING_OFF
                && !trip.legs().isEmpty()
                && network.node(trip.last().to()).isCenter()) {
            actions.add(refusal(trip.last(), "is turned away at "));
        }
        actions.add(end(trip, to));
        return actions;
    }

    /** The centers that a job skips or fails at, and how it goes on after a failure. */
    private List<String> onTheWay(Trip trip) {
        List<String> actions = new ArrayList<>();
        for (int i = 0; i < trip.legs().size(); i++) {
            Trip.Way way = trip.legs().get(i).way();
            Trip.Leg last = i == 0 ? null : trip.legs().get(i - 1);
            if (last != null && way == Trip.Way.ARC && last.refusedBy() != State.NONE) {
                actions.add("skips " + name(last.to()) + " (" + lack(last) + ")");
            } else if (last != null
                    && way != Trip.Way.ARC
                    && network.node(last.to()).isCenter()) {
                actions.add(refusal(last, "is turned away at "));
            }
            if (way != Trip.Way.ARC) {
                actions.add(way == Trip.Way.RETRY ? "tries again" : "takes a loss arc");
            }
        }
        return actions;
    }

    private String refusal(Trip.Leg leg, String words) {
        return leg.refusedBy() == State.NONE
                ? "balks at " + name(leg.to())
                : words + name(leg.to()) + " (" + lack(leg) + ")";
    }

    private String start(Trip trip, @Nullable JobPosition from) {
        if (trip.expired() != State.NONE) {
            return "runs out of time for "
                    + network.timeouts().get(trip.expired()).name()
                    + (from == null || from.node() == State.NONE ? "" : " at " + name(from.node()));
        } else if (from != null && (trip.impatient() || from.place() == Place.BACKING_OFF)) {
            return trip.impatient() ? "runs out of patience at " + name(from.node()) : "ends its backoff";
        } else if (from == null && (trip.legs().isEmpty() || trip.legs().get(0).way() != Trip.Way.ARC)) {
            return "has lost a copy that it needs";
        } else if (from != null) {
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
        if (to != null && to.place() == Place.BACKING_OFF) {
            return "backs off";
        } else if (trip.ending() == Trip.Ending.DISCARDED || trip.legs().isEmpty()) {
            return trip.ending() == Trip.Ending.DISCARDED ? "ends, as nobody waits for it" : "leaves";
        }
        Trip.Leg last = trip.last();
        String target = name(last.to());
        return switch (trip.ending()) {
            case HELD ->
                "is held "
                        + (to == null || network.node(to.node()).isCenter() ? "there" : "at " + name(to.node()))
                        + ", on its way to " + target + " (" + lack(last) + ")";
            case SENT_BACK -> "has to be served again, not let into " + target + " (" + lack(last) + ")";
            case LOST, DISCARDED -> refusal(last, "is dropped at ");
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
            return "queues at " + new ServerNarrator(before, after).placeOf(job) + rank(job);
        }
        return (network.node(job.node()).isDelay() ? "goes to " : "is served at once at ")
                + new ServerNarrator(before, after).placeOf(job);
    }

    private String rank(JobPosition job) {
        long ahead = after.jobs().stream()
                .takeWhile(other -> other.id() != job.id())
                .filter(other -> other.place() == job.place()
                        && other.node() == job.node()
                        && other.resource() == job.resource()
                        && (job.place() != Place.IN_LINE || sharesLine(job, other)))
                .count();
        return ahead == 0 ? ", first in line" : ", behind " + Words.counted((double) ahead, "other");
    }

    private boolean sharesLine(JobPosition job, JobPosition other) {
        return job.replica() == other.replica()
                && (job.jobClass() == other.jobClass()
                        || network.node(job.node()).discipline() != Discipline.POLLING);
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
