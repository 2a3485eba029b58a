package queuewright.network.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.network.Staff;
import queuewright.network.rules.ServerRecord.Activity;
import queuewright.network.rules.ServerRecord.Readiness;

/**
 * The rules of a queue that has a {@link Staff}: what each server does next. A job stays in line while a server prepares
 * for it, so it can still give up, or be taken by a server that is ready sooner.
 */
final class ServerRules {
    private static final int NONE = State.NONE;

    private final NetworkTables layout;
    private final State state;
    private final Jobs jobs;
    private final Driver driver;
    private final DisciplineRules lines;

    /** By class: the servers that prepare for a job, less those that have been matched with one. */
    private final int[] claims;

    private final List<JobRecord> candidates = new ArrayList<>();
    private final List<ServerRecord> tied = new ArrayList<>();

    ServerRules(State state, Driver driver, DisciplineRules lines) {
        this.layout = state.layout;
        this.state = state;
        this.jobs = state.jobs;
        this.driver = driver;
        this.lines = lines;
        claims = new int[layout.classes];
    }

    void start() {
        for (ServerRecord server : state.servers) {
            server.readiness = afterRest(server);
            if (server.staff.breakdown() != null) {
                driver.renewed(server);
            }
            driver.activityChanged(server, 1);
            lines.reconsider(state.replicaOf(server));
        }
    }

    void enter(JobRecord job, CenterState center) {
        Discipline discipline = center.node.discipline();
        if (discipline.shares()) {
            jobs.append(center.serving, job);
            driver.started(job);
        } else {
            if (discipline == Discipline.LCFS_PR && center.working > 0) {
                interrupt(center.servers[0], center);
                change(center.servers[0], Activity.IDLE, 0);
            }
            lines.lineUp(job, center);
        }
        lines.reconsider(center);
    }

    /** A job's own service has ended. */
    void finish(JobRecord job) {
        if (job.server == NONE) {
            lines.reconsider(state.replicaOf(job));
        } else {
            change(state.servers[job.server], Activity.HOLDING, job.jobClass);
        }
    }

    void leave(JobRecord job, CenterState center) {
        if (job.server != NONE) {
            ServerRecord server = release(job);
            if (server.jobs == 0 && server.activity == Activity.DOWN) {
                server.jobClass = 0;
            } else if (server.jobs == 0) {
                change(server, Activity.IDLE, 0);
                lines.reconsider(center);
            }
        }
    }

    /** The time of a server's activity is up. The jobs of a bulk are then about to move on. */
    void endActivity(ServerRecord server) {
        CenterState center = state.replicaOf(server);
        if (server.activity == Activity.SERVING) {
            change(server, Activity.HOLDING, server.jobClass);
            for (JobRecord job = jobs.first(center.serving.id); job != null; ) {
                JobRecord next = jobs.next(job);
                if (job.server == server.id) {
                    jobs.remove(job);
                    job.setTarget(job.node, job.jobClass);
                    jobs.append(NetworkTables.MOVING, job);
                }
                job = next;
            }
            return;
        }
        if (server.activity == Activity.DOWN) {
            driver.renewed(server);
        } else if (server.activity == Activity.SETTING_UP) {
            server.readiness = Readiness.WARM;
        } else if (server.activity == Activity.CHANGING_OVER && center.node.discipline() == Discipline.POLLING) {
            reachLine(server, center, server.jobClass);
        } else if (server.activity == Activity.CHANGING_OVER) {
            server.lastClass = server.jobClass;
            server.readiness = Readiness.CHANGED;
        }
        change(server, server.jobs > 0 ? Activity.HOLDING : Activity.IDLE, server.jobs > 0 ? server.jobClass : 0);
        lines.reconsider(center);
    }

    /** A setup, a changeover or a vacation that it was in is void. Jobs that it holds stay with it. */
    void breakDown(ServerRecord server) {
        CenterState center = state.replicaOf(server);
        if (server.activity == Activity.SERVING) {
            interrupt(server, center);
        }
        change(server, Activity.DOWN, server.jobs > 0 ? server.jobClass : 0);
        lines.reconsider(center);
    }

    /** The last step of an instant. */
    void choose(CenterState center) {
        Discipline discipline = center.node.discipline();
        if (discipline == Discipline.POLLING) {
            poll(center.servers[0], center);
            return;
        }
        if (discipline.shares()) {
            share(center);
        } else {
            do {
                assign(center);
            } while (discipline.preempts() && displace(center));
        }
        Staff staff = center.servers[0].staff;
        boolean rests = staff.setup() != null || staff.vacation() != null;
        for (int i = center.idle.nextSetBit(0); rests && i >= 0; i = center.idle.nextSetBit(i + 1)) {
            center.servers[i].readiness = afterRest(center.servers[i]);
            if (staff.vacation() != null) {
                change(center.servers[i], Activity.AWAY, 0);
            }
        }
    }

    private static Readiness afterRest(ServerRecord server) {
        return server.staff.setup() == null ? Readiness.WARM : Readiness.COLD;
    }

