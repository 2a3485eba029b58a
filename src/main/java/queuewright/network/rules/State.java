package queuewright.network.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.WhenFull;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Sharing;
import queuewright.network.Staff;

/** Where every job is, with the counts that follow from that. Only the rules change it. */
public final class State {
    public static final int NONE = -1;

    public final NetworkTables layout;
    public final Jobs jobs;
    /** By node, held jobs included; then by class too, where formulas read that. */
    final int[] jobsAt;
    /** By node: its first replica. */
    final CenterState[] centers;

    /** By id: the servers of the queues that have a staff. */
    public final ServerRecord[] servers;
    /** By resource, in steps. */
    public final int[] used;

    /** By resource: the jobs that have some of it. */
    private final int[] holders;

    /** By resource and class, in steps; kept only for resources that limit classes. */
    final int[] usedByClass;
    /** By group of resources: its waiting and held jobs. */
    public final int[] blockedBy;
    /** By class; a forked job counts once. */
    final int[] inNetwork;
    /** By node and class: the branch that round robin takes next. */
    public final int[] turn;

    /** By inflow: its place, from 1, among the arrivals that are due at its stalled source; else 0. */
    public final int[] due;

    private final boolean countsClasses;

    public State(NetworkTables layout) {
        this(layout, true);
    }

    private State(NetworkTables layout, boolean listsAll) {
        this.layout = layout;
        jobs = new Jobs(layout.listCount());
        countsClasses = layout.network.has(Feature.CLASS_COUNT);
        jobsAt = Formula.emptyNetwork(layout.nodes.length, countsClasses ? layout.classes : 0);
        due = new int[layout.inflows.length];
        centers = new CenterState[layout.nodes.length];
        servers = serversOf(layout);
        Arrays.setAll(centers, k -> CenterState.of(this, layout.nodes[k], listsAll));
        used = new int[layout.resources.length];
        holders = new int[used.length];
        usedByClass =
                new int[layout.network.has(Feature.CLASS_CAPACITY) ? layout.resources.length * layout.classes : 0];
        blockedBy = new int[layout.groups.length];
        inNetwork = new int[layout.classes];
        turn = new int[layout.network.has(Feature.ROUND_ROBIN) ? layout.exits.length : 0];
    }

    /**
     * A state that is quicker to change, as it lists the jobs in service only where a rule or a changing rate depends on
     * them. It is not fit for a {@code Snapshots} or a {@link StateCodec}.
     */
    public static State unwatched(NetworkTables layout) {
        return new State(layout, false);
    }

    private static ServerRecord[] serversOf(NetworkTables layout) {
        List<ServerRecord> all = new ArrayList<>();
        for (CompiledNode node : layout.nodes) {
            Staff staff = node.staff();
            for (int replica = 0; staff != null && replica < node.replicas(); replica++) {
                for (int group = 0; group < staff.groups().size(); group++) {
                    for (int i = 0; i < staff.groups().get(group).count(); i++) {
                        all.add(new ServerRecord(all.size(), node, staff, replica, group));
                    }
                }
            }
        }
        return all.toArray(ServerRecord[]::new);
    }

    public NetworkTables layout() {
        return layout;
    }

    public Jobs jobs() {
        return jobs;
    }

    /** The jobs at each node, as formulas read them. */
    public int[] jobsAt() {
        return jobsAt;
    }

    /** Sets how many of a queue's servers are on duty. {@link Rules#resume} then gives the new ones their jobs. */
    public void setServers(int queue, int count) {
        for (CenterState center : centers[queue].replicas) {
            center.absent = Math.max(0, center.node.servers() - count);
            center.inOrder = center.node.discipline() == Discipline.FCFS ? center.servers() : center.inOrder;
        }
    }

    public boolean isFullyStaffed(int queue) {
        return centers[queue].absent == 0;
    }

    public int inNetwork(int jobClass) {
        return inNetwork[jobClass];
    }

    /** Whether a source still has a job that it could not send. */
    public boolean isStalled(int source) {
        return centers[source].occupied > 0;
    }

    /** Whether an inflow's arrival waits for its stalled source. Its next gap has then not begun. */
    public boolean isDue(int inflow) {
        return due[inflow] > 0;
    }

    public int stepsUsed(int resource) {
        return used[resource];
    }

    public int holdersOf(int resource) {
        return holders[resource];
    }

    /** The jobs that wait for a resource or are held. */
    public int blockedJobs() {
        int blocked = 0;
        for (int count : blockedBy) {
            blocked += count;
        }
        return blocked;
    }

