package queuewright.network.rules.code;

import java.util.Arrays;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.model.Routing;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;

/**
 * Writes a state as a short string of bytes without the jobs' identities, and reads it back. States that differ only
 * in identities, or in an order that no rule looks at, get the same bytes.
 */
public final class StateCodec {
    private static final int NONE = State.NONE;

    private static final ServerRecord.Activity[] ACTIVITIES = ServerRecord.Activity.values();
    private static final ServerRecord.Readiness[] READINESSES = ServerRecord.Readiness.values();

    private final NetworkTables layout;
    /** By list: whether the order of its jobs is without effect. */
    private final boolean[] unordered;
    /** By list: the center or resource that it belongs to. */
    private final int[] owner;

    private final int[] turning;
    private final FamilyOrder families = new FamilyOrder();
    private final ServerOrder seats;
    private final int mostSeats;
    private final AttemptCodes attempts;
    private final long attemptCodes;
    private final ToLongFunction<JobRecord> unseated;
    private long[] signatures = new long[16];
    private int[] familyRecords = new int[4];

    public StateCodec(NetworkTables layout) {
        this.layout = layout;
        seats = new ServerOrder(layout);
        mostSeats =
                Arrays.stream(layout.nodes).mapToInt(ServerOrder::seatsAt).max().orElse(1);
        attempts = new AttemptCodes(layout.network);
        attemptCodes = (long) attempts.count();
        unseated = job -> signature(job, 0);
        unordered = new boolean[layout.listCount()];
        unordered[NetworkTables.BACKING_OFF] = true;
        owner = new int[layout.listCount()];
        for (CompiledNode node : layout.nodes) {
            int k = node.index();
            // The jobs of a bulk move on, or go back, in their order.
            boolean ordered = node.discipline().preempts() || node.servesInBulk();
            Arrays.fill(owner, layout.serving(k), layout.serving(k + 1), k);
            Arrays.fill(unordered, layout.serving(k), layout.serving(k + 1), !ordered);
            Arrays.fill(owner, layout.firstLine(k), layout.firstLine(k + 1), k);
            for (int line = layout.firstLine(k); line < layout.firstLine(k + 1); line++) {
                boolean front = NetworkTables.hasFrontLine(node) && (line - layout.firstLine(k)) % layout.lines(k) == 0;
                unordered[line] = node.discipline() == Discipline.SIRO && !front;
            }
        }
        for (CompiledResource resource : layout.resources) {
            Arrays.fill(
                    owner,
                    layout.firstWaiting(resource.index()),
                    layout.firstWaiting(resource.index() + 1),
                    resource.index());
        }
        turning = IntStream.range(0, layout.nodes.length * layout.classes)
                .filter(cell -> layout.network
                                        .route(cell / layout.classes, cell % layout.classes)
                                        .routing()
                                == Routing.ROUND_ROBIN
                        && layout.network
                                        .branches(cell / layout.classes, cell % layout.classes)
                                        .count()
                                > 1
                        && layout.network.reaches(cell / layout.classes, cell % layout.classes))
                .toArray();
    }

    /** Whether no rule looks at the order of a list's jobs. */
    public boolean isUnordered(int list) {
        return unordered[list];
    }

    /** Appends the state's code. Marks must not be negative. */
    public void write(State state, Bytes out) {
        Jobs jobs = state.jobs;
        for (int cell : turning) {
            out.put(state.turn[cell]);
        }
        for (int inflow : layout.stalling) {
            out.put(state.due[inflow]);
        }
        families.number(jobs, unordered);
        out.put(families.count());
        for (int i = 0; i < families.count(); i++) {
            JobRecord family = jobs.get(families.inOrder(i));
            JobRecord job = jobs.parentOf(family);
            out.put(family.node);
            out.put(family.jobClass);
            out.put(family.missing());
            out.put(family.joined());
            out.put(job == null ? 0 : 1 + families.numberOf(job.parent));
            if (job != null && attemptCodes > 1) {
                out.put(attempts.of(job));
                out.put(job.mark);
            }
        }
        seats.number(state, unordered, unseated);
        for (int id = 0; id < state.servers.length; id++) {
            ServerRecord server = state.servers[seats.serverWrittenAs(id)];
            out.put(doing(server, layout.classes));
            out.put(server.served);
            out.put(server.mark);
            out.put(server.wear);
        }
        for (int list = 0; list < unordered.length; list++) {
            int source = seats.writtenAs(list);
            if (list != NetworkTables.FAMILIES && jobs.size(source) > 0) {
                out.put(list + 1L);
                out.put(jobs.size(source));
                writeList(jobs, source, out);
            }
        }
        out.put(0);
    }

    /** Replaces the state by the one whose code comes next. */
    public void read(Bytes in, State state) {
        state.clear();
        for (int cell : turning) {
            state.turn[cell] = (int) in.next();
        }
        for (int inflow : layout.stalling) {
            state.due[inflow] = (int) in.next();
        }
        readFamilies(in, state);
        for (ServerRecord server : state.servers) {
            readServer(in, server);
            state.count(server);
        }
        for (int list = (int) in.next() - 1; list >= 0; list = (int) in.next() - 1) {
            for (int left = (int) in.next(); left > 0; ) {
                long signature = in.next();
                long way = isAtCenter(list) ? 0 : in.next();
                for (long run = in.next(); run > 0; run--, left--) {
                    place(state, list, signature, way);
                }
            }
        }
    }

    /** A server's activity, readiness and classes as one number. */
    static long doing(ServerRecord server, int classes) {
        long both = (server.lastClass + 1L) * classes + server.jobClass;
        return (both * READINESSES.length + server.readiness.ordinal()) * ACTIVITIES.length + server.activity.ordinal();
    }