    /** Group by group, gives idle servers jobs, or lets them prepare for those for which no other server does. */
    private void assign(CenterState center) {
        Staff staff = center.servers[0].staff;
        boolean changes = staff.hasChangeovers();
        for (int i = center.idle.nextSetBit(0); changes && i >= 0; i = center.idle.nextSetBit(i + 1)) {
            ServerRecord server = center.servers[i];
            if (server.readiness == Readiness.CHANGED) {
                server.readiness = Readiness.WARM;
                JobRecord job = choice(center, each -> each.jobClass == server.lastClass, 1);
                if (job != null) {
                    serve(server, job, center);
                }
            }
        }
        int from = 0;
        for (Staff.Group group : staff.groups()) {
            int to = from + group.count();
            for (boolean found = true;
                    found
                            && hasIdle(center, from, to)
                            && center.idle.cardinality() > center.absent
                            && isWaitedFor(center); ) {
                found = employ(center, group, from, to);
            }
            from = to;
        }
    }

    /** Finds work for one of the idle servers of a group, which lie between two places. False if there is none. */
    private boolean employ(CenterState center, Staff.Group group, int from, int to) {
        Staff staff = center.servers[0].staff;
        boolean prepares = staff.setup() != null || staff.hasChangeovers();
        boolean byClass = staff.hasGroups() || staff.hasChangeovers();
        if (prepares) {
            Arrays.fill(claims, 0);
            for (ServerRecord server : center.servers) {
                boolean preparing = server.activity == Activity.SETTING_UP || server.activity == Activity.CHANGING_OVER;
                claims[server.jobClass] += preparing ? staff.most() : 0;
            }
        }
        JobRecord job = choice(
                center,
                each -> group.serves()[each.jobClass]
                        && (!prepares
                                || leastPreparation(center, from, to, each.jobClass) == 0
                                || claims[byClass ? each.jobClass : 0]-- <= 0),
                staff.least());
        if (job == null) {
            return false;
        }
        ServerRecord server = bestFor(center, from, to, job.jobClass);
        if (server.readiness == Readiness.COLD) {
            change(server, Activity.SETTING_UP, byClass ? job.jobClass : 0);
        } else if (preparation(server, job.jobClass) > 0) {
            change(server, Activity.CHANGING_OVER, job.jobClass);
        } else {
            serve(server, job, center);
            for (int taken = 1; taken < staff.most(); taken++) {
                JobRecord more = choice(center, each -> group.serves()[each.jobClass], 1);
                if (more == null) {
                    break;
                }
                seat(more, server, center);
            }
        }
        return true;
    }

    /** The discipline's choice among the jobs in line that are wanted; null if they are fewer than {@code least}. */
    private @Nullable JobRecord choice(CenterState center, Predicate<JobRecord> wanted, int least) {
        boolean front = NetworkTables.hasFrontLine(center.node);
        boolean random = center.node.discipline() == Discipline.SIRO;
        int end = center.firstLine.id + layout.lines(center.node.index());
        candidates.clear();
        for (int line = center.firstLine.id; line < end; line++) {
            random &= candidates.isEmpty();
            boolean all = random && !(front && line == center.firstLine.id);
            for (JobRecord job = jobs.first(line);
                    job != null && (all || candidates.size() < least);
                    job = jobs.next(job)) {
                if (wanted.test(job)) {
                    candidates.add(job);
                }
            }
        }
        int count = candidates.size();
        return count < least ? null : candidates.get(random && count > 1 ? driver.pick(count) : 0);
    }

    private static boolean hasIdle(CenterState center, int from, int to) {
        int first = center.idle.nextSetBit(from);
        return first >= 0 && first < to;
    }

    private static boolean isWaitedFor(CenterState center) {
        return center.present > center.serving.size;
    }

    /** 0 if the server can begin a job of the class at once; a setup counts for more than a changeover. */
    private static int preparation(ServerRecord server, int jobClass) {
        boolean changes =
                server.lastClass != NONE && server.lastClass != jobClass && server.staff.changeover(jobClass) != null;
        return (server.readiness == Readiness.COLD ? 2 : 0) + (changes ? 1 : 0);
    }

    private static int leastPreparation(CenterState center, int from, int to, int jobClass) {
        int least = Integer.MAX_VALUE;
        for (int i = center.idle.nextSetBit(from); i >= 0 && i < to && least > 0; i = center.idle.nextSetBit(i + 1)) {
            least = Math.min(least, preparation(center.servers[i], jobClass));
        }
        return least;
    }

    /** An idle server that needs least preparation. */
    private ServerRecord bestFor(CenterState center, int from, int to, int jobClass) {
        int least = leastPreparation(center, from, to, jobClass);
        boolean differ = remembers(center.servers[0].staff);
        tied.clear();
        for (int i = center.idle.nextSetBit(from);
                i >= 0 && i < to && (differ || tied.isEmpty());
                i = center.idle.nextSetBit(i + 1)) {
            if (preparation(center.servers[i], jobClass) == least) {
                tied.add(center.servers[i]);
            }
        }
        return anyOfTied();
    }

