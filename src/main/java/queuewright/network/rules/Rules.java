package queuewright.network.rules;

import java.util.Set;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Inflow;
import queuewright.network.StateFault;

/**
 * The movement rules, which the simulator and the Markov chain share. The {@link Driver} names an event, and the rules
 * carry out all that follows at that instant, in this order: the job that moves arrives, waiting and blocked jobs are
 * let through, sources that had stalled send what is due, and free servers choose their next jobs.
 */
public final class Rules {
    /** The features that every {@link Driver} runs. The simulator adds those that need real times, not phases. */
    public static final Set<Feature> FEATURES = Set.of(
            Feature.OPEN_CLASS,
            Feature.CLOSED_CLASS,
            Feature.SEVERAL_CHAINS,
            Feature.CLASS_SWITCHING,
            Feature.NON_POISSON_ARRIVALS,
            Feature.BATCH_ARRIVALS,
            Feature.STATE_DEPENDENT_ARRIVALS,
            Feature.MULTI_SERVER,
            Feature.LOAD_DEPENDENT_SPEED,
            Feature.JOINT_SPEED,
            Feature.GENERAL_SERVICE,
            Feature.UNEQUAL_CLASS_TIMES,
            Feature.CORRELATED_TIME,
            Feature.PRIORITY,
            Feature.PATIENCE,
            Feature.FORK_JOIN,
            Feature.QUORUM,
            Feature.GUARD,
            Feature.FORK_LIMIT,
            Feature.STALLING_SOURCE,
            Feature.SPEED_AT_START,
            Feature.CLASS_COUNT,
            Feature.SEVERAL_SOURCES,
            Feature.WEIGHTED_SHARING,
            Feature.BALKING,
            Feature.VARIABLE_FORK,
            Feature.UNJOINED_BRANCH,
            Feature.CLASS_CAPACITY,
            Feature.ROUND_ROBIN,
            Feature.SHORTEST_QUEUE,
            Feature.STATE_DEPENDENT_ROUTING,
            Feature.WAITING_FOR_RESOURCE,
            Feature.BLOCKING_AFTER_SERVICE,
            Feature.REPEATED_SERVICE,
            Feature.SKIPPING,
            Feature.DROPPING,
            Feature.RANDOM_BATCH,
            Feature.BREAKDOWN,
            Feature.SETUP,
            Feature.CHANGEOVER,
            Feature.VACATION,
            Feature.POLLING,
            Feature.BULK_SERVICE,
            Feature.SERVER_GROUPS,
            Feature.GENERAL_REPLICAS,
            Feature.BALANCING,
            Feature.SHORTEST_LINE,
            Feature.CLASS_PATIENCE,
            Feature.LOSS_ARC,
            Feature.TIMEOUT,
            Feature.RETRY,
            Feature.ORPHANS);

    private static final int NONE = State.NONE;

    /** More nodes than this in one instant, and a hundred for each job, mean a loop that no job gets out of. */
    private static final int MOST_HOPS = 2_000_000;

    private final NetworkTables layout;
    private final State state;
    private final Jobs jobs;
    private final JobList moving;
    private final Driver driver;
    private final DisciplineRules servers;
    private final ResourceRules units;
    private final Routes routes;
    private final Forks forks;
    private final Sources sources;
    private final TimeoutRules attempts;
    private final Draws draws;
    private final boolean stalls;
    private final boolean timed;
    private MoveObserver witness = MoveObserver.NONE;
    private int hops;

    public Rules(State state, Driver driver) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.moving = jobs.list(NetworkTables.MOVING);
        this.driver = driver;
        this.routes = new Routes(state, driver);
        this.servers = new DisciplineRules(state, driver, routes);
        this.attempts = new TimeoutRules(state, driver);
        this.draws = new Draws(driver);
        this.timed = layout.timeouts.length > 0;
        this.units = new ResourceRules(state, driver);

