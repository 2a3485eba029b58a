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
import queuewright.render.diagram.jobs.Trip.Way;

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

    /** By record: jobs count up from 1, and copies and orphans down from −1. */
    private int[] ids = new int[16];

    private int jobs;
    private int copies;

    private static final class Entry {
        final int owner;
        final boolean copy;
        final int jobClass;
        final List<Leg> legs = new ArrayList<>();
        Ending ending = Ending.ARRIVED;

        boolean impatient;
        int expired = NONE;

        Entry(int owner, boolean copy, int jobClass) {
            this.jobClass = jobClass;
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
                entry(job.id(), job.owner(), job.copy(), job.jobClass());
            }
            if (job.place() == JobPosition.Place.BACKING_OFF && entries.containsKey(job.id())) {
                entries.get(job.id()).ending = Ending.ARRIVED;
            }
        }
        List<Trip> trips = new ArrayList<>();
        entries.forEach((id, entry) -> {
            Trip last = trips.isEmpty() ? null : trips.get(trips.size() - 1);
            int stage = last == null ? 0 : last.stage() + (setOutTogether(last, entry) ? 0 : 1);
            trips.add(new Trip(
                    id,
                    entry.owner,
                    entry.copy,
                    entry.jobClass,
                    stage,
                    entry.impatient,
                    entry.expired,
                    List.copyOf(entry.legs),
                    entry.ending));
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
            boolean fails = network.isLossRouter(network.node(from));
            if (fails && taken.arc() < 0) {
                return;
            }
            entry.legs.add(new Leg(fails ? Way.LOSS_ARC : Way.ARC, from, taken.to(), taken.jobClass(), NONE));
            entry.ending = network.node(taken.to()).isCenter() ? Ending.ARRIVED : Ending.ABSORBED;
        }
    }

    @Override
    public void refused(int job, int resource, WhenFull rule) {
        if (open && legs <= MOST_LEGS && !entry(job).legs.isEmpty()) {
            Entry entry = entry(job);
            Leg last = entry.legs.remove(entry.legs.size() - 1);
            entry.legs.add(new Leg(last.way(), last.from(), last.to(), last.jobClass(), resource));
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
            entry(job).impatient = true;
        }
    }

    @Override
    public void timedOut(int job, int timeout) {
        if (open) {
            Entry entry = entry(job);
            entry.expired = timeout;
            // A job that was blocked does not get where it wanted to.
            entry.legs.clear();
        }
    }

    @Override
    public void orphaned(int orphan, int job) {
        int id = idOf(orphan);
        ids = job < ids.length ? ids : Arrays.copyOf(ids, 2 * job);
        ids[job] = id;
        ids[orphan] = --copies;
    }

    @Override
    public void retried(int job, int timeout, int node) {
        if (open && ++legs <= MOST_LEGS) {
            Entry entry = entry(job);
            entry.legs.add(new Leg(Way.RETRY, NONE, node, state.jobs().get(job).jobClass(), NONE));
            entry.ending = Ending.ARRIVED;
        }
    }

    @Override
    public void gone(int job) {
        Entry entry = open ? entries.get(idOf(job)) : null;
        if (entry != null && entry.owner < 0 && !entry.copy) {
            entry.ending = Ending.DISCARDED;
        } else if (entry != null && entry.ending == Ending.ARRIVED) {
            entry.ending = Ending.LOST;
        }
        idOf(job);
        ids[job] = 0;
    }

    /** The jobs of a batch or a bulk, and the copies of a fork. */
    private boolean setOutTogether(Trip trip, Entry other) {
        if (trip.legs().isEmpty() || other.legs.isEmpty()) {
            return false;
        }
        int from = other.legs.get(0).from();
        return from != NONE
                && from == trip.legs().get(0).from()
                && (!network.node(from).isCenter() || network.node(from).servesInBulk());
    }

    private Entry entry(int job) {
        int owner = Snapshots.ownerOf(state, job);
        return entry(
                idOf(job),
                owner == NONE ? 0 : idOf(owner),
                owner != job,
                state.jobs().get(job).jobClass());
    }

    private Entry entry(int id, int owner, boolean copy, int jobClass) {
        return entries.computeIfAbsent(id, absent -> {
            Entry entry = new Entry(owner, copy, jobClass);
            JobPosition was = before.get(id);
            if (was != null && was.isBlocked()) {
                entry.legs.add(new Leg(Way.ARC, was.node(), was.target(), was.jobClass(), NONE));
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