    /** Whether servers in one activity can differ by their past, so that it matters which is taken. */
    private static boolean remembers(Staff staff) {
        Staff.Breakdown breakdown = staff.breakdown();
        return staff.hasChangeovers() || (breakdown != null && !breakdown.up().isMemoryless());
    }

    private ServerRecord anyOfTied() {
        return tied.get(tied.size() == 1 ? 0 : driver.pick(tied.size()));
    }

    /** Lets the first job in line that deserves it take a server from another. */
    private boolean displace(CenterState center) {
        boolean skills = center.servers[0].staff.hasGroups();
        JobRecord rival = choice(center, each -> !skills || lines.displacedBy(each, center) != null, 1);
        JobRecord displaced = rival == null ? null : lines.displacedBy(rival, center);
        if (rival == null || displaced == null) {
            return false;
        }
        ServerRecord server = state.servers[displaced.server];
        interrupt(server, center);
        serve(server, rival, center);
        return true;
    }

    /** Where jobs share the servers, none has one of its own, and as many servers work as there are jobs. */
    private void share(CenterState center) {
        boolean differ = remembers(center.servers[0].staff);
        while (center.working > center.serving.size) {
            tied.clear();
            for (int i = 0; i < center.servers.length && (differ || tied.isEmpty()); i++) {
                if (center.servers[i].activity == Activity.SERVING) {
                    tied.add(center.servers[i]);
                }
            }
            change(anyOfTied(), Activity.IDLE, 0);
        }
        int end = center.servers.length;
        while (center.working < center.serving.size && !center.idle.isEmpty()) {
            if (leastPreparation(center, 0, end, 0) == 0) {
                change(bestFor(center, 0, end, 0), Activity.SERVING, 0);
            } else if (center.working
                            + Arrays.stream(center.servers)
                                    .filter(each -> each.activity == Activity.SETTING_UP)
                                    .count()
                    < center.serving.size) {
                change(bestFor(center, 0, end, 0), Activity.SETTING_UP, 0);
            } else {
                break;
            }
        }
    }

    /** Serves the next job of this visit, or goes on round. A server whose round takes no time waits where it is. */
    private void poll(ServerRecord server, CenterState center) {
        int limit = server.staff.visitLimit();
        for (int passed = 0; server.activity == Activity.IDLE && passed <= layout.classes; passed++) {
            JobRecord job = NetworkTables.hasFrontLine(center.node) ? jobs.first(center.firstLine.id) : null;
            if (job == null && server.lastClass != NONE && (limit == Staff.EXHAUSTIVE || server.served < limit)) {
                job = jobs.first(layout.line(center, server.lastClass));
                server.served += job != null && limit > 0 ? 1 : 0;
            }
            if (job != null) {
                serve(server, job, center);
            } else if (passed < layout.classes) {
                int next = (server.lastClass + 1) % layout.classes;
                if (server.staff.changeover(next) != null && layout.network.reaches(center.node.index(), next)) {
                    change(server, Activity.CHANGING_OVER, next);
                } else {
                    reachLine(server, center, next);
                }
            }
        }
    }

    private void reachLine(ServerRecord server, CenterState center, int jobClass) {
        server.lastClass = jobClass;
        server.served = 0;
        JobList line = jobs.list(layout.line(center, jobClass));
        while (server.staff.visitLimit() == Staff.GATED && line.size > 0) {
            jobs.append(center.firstLine, jobs.removeFirst(line));
        }
    }

    private void serve(ServerRecord server, JobRecord job, CenterState center) {
        server.lastClass = server.staff.hasChangeovers() ? job.jobClass : server.lastClass;
        change(server, Activity.SERVING, job.jobClass);
        seat(job, server, center);
    }

    private void seat(JobRecord job, ServerRecord server, CenterState center) {
        jobs.remove(job);
        jobs.append(center.serving, job);
        job.server = server.id;
        server.jobs++;
        if (center.node.servesInBulk()) {
            driver.bulkChanged(job, 1);
        } else {
            driver.slowed(job, 1 / server.speed());
            driver.started(job);
        }
    }

    private ServerRecord release(JobRecord job) {
        ServerRecord server = state.servers[job.server];
        if (server.queue.servesInBulk()) {
            driver.bulkChanged(job, -1);
        }
        job.server = NONE;
        server.jobs--;
        return server;
    }

    /** Sends the jobs that a server serves back to the head of the line. */
    private void interrupt(ServerRecord server, CenterState center) {
        for (JobRecord job = jobs.last(center.serving.id); job != null && server.jobs > 0; ) {
            JobRecord before = jobs.previous(job);
            if (job.server == server.id) {
                if (!center.node.servesInBulk()) {
                    driver.preempted(job);
                    driver.slowed(job, server.speed());
                }
                release(job);
                jobs.remove(job);
                lines.putBack(job, center);
            }
            job = before;
        }
    }

    private void change(ServerRecord server, Activity activity, int jobClass) {
        CenterState center = state.replicaOf(server);
        driver.activityChanged(server, -1);
        center.count(server, -1);
        server.activity = activity;
        server.jobClass = jobClass;
        center.count(server, 1);
        driver.activityChanged(server, 1);
    }
}