    public int waitingFor(int resource) {
        int waiting = 0;
        for (int list = layout.firstWaiting(resource); list < layout.firstWaiting(resource + 1); list++) {
            waiting += jobs.size(list);
        }
        return waiting;
    }

    /** The replica that round robin takes next at a queue. */
    public int nextReplica(int center) {
        return centers[center].turn;
    }

    /** Names every job and copy, also those that wait at a fork for their copies. */
    public void forEachJob(Consumer<JobRecord> action) {
        for (int list = 0; list < layout.listCount(); list++) {
            for (JobRecord each = jobs.first(list); each != null; each = jobs.next(each)) {
                JobRecord job = list == NetworkTables.FAMILIES ? jobs.parentOf(each) : each;
                if (job != null) {
                    action.accept(job);
                }
            }
        }
    }

    /** By class, the factor that weights put on {@link #rateOfEach} and {@link #loadOfEach}; null without weights. */
    public double @Nullable [] favourAt(int center, int replica) {
        CompiledNode node = layout.nodes[center];
        if (!node.discipline().usesWeights()) {
            return null;
        }
        int[] serving = new int[layout.classes];
        for (JobRecord job = jobs.first(layout.serving(center) + replica); job != null; job = jobs.next(job)) {
            serving[job.jobClass]++;
        }
        double[] favour = new double[layout.classes];
        Sharing.favour(node, serving, favour);
        return favour;
    }

    /**
     * The work that each job in service at a replica gets done per unit of time, on average; without a speed that each keeps for
     * itself, or has from its server's group.
     */
    public double rateOfEach(int center, int replica) {
        CompiledNode node = layout.nodes[center];
        CenterState own = centers[center].replicas[replica];
        int n = node.balancing().ownSpeed() ? own.present : jobsAt[center];
        return n == 0 ? 0 : (node.speedAtStart() ? 1 : node.speedOfServer(n, jobsAt)) * shareOfEach(own);
    }

    private static double shareOfEach(CenterState center) {
        return center.node.discipline().shares()
                ? shareOfServer(center.hasStaff() ? center.working : center.servers(), center.serving.size)
                : 1;
    }

    /** The part of one server that each of so many jobs in service gets. */
    public static double shareOfServer(int servers, int serving) {
        return Math.min(servers, serving) / (double) Math.max(1, serving);
    }

    /** The fraction of a queue's servers that each job in service keeps busy. */
    public double loadOfEach(int center, int replica) {
        return shareOfEach(centers[center].replicas[replica]) / layout.nodes[center].serverCount();
    }

    /** The fraction of a queue's servers, times the time, that one mean service took of a job that has just left to repeat it. */
    public double busyTimeOfRepeat(int center, int jobClass) {
        CompiledNode node = layout.nodes[center];
        int cell = center * layout.classes + jobClass;
        double speed = node.speed().at(countAt(center, cell, 1), jobsAt);
        countAt(center, cell, -1);
        return speed > 0 ? node.time(jobClass).mean() / (speed * node.serverCount()) : 0;
    }

    /** Whether a job that has finished its service keeps a server while it is held. */
    public static boolean holdsServers(CompiledNode center) {
        return !center.isDelay() && !center.discipline().shares();
    }

    public void copyFrom(State other) {
        jobs.copyFrom(other.jobs);
        System.arraycopy(other.jobsAt, 0, jobsAt, 0, jobsAt.length);
        for (int k = 0; k < centers.length; k++) {
            centers[k].copyFrom(other.centers[k]);
        }
        for (ServerRecord server : servers) {
            server.copyFrom(other.servers[server.id]);
        }
        System.arraycopy(other.used, 0, used, 0, used.length);
        System.arraycopy(other.holders, 0, holders, 0, holders.length);
        System.arraycopy(other.usedByClass, 0, usedByClass, 0, usedByClass.length);
        System.arraycopy(other.blockedBy, 0, blockedBy, 0, blockedBy.length);
        System.arraycopy(other.inNetwork, 0, inNetwork, 0, inNetwork.length);
        System.arraycopy(other.turn, 0, turn, 0, turn.length);
        System.arraycopy(other.due, 0, due, 0, due.length);
    }

    public void clear() {
        jobs.clear();
        Arrays.fill(jobsAt, 0);
        for (CenterState center : centers) {
            center.clear();
        }
        for (ServerRecord server : servers) {
            server.jobs = 0;
        }
        Arrays.fill(used, 0);
        Arrays.fill(holders, 0);
        Arrays.fill(usedByClass, 0);
        Arrays.fill(blockedBy, 0);
        Arrays.fill(inNetwork, 0);
    }