    private void readServer(Bytes in, ServerRecord server) {
        long doing = in.next();
        server.activity = ACTIVITIES[(int) (doing % ACTIVITIES.length)];
        doing /= ACTIVITIES.length;
        server.readiness = READINESSES[(int) (doing % READINESSES.length)];
        doing /= READINESSES.length;
        server.jobClass = (int) (doing % layout.classes);
        server.lastClass = (int) (doing / layout.classes) - 1;
        server.served = (int) in.next();
        server.mark = (int) in.next();
        server.wear = (int) in.next();
    }

    private boolean isAtCenter(int list) {
        return list > NetworkTables.BACKING_OFF && list < layout.firstWaiting(0);
    }

    /** Equal neighbours are written once, with their number. */
    private void writeList(Jobs jobs, int list, Bytes out) {
        int size = jobs.size(list);
        if (signatures.length < 2 * size) {
            signatures = new long[4 * size];
        }
        boolean atCenter = isAtCenter(list);
        boolean sorted = true;
        int count = 0;
        for (JobRecord job = jobs.first(list); job != null; job = jobs.next(job), count++) {
            signatures[count] = signature(job, seats.seatOf(job));
            signatures[size + count] = atCenter ? 0 : way(job);
            sorted &= count == 0 || signatures[count - 1] <= signatures[count];
        }
        if (!sorted && unordered[list]) {
            Arrays.sort(signatures, 0, size);
        } else if (!sorted
                && atCenter
                && list < layout.firstLine(0)
                && layout.nodes[owner[list]].discipline() == Discipline.PREEMPTIVE) {
            sortByRank(size);
        }
        for (int start = 0, end = 1; start < size; start = end++) {
            while (end < size
                    && signatures[end] == signatures[start]
                    && signatures[size + end] == signatures[size + start]) {
                end++;
            }
            out.put(signatures[start]);
            if (!atCenter) {
                out.put(signatures[size + start]);
            }
            out.put(end - start);
        }
    }

    /** Of jobs in service, only the order within a priority decides who is preempted. */
    private void sortByRank(int size) {
        for (int i = 1; i < size; i++) {
            long moving = signatures[i];
            int place = i;
            for (;
                    place > 0
                            && layout.rank[(int) (signatures[place - 1] % layout.classes)]
                                    > layout.rank[(int) (moving % layout.classes)];
                    place--) {
                signatures[place] = signatures[place - 1];
            }
            signatures[place] = moving;
        }
    }

    private long signature(JobRecord job, int seat) {
        long mark = (job.mark * attemptCodes + attempts.of(job)) * mostSeats + seat;
        return (mark * (families.count() + 1) + families.numberOf(job.parent)) * layout.classes + job.jobClass;
    }

    private long way(JobRecord job) {
        long ends = (job.node + 1L) * layout.nodes.length + job.target;
        return (ends * layout.classes + job.targetClass) * 4 + (job.leaving ? 2 : 0) + (job.fresh ? 1 : 0);
    }

    private void readFamilies(Bytes in, State state) {
        Jobs jobs = state.jobs;
        int count = (int) in.next();
        if (familyRecords.length <= count) {
            familyRecords = new int[2 * count];
        }
        familyRecords[0] = NONE;
        for (int number = 1; number <= count; number++) {
            JobRecord family = jobs.create(0, NONE);
            family.setCopies(0, 0, 0);
            jobs.append(NetworkTables.FAMILIES, family);
            familyRecords[number] = family.id;
        }
        for (int number = 1; number <= count; number++) {
            JobRecord family = jobs.get(familyRecords[number]);
            family.node = (int) in.next();
            family.jobClass = (int) in.next();
            family.setCopies(family.pending(), (int) in.next(), (int) in.next());
            int outer = (int) in.next() - 1;
            if (outer >= 0) {
                JobRecord job = createJob(state, family.jobClass, outer);
                job.node = family.node;
                if (attemptCodes > 1) {
                    attempts.restore(state, job, in.next());
                    job.mark = (int) in.next();
                }
                family.parent = job.id;
                state.count(job, false);
            }
        }
    }

    private JobRecord createJob(State state, int jobClass, int familyNumber) {
        if (familyNumber > 0) {
            JobRecord family = state.jobs.get(familyRecords[familyNumber]);
            family.setCopies(family.pending() + 1, family.missing(), family.joined());
        }
        return state.createJob(jobClass, familyRecords[familyNumber]);
    }

    private void place(State state, int list, long signature, long way) {
        Jobs jobs = state.jobs;
        int numbers = jobs.size(NetworkTables.FAMILIES) + 1;
        long rest = signature / layout.classes;
        JobRecord job = createJob(state, (int) (signature - rest * layout.classes), (int) (rest % numbers));
        rest /= numbers;
        attempts.restore(state, job, rest / mostSeats % attemptCodes);
        job.setMark((int) (rest / mostSeats / attemptCodes));
        jobs.append(list, job);
        if (isAtCenter(list)) {
            job.node = owner[list];
        } else {
            long ends = way / 4 / layout.classes;
            job.node = (int) (ends / layout.nodes.length) - 1;
            job.setTarget((int) (ends % layout.nodes.length), (int) (way / 4 % layout.classes));
            job.leaving = way % 4 >= 2;
            job.fresh = way % 2 == 1;
            if (list >= layout.held(0)) {
                state.blockedBy[list - layout.held(0)]++;
            } else if (list > NetworkTables.BACKING_OFF) {
                job.resource = owner[list];
                state.blockedBy[layout.groupOf[owner[list]]]++;
            }
        }
        if (rest % mostSeats > 0) {
            seats.seat(job, (int) (rest % mostSeats));
        }
        state.count(job, !isAtCenter(list) || list < layout.firstLine(0));
    }
}
