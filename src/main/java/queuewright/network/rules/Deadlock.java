package queuewright.network.rules;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Element;
import queuewright.model.NodeType;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;

/**
 * Finds jobs that can never move again, though others may. It supposes that every job which can go on will give back
 * all that it has, and frees jobs until no more can be freed; those left wait for each other.
 */
public final class Deadlock {
    private final NetworkTables layout;
    private final State state;
    private final Jobs jobs;
    private final BitSet stuck = new BitSet();
    /** Steps by pool, and servers by line, that stuck jobs have. */
    private final int[] stepsKept;

    private final int[] classStepsKept;
    private final int[] serversKept;

    /** One link of a deadlock, in words. */
    public record Link(Element element, String sentence) {}

    private Deadlock(State state) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.stepsKept = new int[layout.pools.length];
        this.classStepsKept = new int[state.usedByClass.length];
        this.serversKept = new int[layout.listCount()];
    }

    /** Who waits for what; empty if there is no deadlock. The state's instant must be over. */
    public static List<Link> in(State state) {
        if (state.blockedJobs() == 0) {
            return List.of();
        }
        Deadlock deadlock = new Deadlock(state);
        return deadlock.find()
                .mapToObj(id -> deadlock.link(state.jobs.get(id)))
                .distinct()
                .toList();
    }

    /** The held and waiting jobs that can never go on. */
    public static int[] jobsIn(State state) {
        return state.blockedJobs() == 0
                ? new int[0]
                : new Deadlock(state).find().toArray();
    }

    private IntStream find() {
        for (int list = layout.firstLine(0); list < layout.listCount(); list++) {
            for (JobRecord job = jobs.first(list); job != null; job = jobs.next(job)) {
                setStuck(job, true);
            }
        }
        for (JobRecord family = firstFamily(); family != null; family = jobs.next(family)) {
            if (family.parent != State.NONE) {
                setStuck(jobs.get(family.parent), true);
            }
        }
        int before = -1;
        while (stuck.cardinality() != before) {
            before = stuck.cardinality();
            freeSome();
        }
        return stuck.stream().filter(id -> jobs.get(id).list >= layout.firstWaiting(0));
    }

    private void freeSome() {
        for (int id = stuck.nextSetBit(0); id >= 0; id = stuck.nextSetBit(id + 1)) {
            JobRecord job = jobs.get(id);
            boolean queued = job.list != State.NONE && job.list < layout.firstWaiting(0);
            if (queued
                    ? serversKept[layout.firstLine(job.station) + job.line] < layout.stations[job.station].servers()
                            || givesUp(job)
                    : isHeld(job) && obstacle(job) == State.NONE) {
                setStuck(job, false);
            }
        }
        for (CompiledResource pool : layout.pools) {
            freeWaiting(pool);
        }
        freeForked();
    }

    /** Forked jobs matter only where they have units. */
    private @Nullable JobRecord firstFamily() {
        return layout.network.has(Feature.FORK_LIMIT) ? jobs.first(NetworkTables.FAMILIES) : null;
    }

    /** A forked job is stuck once all the copies that are still under way are. */
    private void freeForked() {
        int[] stuckCopies = new int[firstFamily() == null ? 0 : jobs.idLimit()];
        for (int id = stuck.nextSetBit(0); id >= 0 && stuckCopies.length > 0; id = stuck.nextSetBit(id + 1)) {
            if (jobs.get(id).isCopy()) {
                stuckCopies[jobs.get(id).parent]++;
            }
        }
        for (JobRecord family = firstFamily(); family != null; family = jobs.next(family)) {
            if (family.parent != State.NONE && stuck.get(family.parent) && stuckCopies[family.id] < family.pending()) {
                setStuck(jobs.get(family.parent), false);
            }
        }
    }

    private void freeWaiting(CompiledResource pool) {
        for (int line = layout.firstWaiting(pool.index()); line < layout.firstWaiting(pool.index() + 1); line++) {
            for (JobRecord job = jobs.first(line); job != null; job = jobs.next(job)) {
                if (stuck.get(job.id) && fits(job, pool.index())) {
                    setStuck(job, false);
                } else if (holdsUp(job, pool.index()) && pool.order() != WaitingOrder.FIRST_FIT) {
                    return;
                }
            }
        }
    }

    private boolean givesUp(JobRecord queued) {
        return layout.stations[queued.station].patience() != null && layout.network.isOpen(queued.jobClass);
    }

    private boolean isHeld(JobRecord job) {
        return job.list >= layout.held(0);
    }

    /** The pool that keeps a held job back for good, or {@link Jobs#NONE}. */
    private int obstacle(JobRecord job) {
        for (int pool : layout.poolsAt[job.target]) {
            if (layout.pools[pool].whenFull()[job.targetClass] == WhenFull.HOLD
                    && (!fits(job, pool) || isBehindStuck(job, pool))) {
                return pool;
            }
        }
        return State.NONE;
    }

    private boolean isBehindStuck(JobRecord job, int pool) {
        if (layout.pools[pool].order() != WaitingOrder.FIRST_FIT && state.shortfall(job, pool) > 0) {
            for (int line = layout.waiting(pool, job.targetClass); line >= layout.firstWaiting(pool); line--) {
                for (JobRecord ahead = jobs.last(line); ahead != null; ahead = jobs.previous(ahead)) {
                    if (holdsUp(ahead, pool)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean holdsUp(JobRecord job, int pool) {
        return stuck.get(job.id) && !state.isOverClassLimit(job, pool, state.usedByClass);
    }

    private boolean fits(JobRecord job, int pool) {
        return !state.isOverClassLimit(job, pool, classStepsKept)
                && state.shortfall(job, pool) <= layout.pools[pool].capacity() - stepsKept[pool];
    }

    private void setStuck(JobRecord job, boolean isStuck) {
        stuck.set(job.id, isStuck);
        int sign = isStuck ? 1 : -1;
        int station = state.stationOfUnits(job);
        for (int pool : layout.poolsAt[station]) {
            int steps = sign * state.holding(job, pool);
            stepsKept[pool] += steps;
            if (layout.limitsClasses[pool]) {
                classStepsKept[state.classCell(job, pool)] += steps;
            }
        }
        if (isHeld(job) && layout.stations[station].type() == NodeType.QUEUE) {
            serversKept[layout.firstLine(station) + job.line] += sign;
        }
    }

    private Link link(JobRecord job) {
        CompiledNode target = layout.stations[job.target];
        CompiledResource pool = layout.pools[isHeld(job) ? obstacle(job) : job.pool];
        String wanted = pool.isOwnCapacity() ? "room at " + target.name() : pool.name() + " to enter " + target.name();
        if (isHeld(job)) {
            CompiledNode center = layout.stations[job.station];
            return new Link(center.element(), "A job at " + center.name() + " waits for " + wanted + ".");
        }
        List<String> kept = Arrays.stream(layout.poolsAt[target.index()])
                .filter(each -> state.holding(job, each) > 0)
                .mapToObj(each -> layout.pools[each].name())
                .toList();
        return new Link(
                pool.element(),
                "A job " + (kept.isEmpty() ? "" : "that has " + Words.list(kept) + " ") + "waits for " + wanted + ".");
    }
}
