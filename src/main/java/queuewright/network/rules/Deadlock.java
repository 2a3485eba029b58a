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
    /** Steps by resource, and servers by replica, that stuck jobs have. */
    private final int[] stepsKept;

    private final int[] classStepsKept;
    private final int[] serversKept;

    /** By the id of a server: the stuck jobs that it holds. */
    private final int[] heldBy;

    /** One link of a deadlock, in words. */
    public record Link(Element element, String sentence) {}

    private Deadlock(State state) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.stepsKept = new int[layout.resources.length];
        this.classStepsKept = new int[state.usedByClass.length];
        this.serversKept = new int[layout.listCount()];
        this.heldBy = new int[state.servers.length];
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
            if (TimeoutRules.willBeCancelled(layout, job)
                    || (queued ? findsServer(job) || givesUp(job) : isHeld(job) && obstacle(job) == State.NONE)) {
                setStuck(job, false);
            }
        }
        for (CompiledResource resource : layout.resources) {
            freeWaiting(resource);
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

    private void freeWaiting(CompiledResource resource) {
        for (int line = layout.firstWaiting(resource.index());
                line < layout.firstWaiting(resource.index() + 1);
                line++) {
            for (JobRecord job = jobs.first(line); job != null; job = jobs.next(job)) {
                if (stuck.get(job.id) && fits(job, resource.index())) {
                    setStuck(job, false);
                } else if (holdsUp(job, resource.index()) && resource.order() != WaitingOrder.FIRST_FIT) {
                    return;
                }
            }
        }
    }

    private boolean findsServer(JobRecord queued) {
        CenterState center = state.replicaOf(queued);
        return center.hasStaff()
                ? Arrays.stream(center.servers)
                        .anyMatch(server -> heldBy[server.id] == 0 && server.serves(queued.jobClass))
                : serversKept[center.serving.id] < center.node.servers();
    }

    private boolean givesUp(JobRecord queued) {
        return layout.network.patience(layout.nodes[queued.node], queued.jobClass) != null;
    }

    private boolean isHeld(JobRecord job) {
        return job.list >= layout.held(0);
    }

    /** The resource that keeps a held job back for good, or {@link Jobs#NONE}. */
    private int obstacle(JobRecord job) {
        for (int resource : layout.resourcesAt[job.target]) {
            if (layout.resources[resource].whenFull()[job.targetClass] == WhenFull.HOLD
                    && (!fits(job, resource) || isBehindStuck(job, resource))) {
                return resource;
            }
        }
        return State.NONE;
    }

    private boolean isBehindStuck(JobRecord job, int resource) {
        if (layout.resources[resource].order() != WaitingOrder.FIRST_FIT && state.shortfall(job, resource) > 0) {
            for (int line = layout.waiting(resource, job.targetClass); line >= layout.firstWaiting(resource); line--) {
                for (JobRecord ahead = jobs.last(line); ahead != null; ahead = jobs.previous(ahead)) {
                    if (holdsUp(ahead, resource)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean holdsUp(JobRecord job, int resource) {
        return stuck.get(job.id) && !state.isOverClassLimit(job, resource, state.usedByClass);
    }

    private boolean fits(JobRecord job, int resource) {
        return !state.isOverClassLimit(job, resource, classStepsKept)
                && state.shortfall(job, resource) <= layout.resources[resource].capacity() - stepsKept[resource];
    }

    private void setStuck(JobRecord job, boolean isStuck) {
        stuck.set(job.id, isStuck);
        int sign = isStuck ? 1 : -1;
        int node = state.nodeOfUnits(job);
        for (int resource : layout.resourcesAt[node]) {
            int steps = sign * state.holding(job, resource);
            stepsKept[resource] += steps;
            if (layout.limitsClasses[resource]) {
                classStepsKept[state.classCell(job, resource)] += steps;
            }
        }
        if (isHeld(job) && layout.nodes[node].type() == NodeType.QUEUE) {
            serversKept[layout.serving(node) + job.replica] += sign;
        }
        if (job.server != State.NONE) {
            heldBy[job.server] += sign;
        }
    }

    private Link link(JobRecord job) {
        CompiledNode target = layout.nodes[job.target];
        CompiledResource resource = layout.resources[isHeld(job) ? obstacle(job) : job.resource];
        String wanted =
                resource.isOwnCapacity() ? "room at " + target.name() : resource.name() + " to enter " + target.name();
        if (isHeld(job)) {
            CompiledNode center = layout.nodes[job.node];
            return new Link(center.element(), "A job at " + center.name() + " waits for " + wanted + ".");
        }
        List<String> kept = Arrays.stream(layout.resourcesAt[target.index()])
                .filter(each -> state.holding(job, each) > 0)
                .mapToObj(each -> layout.resources[each].name())
                .toList();
        return new Link(
                resource.element(),
                "A job " + (kept.isEmpty() ? "" : "that has " + Words.list(kept) + " ") + "waits for " + wanted + ".");
    }
}
