package queuewright.network.rules;

import java.util.Arrays;
import java.util.Objects;
import queuewright.model.NodeType;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.values.Count;

/** The rules of forks and joins: the copies that a job is split into, and when it goes on. */
final class Forks {
    private static final int NONE = State.NONE;

    private final NetworkTables layout;
    private final State state;
    private final Jobs jobs;
    private final Driver driver;
    private final Rules rules;
    private final ResourceRules units;
    private final TimeoutRules attempts;
    private final Draws draws;

    /** By fork and class, as one fork may lead straight into another. */
    private final int[][] copies;

    Forks(State state, Driver driver, Rules rules, ResourceRules units, TimeoutRules attempts) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.driver = driver;
        this.rules = rules;
        this.units = units;
        this.attempts = attempts;
        this.draws = new Draws(driver);
        copies = new int[layout.exits.length][];
        for (int cell = 0; cell < copies.length; cell++) {
            if (layout.exits[cell].split() != null) {
                copies[cell] = new int[layout.exits[cell].onward().length];
                Arrays.fill(copies[cell], 1);
            }
        }
    }

    /** How many go down each branch; valid until this fork draws again. */
    private int[] draw(int cell, Split split) {
        int[] counts = copies[cell];
        if (!layout.exits[cell].draws()) {
            return counts;
        }
        int among = split.candidates();
        Count choices = split.route().choices();
        int wanted = choices == null ? among : draws.count(choices);
        for (int index = 0; index < counts.length; index++) {
            if (split.roles()[index] != Split.Role.ONWARD) {
                RouteBranch branch = split.route().branches()[index];
                boolean drawn = draws.happens(wanted / (double) among--);
                wanted -= drawn ? 1 : 0;
                counts[index] = drawn && draws.happens(branch.probability()) ? draws.count(branch.tasks()) : 0;
            }
        }
        return counts;
    }

    /** Unless it goes on by an arc of its own, the job stands in no list, and has the fork's units, until its join releases it. */
    void fork(JobRecord job, int fork, int jobClass) {
        state.switchClass(job, jobClass);
        job.fresh = false;
        driver.forked(job, fork);
        rules.witness().forked(job.id);
        int cell = fork * layout.classes + jobClass;
        Split split = Objects.requireNonNull(layout.exits[cell].split());
        int[] counts = draw(cell, split);
        int awaited = 0;
        for (int branch = 0; branch < counts.length; branch++) {
            awaited += split.roles()[branch] == Split.Role.JOINED ? counts[branch] : 0;
        }
        int family = NONE;
        if (awaited > 0) {
            family = createFamily(job.id, cell, awaited, layout.nodes[split.join()].missingOf(awaited));
            job.node = fork;
            units.changeHoldings(job, 1);
        }
        for (int branch = 0; branch < counts.length; branch++) {
            Split.Role role = split.roles()[branch];
            int copyClass = layout.exits[cell].onward()[branch].jobClass();
            for (int i = 0; i < counts[branch] && role != Split.Role.ONWARD; i++) {
                // A side task is a copy whose job has already gone on.
                JobRecord copy =
                        state.createJob(copyClass, role == Split.Role.SIDE ? createFamily(NONE, cell, 1, 0) : family);
                if (role == Split.Role.JOINED) {
                    attempts.inherit(copy, job);
                }
                send(copy, cell, branch);
            }
        }
        if (split.join() < 0) {
            send(job, cell, split.onward());
        } else if (awaited == 0) {
            release(job, split.join());
        }
        rules.hop(fork);
    }

    private int createFamily(int job, int cell, int pending, int missing) {
        JobRecord family = jobs.create(cell % layout.classes, job);
        family.node = cell / layout.classes;
        family.setCopies(pending, missing, 0);
        jobs.append(NetworkTables.FAMILIES, family);
        return family.id;
    }

    private void send(JobRecord job, int cell, int branch) {
        RouteTable exits = layout.exits[cell];
        rules.witness().took(job.id, cell / layout.classes, exits.route(), branch);
        if (rules.reach(job, exits.onward()[branch].node(), exits.onward()[branch].jobClass())) {
            jobs.append(NetworkTables.MOVING, job);
        }
    }

    /** A copy arrives at its join or sink, or is lost. Its job is lost too if too few copies arrive. */
    void retireCopy(JobRecord copy, boolean arrives) {
        JobRecord family = jobs.get(copy.parent);
        int copyClass = copy.targetClass;
        rules.discard(copy);
        JobRecord job = jobs.parentOf(family);
        int cell = family.node * layout.classes + family.jobClass;
        int join = Objects.requireNonNull(layout.exits[cell].split()).join();
        int missing = arrives && job != null
                ? layout.nodes[join].missingAfter(family.missing(), copyClass)
                : family.missing();
        int pending = family.pending() - 1;
        family.setCopies(pending, missing, missing == 0 ? 0 : family.joined() + (arrives ? 1 : 0));
        family.parent = missing == 0 ? NONE : family.parent;
        if (pending == 0) {
            jobs.remove(family);
            jobs.destroy(family);
        }
        if (job != null && (missing == 0 || pending == 0)) {
            units.changeHoldings(job, -1);
            job.node = NONE;
            if (missing == 0) {
                release(job, join);
            } else {
                rules.lose(job);
            }
        }
    }

    private void release(JobRecord job, int join) {
        if (layout.nodes[join].type() == NodeType.SINK) {
            rules.reach(job, join, job.jobClass);
        } else {
            job.setTarget(join, job.jobClass);
            jobs.append(NetworkTables.MOVING, job);
        }
    }

    void cancelCopies(JobRecord job) {
        JobRecord family = jobs.childOf(job, 0);
        for (JobRecord copy = jobs.childOf(family, 0); ; copy = jobs.childOf(family, copy.id)) {
            rules.cancel(copy);
            rules.discard(copy);
            family.setCopies(family.pending() - 1, 0, 0);
            if (family.pending() == 0) {
                break;
            }
        }
        jobs.remove(family);
        jobs.destroy(family);
    }
}
