package queuewright.network.rules;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import queuewright.model.WhenFull;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Sharing;

/** Where every job is, with the counts that follow from that. Only the rules change it. */
public final class State {
    public static final int NONE = -1;

    public final NetworkTables layout;
    public final Jobs jobs;
    /** By station, held jobs included; then by class too, where formulas read that. */
    final int[] jobsAt;
    /** By station. */
    final CenterState[] centers;
    /** By pool, in steps. */
    public final int[] used;

    /** By pool: the jobs that have some of it. */
    private final int[] holders;

    /** By pool and class, in steps; kept only for pools that limit classes. */
    final int[] usedByClass;
    /** By group of pools: its waiting and held jobs. */
    final int[] blockedBy;
    /** By class; a forked job counts once. */
    final int[] inNetwork;
    /** By station and class: the branch that round robin takes next. */
    public final int[] turn;

    /** By inflow: its place, from 1, among the arrivals that are due at its stalled source; else 0. */
    final int[] due;

    private final boolean countsClasses;

    public State(NetworkTables layout) {
        this(layout, true);
    }

    private State(NetworkTables layout, boolean listsAll) {
        this.layout = layout;
        jobs = new Jobs(layout.listCount());
        countsClasses = layout.network.has(Feature.CLASS_COUNT);
        jobsAt = Formula.emptyNetwork(layout.stations.length, countsClasses ? layout.classes : 0);
        due = new int[layout.inflows.length];
        centers = new CenterState[layout.stations.length];
        Arrays.setAll(centers, k -> new CenterState(layout.stations[k], layout, jobs, listsAll));
        used = new int[layout.pools.length];
        holders = new int[used.length];
        usedByClass = new int[layout.network.has(Feature.CLASS_CAPACITY) ? layout.pools.length * layout.classes : 0];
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

    public NetworkTables layout() {
        return layout;
    }

    public Jobs jobs() {
        return jobs;
    }

    /** The jobs at each station, as formulas read them. */
    public int[] jobsAt() {
        return jobsAt;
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

    public int stepsUsed(int pool) {
        return used[pool];
    }

    public int holdersOf(int pool) {
        return holders[pool];
    }

    /** The jobs that wait for a pool or are held. */
    public int blockedJobs() {
        int blocked = 0;
        for (int count : blockedBy) {
            blocked += count;
        }
        return blocked;
    }

    public int waitingFor(int pool) {
        int waiting = 0;
        for (int list = layout.firstWaiting(pool); list < layout.firstWaiting(pool + 1); list++) {
            waiting += jobs.size(list);
        }
        return waiting;
    }

    /** By class, the factor that weights put on {@link #rateOfEach} and {@link #loadOfEach}; null without weights. */
    public double @Nullable [] favourAt(int center) {
        CompiledNode station = layout.stations[center];
        if (!station.discipline().usesWeights()) {
            return null;
        }
        int[] serving = new int[layout.classes];
        for (JobRecord job = jobs.first(layout.serving(center)); job != null; job = jobs.next(job)) {
            serving[job.jobClass]++;
        }
        double[] favour = new double[layout.classes];
        Sharing.favour(station, serving, favour);
        return favour;
    }

    /** The work that each job in service at a center gets done per unit of time, on average; without a speed that each keeps for itself. */
    public double rateOfEach(int center) {
        int serving = jobs.size(layout.serving(center));
        CompiledNode station = layout.stations[center];
        return serving == 0
                ? 0
                : (station.speedAtStart() ? 1 : station.speedOfServer(jobsAt[center], jobsAt))
                        * shareOfServer(station.serverCount(), serving);
    }

    /** The part of one server that each of so many jobs in service gets. */
    public static double shareOfServer(int servers, int serving) {
        return Math.min(servers, serving) / (double) Math.max(1, serving);
    }

    /** The fraction of a queue's servers that each job in service keeps busy. */
    public double loadOfEach(int center) {
        int serving = jobs.size(layout.serving(center));
        CompiledNode station = layout.stations[center];
        return serving == 0 ? 0 : shareOfServer(station.serverCount(), serving) / station.serverCount();
    }

    /** The fraction of a queue's servers, times the time, that one mean service took of a job that has just left to repeat it. */
    public double busyTimeOfRepeat(int center, int jobClass) {
        CompiledNode station = layout.stations[center];
        int cell = center * layout.classes + jobClass;
        double speed = station.speed().at(countAt(center, cell, 1), jobsAt);
        countAt(center, cell, -1);
        return speed > 0 ? station.time(jobClass).mean() / (speed * station.serverCount()) : 0;
    }

    /** Whether a job that has finished its service keeps a server while it is held. */
    public static boolean holdsServers(CompiledNode center) {
        return !center.isDelay() && !center.discipline().shares();
    }

    public void copyFrom(State other) {
        jobs.copyFrom(other.jobs);
        System.arraycopy(other.jobsAt, 0, jobsAt, 0, jobsAt.length);
        for (int k = 0; k < centers.length; k++) {
            centers[k].occupied = other.centers[k].occupied;
            System.arraycopy(other.centers[k].inLine, 0, centers[k].inLine, 0, centers[k].inLine.length);
        }
        System.arraycopy(other.used, 0, used, 0, used.length);
        System.arraycopy(other.holders, 0, holders, 0, holders.length);
        System.arraycopy(other.usedByClass, 0, usedByClass, 0, usedByClass.length);
        System.arraycopy(other.blockedBy, 0, blockedBy, 0, blockedBy.length);
        System.arraycopy(other.inNetwork, 0, inNetwork, 0, inNetwork.length);
        System.arraycopy(other.turn, 0, turn, 0, turn.length);
        System.arraycopy(other.due, 0, due, 0, due.length);
    }

    void clear() {
        jobs.clear();
        Arrays.fill(jobsAt, 0);
        for (CenterState center : centers) {
            center.occupied = 0;
            Arrays.fill(center.inLine, 0);
        }
        Arrays.fill(used, 0);
        Arrays.fill(holders, 0);
        Arrays.fill(usedByClass, 0);
        Arrays.fill(blockedBy, 0);
        Arrays.fill(inNetwork, 0);
    }

    /** The steps of a pool that a job has taken. */
    public int holding(JobRecord job, int pool) {
        int atStation = layout.need(pool, job.station, job.jobClass);
        if (job.pool == NONE) {
            return atStation;
        }
        int wanted = layout.need(pool, job.target, job.targetClass);
        return pool < job.pool ? wanted : Math.min(atStation, wanted);
    }

    /** Whether a job needs a pool at its target, which the pool covers, and has none of it. */
    boolean lacks(JobRecord job, int pool) {
        return layout.pools[pool].demand()[job.targetClass] > 0 && holding(job, pool) == 0;
    }

    /** Names each pool for whose grant a held job waits. */
    public void forEachAwaited(JobRecord held, IntConsumer action) {
        for (int pool : layout.poolsAt[held.target]) {
            if (layout.pools[pool].whenFull()[held.targetClass] == WhenFull.HOLD && lacks(held, pool)) {
                action.accept(pool);
            }
        }
    }

    /** The further steps of a pool that a job needs at its target, which the pool covers. */
    public int shortfall(JobRecord job, int pool) {
        return layout.pools[pool].demand()[job.targetClass] - holding(job, pool);
    }

    /** Books all the steps that a job has of a pool, or with a negative number returns them. */
    void take(JobRecord job, int pool, int steps) {
        used[pool] += steps;
        holders[pool] += Integer.signum(steps);
        if (layout.limitsClasses[pool]) {
            usedByClass[classCell(job, pool)] += steps;
        }
    }

    /** Units that a waiting job has already been given count for the class that it will have. */
    int classCell(JobRecord job, int pool) {
        return pool * layout.classes + (pool < job.pool ? job.targetClass : job.jobClass);
    }

    /** Whether its class's limit keeps a job out of its target, where the classes hold {@code byClass}. */
    boolean isOverClassLimit(JobRecord job, int pool, int[] byClass) {
        if (!layout.limitsClasses[pool]) {
            return false;
        }
        int r = job.targetClass;
        int cell = pool * layout.classes + r;
        int needed = layout.pools[pool].demand()[r] - (classCell(job, pool) == cell ? holding(job, pool) : 0);
        return needed > layout.pools[pool].classCapacity()[r] - byClass[cell];
    }

    /** The station whose pools are the only ones of which the job can have units. */
    public int stationOfUnits(JobRecord job) {
        return job.pool == NONE ? job.station : job.target;
    }

    /** A job comes to a center (+1) or leaves it (−1). Returns the jobs that are there then. */
    int countAt(int center, int cell, int change) {
        if (countsClasses) {
            jobsAt[Formula.indexOfClass(jobsAt, cell)] += change;
        }
        return jobsAt[center] += change;
    }

    /** Adds a job that has been put in its place to the counts. */
    void count(JobRecord job, boolean hasServer) {
        int station = stationOfUnits(job);
        if (station == NONE) {
            return;
        }
        for (int pool : layout.poolsAt[station]) {
            take(job, pool, holding(job, pool));
        }
        if (job.pool == NONE) {
            job.cell = station * layout.classes + job.jobClass;
            countAt(station, job.cell, layout.stations[station].isCenter() ? 1 : 0);
            centers[station].occupied += hasServer ? 1 : 0;
            if (centers[station].inLine.length > 0) {
                centers[station].inLine[job.line]++;
            }
        }
    }

    /** {@code family} is an id, or {@link #NONE}. */
    JobRecord createJob(int jobClass, int family) {
        inNetwork[jobClass] += family == NONE ? 1 : 0;
        return jobs.create(jobClass, family);
    }

    void destroyJob(JobRecord job) {
        inNetwork[job.jobClass] -= job.parent == NONE ? 1 : 0;
        jobs.destroy(job);
    }

    void switchClass(JobRecord job, int jobClass) {
        int old = job.jobClass;
        if (old != jobClass) {
            if (job.parent == NONE) {
                inNetwork[old]--;
                inNetwork[jobClass]++;
            }
            job.jobClass = jobClass;
        }
    }
}
