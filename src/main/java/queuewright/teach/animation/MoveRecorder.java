package queuewright.teach.animation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.model.WhenFull;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.rules.MoveObserver;
import queuewright.network.rules.State;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.network.rules.snapshot.Snapshots;
import queuewright.render.diagram.jobs.Trip;
import queuewright.render.diagram.jobs.Trip.Ending;
import queuewright.render.diagram.jobs.Trip.Leg;

/** Observes the movement rules during an animation. It gives each job a lasting id, and while it is open it records each job's moves. */
final class MoveRecorder implements MoveObserver {
    private static final int NONE = State.NONE;

    /** An instant with more moves, such as a huge batch, is told only in part. */
    private static final int MOST_LEGS = 2000;

    private final State state;
    private final Network network;
    private final Map<Integer, Entry> entries = new LinkedHashMap<>();
    private Map<Integer, JobPosition> before = Map.of();
    private boolean open;
    private int legs;

    /** By record: jobs count up from 1, and copies down from −1. */
    private int[] ids = new int[16];

    private int jobs;
    private int copies;

    private static final class Entry {
        final int owner;
        final boolean copy;
        final List<Leg> legs = new ArrayList<>();
        Ending ending = Ending.ARRIVED;

        Entry(int owner, boolean copy) {
            this.owner = owner;
            this.copy = copy;
        }
    }

    MoveRecorder(State state, Network network) {
        this.state = state;
        this.network = network;
    }

    Snapshot snapshot() {
        return Snapshots.of(state, this::idOf);
    }

    void open(Snapshot now) {
        before = byId(now);
        entries.clear();
        legs = 0;
        open = true;
    }

    /** The trips since it was opened, in the order in which they began. */
    List<Trip> close(Snapshot now) {
        open = false;
        // A job that is let in takes no new branch, so only its place shows that it has moved.
        for (JobPosition job : now.jobs()) {
            JobPosition was = before.get(job.id());
            if (was != null && was.isBlocked() && !job.isBlocked()) {
                entry(job.id(), job.owner(), job.copy());
            }
        }
        List<Trip> trips = new ArrayList<>();
        entries.forEach((id, entry) -> {
            Trip last = trips.isEmpty() ? null : trips.get(trips.size() - 1);
            int stage = last == null ? 0 : last.stage() + (setOutTogether(last, entry) ? 0 : 1);
            trips.add(new Trip(id, entry.owner, entry.copy, stage, List.copyOf(entry.legs), entry.ending));
        });
        return trips;
    }

    static Map<Integer, JobPosition> byId(Snapshot snapshot) {
        Map<Integer, JobPosition> found = new HashMap<>();
        snapshot.jobs().forEach(job -> found.put(job.id(), job));
        return found;
    }

    @Override
    public void took(int job, int from, Route route, int branch) {
        idOf(job);
        if (open && ++legs <= MOST_LEGS) {
            RouteBranch taken = route.branches()[branch];
            Entry entry = entry(job);
            entry.legs.add(new Leg(from, taken.to(), taken.jobClass(), NONE));
            entry.ending = network.node(taken.to()).isCenter() ? Ending.ARRIVED : Ending.ABSORBED;
        }
    }

    @Override
    public void refused(int job, int resource, WhenFull rule) {
        if (open && legs <= MOST_LEGS) {
            Entry entry = entry(job);
            Leg last = entry.legs.remove(entry.legs.size() - 1);
            entry.legs.add(new Leg(last.from(), last.to(), last.jobClass(), resource));
            entry.ending =
                    rule == WhenFull.HOLD ? Ending.HELD : rule == WhenFull.REPEAT ? Ending.SENT_BACK : Ending.ARRIVED;
        }
    }

    @Override
    public void forked(int job) {
        if (open && legs <= MOST_LEGS) {
            entry(job).ending = Ending.ABSORBED;
        }
    }

    @Override
    public void abandoned(int job) {
        if (open) {
            entry(job).ending = Ending.GAVE_UP;
        }
    }

    @Override
    public void gone(int job) {
        Entry entry = open ? entries.get(idOf(job)) : null;
        if (entry != null && entry.ending == Ending.ARRIVED) {
            entry.ending = Ending.LOST;
        }
        idOf(job);
        ids[job] = 0;
    }

    /** The jobs of a batch, and the copies of a fork. */
    private boolean setOutTogether(Trip trip, Entry other) {
        if (trip.legs().isEmpty() || other.legs.isEmpty()) {
            return false;
        }
        int from = other.legs.get(0).from();
        return from != NONE
                && from == trip.legs().get(0).from()
                && !network.node(from).isCenter();
    }

    private Entry entry(int job) {
        int owner = Snapshots.ownerOf(state, job);
        return entry(idOf(job), owner == NONE ? 0 : idOf(owner), owner != job);
    }

    private Entry entry(int id, int owner, boolean copy) {
        return entries.computeIfAbsent(id, absent -> {
            Entry entry = new Entry(owner, copy);
            JobPosition was = before.get(id);
            if (was != null && was.isBlocked()) {
                entry.legs.add(new Leg(was.node(), was.target(), was.jobClass(), NONE));
            }
            return entry;
        });
    }

    private int idOf(int job) {
        if (job >= ids.length) {
            ids = Arrays.copyOf(ids, 2 * job);
        }
        if (ids[job] == 0) {
            ids[job] = Snapshots.ownerOf(state, job) == job ? ++jobs : --copies;
        }
        return ids[job];
    }
}