        this.forks = new Forks(state, driver, this, units, attempts);
        this.sources = new Sources(state);
        this.stalls = layout.stalling.length > 0;
    }

    public void setWitness(MoveObserver witness) {
        this.witness = witness;
    }

    MoveObserver witness() {
        return witness;
    }

    /** Puts the closed classes' jobs, and over time any backlog of open ones, into the empty network. */
    public void start() {
        servers.staff.start();
        for (StartingPlaces.Group group : StartingPlaces.of(layout)) {
            for (int i = 0; i < group.count(); i++) {
                JobRecord job = state.createJob(group.jobClass(), NONE);
                if (layout.network.isOpen(group.jobClass())) {
                    driver.arrived(job);
                }
                if (reach(job, group.node(), group.jobClass())) {
                    jobs.append(moving, job);
                }
            }
        }
        settle();
    }

    /** A batch of an inflow comes from its source, or falls due there if that has stalled. */
    public void arrive(int inflow) {
        Inflow from = layout.inflows[inflow];
        if (stalls && state.isStalled(from.source())) {
            sources.fallDue(inflow);
            return;
        }
        int batch = draws.count(from.arrivals().batch());
        if (batch > 0) {
            JobRecord first = newArrival(from);
            send(from, batch - 1);
            move(first, exitsOf(from.source(), from.jobClass()), RouteTable.OUTSIDE);
        }
    }

    /** A job's service ends. */
    public void complete(JobRecord job) {
        servers.finish(job);
        RouteTable exits = layout.exits[job.cell];
        move(job, exits, exits.zone());
    }

    /** A job whose service has not begun runs out of patience. */
    public void abandon(JobRecord job) {
        witness.abandoned(job.id);
        servers.abandon(job);
        job.leaving = true;
        job.setTarget(job.node, job.jobClass);
        if (fail(job)) {
            jobs.append(moving, job);
        }
        settle();
    }

    /** The time of a server's activity is up: a bulk's service, a setup, a changeover, a vacation or a repair. */
    public void endActivity(ServerRecord server) {
        servers.staff.endActivity(server);
        settle();
    }

    public void breakDown(ServerRecord server) {
        servers.staff.breakDown(server);
        settle();
    }

    /** The clock of one of a job's attempts runs out: its limit, or its backoff. */
    public void expire(JobRecord job, Attempt attempt) {
        if (attempt.stage == Attempt.Stage.BACKING_OFF) {
            attempts.endBackoff(job);
        } else {
            driver.expired(attempt.timeout);
            witness.timedOut(job.id, attempt.timeout);
            if (attempts.continues(job, attempt)) {
                JobRecord client = attempts.orphan(job, attempt.level);
                witness.orphaned(job.id, client.id);
                lose(client);
            } else {
                cancel(job);
                attempts.leave(job, attempt.level + 1);
                lose(job);
            }
        }
        settle();
    }

    /** Goes on with an instant that the driver had interrupted. */
    public void resume() {
        units.relieveAll();
        servers.reconsiderAll();
        settle();
    }

    private JobRecord newArrival(Inflow from) {
        JobRecord job = state.createJob(from.jobClass(), NONE);
        job.fresh = true;
        if (stalls) {
            sources.keep(job, from.source());
        }
        driver.arrived(job);
        return job;
    }

    private void send(Inflow from, int count) {
        for (int i = 0; i < count; i++) {
            JobRecord job = newArrival(from);
            job.setTarget(from.source(), from.jobClass());
            jobs.append(moving, job);
        }
    }

    private void move(JobRecord job, RouteTable from, int zone) {
        if (travel(job, from, zone)) {
            settle();
        }
    }

    private void settle() {
        if ((moving.size == 0 && !units.anyRelieved()) || moveTheRest()) {
            hops = 0;
            servers.choose();
        }
    }

    /** False if the driver interrupts. */
    private boolean moveTheRest() {
        while (true) {
            JobRecord job = jobs.first(NetworkTables.MOVING);
            if (job != null) {
                jobs.remove(job);
                if (timed && !goesOn(job)) {
                    continue;
                }
            } else {
                job = units.anyRelieved() ? units.letThrough() : null;
                if (job == null) {
                    Inflow due = sources.takeDue();
                    if (due == null) {
                        return true;
                    }
                    send(due, draws.count(due.arrivals().batch()));
                    continue;
                }
                if (!seekEntry(job)) {
                    continue;
                }
            }
            if (!travel(job, exitsOf(job.target, job.targetClass), zoneOf(job))) {
                return false;
            }
        }
    }

    /** Lets a job that has been moving try again, if that is due. False if it then stops somewhere. */
    private boolean goesOn(JobRecord job) {
        Attempt attempt = attempts.retry(job);
        if (attempt == null) {
            return true;
        }
        witness.retried(job.id, attempt.timeout, attempt.node);
        return reach(job, attempt.node, attempt.jobClass);
    }

    /** Takes a job of this zone on until it stops somewhere. False if the driver interrupts. */
    private boolean travel(JobRecord job, RouteTable first, int zone) {
        RouteTable exits = first;
        int own = zone;
        while (true) {
            int branch = 0;
            if (exits.draws()) {
                if (driver.interrupts(exits.node(), exits.jobClass())) {
                    interrupt(job, exits);
                    return false;
                }
                branch = routes.choose(job, exits);
            }
            witness.took(job.id, exits.node(), exits.route(), branch);
            exits = exits.onward()[branch];
            if (exits.admits() == own) {
                leaveCenter(job);
                land(job, exits);
                return true;
            }
            if (exits.admits() == RouteTable.SINK && own == RouteTable.OUTSIDE && !job.isCopy()) {
                leaveCenter(job);
                end(job, Driver.Fate.COMPLETED);
                return true;
            }
            if (exits.admits() == RouteTable.LOST) {
                leaveAll(job);
                lose(job);
                return true;
            }
            if (exits.admits() != RouteTable.ROUTER) {
                if (!reach(job, exits.node(), exits.jobClass())) {
                    return true;
                }
                exits = exitsOf(job.target, job.targetClass);
                own = zoneOf(job);
            }
            hop(exits.node());
        }
    }

    private void interrupt(JobRecord job, RouteTable at) {
        job.setTarget(at.node(), at.jobClass());
        jobs.prepend(NetworkTables.MOVING, job);
        units.forget();
        servers.forget();
        hops = 0;
    }

    private RouteTable exitsOf(int node, int jobClass) {
        return layout.exits[node * layout.classes + jobClass];
    }

    private int zoneOf(JobRecord job) {
        return job.node == NONE
                ? RouteTable.OUTSIDE
                : exitsOf(job.node, job.jobClass).zone();
    }

    /** The job comes to a node. True if it passes straight on, from what is then its target. */
    boolean reach(JobRecord job, int node, int jobClass) {
        job.setTarget(node, jobClass);
        CompiledNode next = layout.nodes[node];
        NodeType type = next.type();
        if (timed && type != NodeType.ROUTER && !attempts.ask(job)) {
            leaveAll(job);
            discard(job);
            return false;
        }
        if (type.isCenter()) {
            if (next.balking() != null && routes.balks(job, next, jobClass)) {
                witness.balked(job.id);
                return turnAway(job);
            }
            return seekEntry(job);
        }
        if (type == NodeType.ROUTER || type == NodeType.FORK) {
            return type == NodeType.ROUTER || seekEntry(job);
        }
        leaveAll(job);
        if (type == NodeType.SINK && !job.isCopy()) {
            end(job, Driver.Fate.COMPLETED);
        } else {
            forks.retireCopy(job, true);
        }
        return false;
    }

    /** The job asks the resources for its target. True if it skips it, or takes a loss arc. */
    private boolean seekEntry(JobRecord job) {
        int resource = units.firstFull(job);
        if (resource == NONE) {
            if (layout.nodes[job.target].balancing().limitsEach() && !findsRoom(job)) {
                return turnAway(job);
            }
            cross(job);
            units.grant(job, layout.resources.length);
            leaveAll(job);
            if (layout.nodes[job.target].isCenter()) {
                land(job, exitsOf(job.target, job.targetClass));
                units.changeHoldings(job, 1);
            } else {
                forks.fork(job, job.target, job.targetClass);
            }
            return false;
        }
        WhenFull rule = ruleFor(job, resource);
        witness.refused(job.id, resource, rule);
        switch (rule) {
            case WAIT -> {
                cross(job);
                units.grant(job, resource);
                units.changeHoldings(job, -1);
                leaveCenter(job);
                job.fresh = false;
                job.leaving = false;
                units.enqueue(job, resource);
            }
            case HOLD -> {
                job.fresh = false;
                units.hold(job, resource);
            }
            case REPEAT -> {
                servers.leave(job, Driver.Exit.REPEATED);
                servers.enter(job);
            }
            case SKIP -> {
                if (!job.isAtCenter()) {
                    leaveAll(job);
                }
            }
            case DROP -> {
                return turnAway(job);
            }
        }
        return rule == WhenFull.SKIP;
    }

    /** A job that comes from a source, a fork, a join or another resource's line has no center to stay in. A source that stalls can hold it. */
    private WhenFull ruleFor(JobRecord job, int resource) {
        WhenFull rule = layout.resources[resource].whenFull()[job.targetClass];
        boolean canStay = job.isAtCenter() && (rule == WhenFull.HOLD || layout.nodes[job.node].isCenter());
        if (canStay || (rule != WhenFull.HOLD && rule != WhenFull.REPEAT)) {
            return rule;
        }
        return rule == WhenFull.REPEAT && layout.network.isOpen(job.targetClass) ? WhenFull.DROP : WhenFull.WAIT;
    }

    /** The job leaves its center, so that it does not count itself, and picks a replica. False if that is full. */
    private boolean findsRoom(JobRecord job) {
        if (job.isAtCenter()) {
            leaveCenter(job);
            job.leaving = true;
        }
        boolean room = servers.findsRoom(job);
        if (!room) {
            int[] resources = layout.resourcesAt[job.target];
            witness.refused(job.id, resources[resources.length - 1], WhenFull.DROP);
        }
        return room;
    }

    private void cross(JobRecord job) {
        if (timed) {
            attempts.cross(job);
        }
    }

    /** True if the job takes a loss arc. */
    private boolean turnAway(JobRecord job) {
        if (layout.nodes[job.target].isCenter()) {
            driver.turnedAway(job.target, job.targetClass);
        }
        return fail(job);
    }

    /** The job fails at its target. True if it takes a loss arc, with the units that it has. */
    private boolean fail(JobRecord job) {
        cross(job);
        int router = layout.nodes[job.target].onLoss();
        boolean goesOn = layout.takesLoss(router, job.targetClass);
        if (!goesOn || job.resource != NONE) {
            leaveAll(job);
        }
        if (goesOn) {
            job.target = router;
        } else {
            lose(job);
        }
        return goesOn;
    }

    /** Takes a job out of wherever it is between two events, and with it the copies for which it waits. */
    void cancel(JobRecord job) {
        if (job.list == NetworkTables.BACKING_OFF) {
            jobs.remove(job);
        } else if (job.list >= layout.firstWaiting(0)) {
            units.withdraw(job);
        } else {
            if (job.list == NONE) {
                forks.cancelCopies(job);
            } else {
                servers.cancel(job);
            }
            job.leaving = true;
        }
        leaveAll(job);
    }

    private void leaveCenter(JobRecord job) {
        if (job.isAtCenter() && !(stalls && sources.letsGo(job))) {
            servers.leave(job, Driver.Exit.MOVED_ON);
        }
    }

    private void leaveAll(JobRecord job) {
        units.changeHoldings(job, -1);
        leaveCenter(job);
        job.node = NONE;
        job.resource = NONE;
        job.leaving = false;
    }

    private void land(JobRecord job, RouteTable center) {
        state.switchClass(job, center.jobClass());
        job.node = center.node();
        job.cell = center.cell();
        job.fresh = false;
        job.leaving = false;
        servers.enter(job);
    }

    /** A job that is nowhere has failed. */
    void lose(JobRecord job) {
        if (timed && attempts.recover(job)) {
            return;
        }
        if (job.isCopy()) {
            forks.retireCopy(job, false);
        } else if (job.orphan) {
            discard(job);
        } else if (layout.network.isOpen(job.jobClass)) {
            end(job, job.fresh ? Driver.Fate.TURNED_AWAY : Driver.Fate.LOST);
        } else {
            CompiledClass closed = layout.network.classes().get(job.jobClass);
            throw new StateFault(
                    closed.element(),
                    "A job of the closed class " + closed.name() + " fails where no loss arc leads it on.");
        }
    }

    /** Ends a copy or an orphan. */
    void discard(JobRecord job) {
        attempts.leave(job, 0);
        witness.gone(job.id);
        state.destroyJob(job);
    }

    private void end(JobRecord job, Driver.Fate fate) {
        driver.ended(job, fate);
        witness.gone(job.id);
        state.destroyJob(job);
    }

    void hop(int node) {
        if (++hops > MOST_HOPS && hops - MOST_HOPS > 100L * jobs.count()) {
            throw endlessLoop(node);
        }
    }

    private StateFault endlessLoop(int node) {
        CompiledNode at = layout.nodes[node];
        return new StateFault(
                at.element(),
                "A job circles through " + at.name() + " for ever in no time, without getting into a center.");
    }
}