    /** The steps of a resource that a job has taken. */
    public int holding(JobRecord job, int resource) {
        int atNode = layout.need(resource, job.node, job.jobClass);
        if (job.resource == NONE) {
            return atNode;
        }
        int wanted = layout.need(resource, job.target, job.targetClass);
        return resource < job.resource ? wanted : Math.min(atNode, wanted);
    }

    /** Whether a job needs a resource at its target, which the resource covers, and has none of it. */
    boolean lacks(JobRecord job, int resource) {
        return layout.resources[resource].demand()[job.targetClass] > 0 && holding(job, resource) == 0;
    }

    /** Names each resource for whose grant a held job waits. */
    public void forEachAwaited(JobRecord held, IntConsumer action) {
        for (int resource : layout.resourcesAt[held.target]) {
            if (layout.resources[resource].whenFull()[held.targetClass] == WhenFull.HOLD && lacks(held, resource)) {
                action.accept(resource);
            }
        }
    }

    /** The further steps of a resource that a job needs at its target, which the resource covers. */
    public int shortfall(JobRecord job, int resource) {
        return layout.resources[resource].demand()[job.targetClass] - holding(job, resource);
    }

    /** Books all the steps that a job has of a resource, or with a negative number returns them. */
    void take(JobRecord job, int resource, int steps) {
        used[resource] += steps;
        holders[resource] += Integer.signum(steps);
        if (layout.limitsClasses[resource]) {
            usedByClass[classCell(job, resource)] += steps;
        }
    }

    /** Units that a waiting job has already been given count for the class that it will have. */
    int classCell(JobRecord job, int resource) {
        return resource * layout.classes + (resource < job.resource ? job.targetClass : job.jobClass);
    }

    /** Whether its class's limit keeps a job out of its target, where the classes hold {@code byClass}. */
    boolean isOverClassLimit(JobRecord job, int resource, int[] byClass) {
        if (!layout.limitsClasses[resource]) {
            return false;
        }
        int r = job.targetClass;
        int cell = resource * layout.classes + r;
        int needed = layout.resources[resource].demand()[r]
                - (classCell(job, resource) == cell ? holding(job, resource) : 0);
        return needed > layout.resources[resource].classCapacity()[r] - byClass[cell];
    }

    /** The node whose resources are the only ones of which the job can have units. */
    public int nodeOfUnits(JobRecord job) {
        return job.resource == NONE ? job.node : job.target;
    }

    /** A job comes to a center (+1) or leaves it (−1). Returns the jobs that are there then. */
    int countAt(int center, int cell, int change) {
        if (countsClasses) {
            jobsAt[Formula.indexOfClass(jobsAt, cell)] += change;
        }
        return jobsAt[center] += change;
    }

    /** Adds a job that has been put in its place to the counts. */
    public void count(JobRecord job, boolean hasServer) {
        int node = nodeOfUnits(job);
        if (node == NONE) {
            return;
        }
        for (int resource : layout.resourcesAt[node]) {
            take(job, resource, holding(job, resource));
        }
        if (job.isAtCenter()) {
            job.cell = node * layout.classes + job.jobClass;
            countAt(node, job.cell, layout.nodes[node].isCenter() ? 1 : 0);
            CenterState center = replicaOf(job);
            center.occupied += hasServer ? 1 : 0;
            center.count(job.replica, 1);
            if (job.server != NONE) {
                servers[job.server].jobs++;
            }
        }
    }

    /** Adds a server whose record has been filled in to the counts. */
    public void count(ServerRecord server) {
        replicaOf(server).count(server, 1);
    }

    CenterState replicaOf(JobRecord job) {
        return centers[job.node].replicas[job.replica];
    }

    CenterState replicaOf(ServerRecord server) {
        return centers[server.queue.index()].replicas[server.replica];
    }

    /** Takes a job that has just been made out of its class's count. */
    public void markAsOrphan(JobRecord job) {
        inNetwork[job.jobClass] -= job.counts() ? 1 : 0;
        job.orphan = true;
    }

    /** {@code family} is an id, or {@link #NONE}. */
    public JobRecord createJob(int jobClass, int family) {
        inNetwork[jobClass] += family == NONE ? 1 : 0;
        return jobs.create(jobClass, family);
    }

    void destroyJob(JobRecord job) {
        inNetwork[job.jobClass] -= job.counts() ? 1 : 0;
        jobs.destroy(job);
    }

    void switchClass(JobRecord job, int jobClass) {
        int old = job.jobClass;
        if (old != jobClass) {
            if (job.counts()) {
                inNetwork[old]--;
                inNetwork[jobClass]++;
            }
            job.jobClass = jobClass;
        }
    }
}
