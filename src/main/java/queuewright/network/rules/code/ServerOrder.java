package queuewright.network.rules.code;

import java.util.Arrays;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import queuewright.model.Routing;
import queuewright.network.CompiledNode;
import queuewright.network.Staff;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;

/**
 * Numbers a queue's replicas, and the servers of each group, by what they hold and do, so that states which differ only
 * in which is which are one. A job's <em>seat</em> is one number for its replica and its server.
 */
final class ServerOrder {
    private final NetworkTables layout;
    private final CompiledNode[] queues;

    /** By list: the list that is written in its place. */
    private final int[] source;

    /** By a replica's list of jobs in service: its hash, and the number that it is written with. */
    private final long[] replicaHashes;

    private final int[] replicaNumbers;

    /** By a server's id: its hash, the server that is written in its place, and its own number in its replica. */
    private final long[] serverHashes;

    private final int[] serverSource;
    private final int[] serverNumbers;
    private final int[] sorted;

    ServerOrder(NetworkTables layout) {
        this.layout = layout;
        queues = Arrays.stream(layout.nodes).filter(each -> seatsAt(each) > 1).toArray(CompiledNode[]::new);
        source = IntStream.range(0, layout.listCount()).toArray();
        replicaHashes = new long[layout.firstLine(0)];
        replicaNumbers = new int[replicaHashes.length];
        serverHashes = new long[layout.firstServer(layout.nodes.length)];
        serverSource = new int[serverHashes.length];
        serverNumbers = new int[serverHashes.length];
        sorted = new int[Math.max(replicaHashes.length, serverHashes.length)];
    }

    static int seatsAt(CompiledNode node) {
        return node.replicas() * (1 + records(node));
    }

    /** The servers of one replica that have a record. */
    private static int records(CompiledNode node) {
        return node.staff() == null ? 0 : node.servers();
    }

    int writtenAs(int list) {
        return source[list];
    }

    int serverWrittenAs(int server) {
        return serverSource[server];
    }

    int seatOf(JobRecord job) {
        return queues.length == 0 || !job.isAtCenter()
                ? 0
                : replicaNumbers[layout.serving(job.node) + job.replica] * (1 + records(layout.nodes[job.node]))
                        + (job.server == State.NONE ? 0 : 1 + serverNumbers[job.server]);
    }

    /** For a job that has its node. */
    void seat(JobRecord job, int seat) {
        int records = records(layout.nodes[job.node]);
        job.replica = seat / (1 + records);
        int number = seat % (1 + records) - 1;
        job.server = number < 0 ? State.NONE : layout.firstServer(job.node) + job.replica * records + number;
    }

    /** {@code signature} tells what a job is, apart from its seat. */
    void number(State state, boolean[] unordered, ToLongFunction<JobRecord> signature) {
        if (queues.length == 0) {
            return;
        }
        Arrays.fill(replicaHashes, 0);
        for (ServerRecord server : state.servers) {
            serverHashes[server.id] = FamilyOrder.mix(
                    FamilyOrder.mix(StateCodec.doing(server, layout.classes), server.served),
                    FamilyOrder.mix(server.mark, server.wear));
        }
        for (int list = NetworkTables.MOVING; list < source.length; list++) {
            int place = 0;
            for (JobRecord job = list == NetworkTables.FAMILIES ? null : state.jobs.first(list);
                    job != null;
                    job = state.jobs.next(job)) {
                if (job.isAtCenter()) {
                    long hash = FamilyOrder.mix(
                            FamilyOrder.mix(signature.applyAsLong(job), kindOf(list, job)),
                            unordered[list] ? 0 : ++place);
                    replicaHashes[layout.serving(job.node) + job.replica] += hash;
                    if (job.server != State.NONE) {
                        serverHashes[job.server] += hash;
                    }
                }
            }
        }
        for (ServerRecord server : state.servers) {
            replicaHashes[layout.serving(server.queue.index()) + server.replica] +=
                    FamilyOrder.mix(serverHashes[server.id], server.group);
        }
        for (CompiledNode queue : queues) {
            numberReplicas(state, queue);
            for (int replica = 0; replica < queue.replicas() && queue.staff() != null; replica++) {
                numberServers(queue, queue.staff(), replica);
            }
        }
    }

    /** The same number for the like lists of all replicas. */
    private int kindOf(int list, JobRecord job) {
        boolean own = list > NetworkTables.BACKING_OFF && list < layout.firstWaiting(0);
        return !own ? list : list - job.replica * (list < layout.firstLine(0) ? 1 : layout.lines(job.node));
    }

    /** Under round robin they keep their order, and the next one comes first. */
    private void numberReplicas(State state, CompiledNode queue) {
        int k = queue.index();
        int first = layout.serving(k);
        if (queue.balancing().rule() == Routing.ROUND_ROBIN) {
            for (int i = 0; i < queue.replicas(); i++) {
                sorted[i] = first + (i + state.nextReplica(k)) % queue.replicas();
            }
        } else {
            sort(first, queue.replicas(), replicaHashes);
        }
        int lines = layout.lines(k);
        for (int i = 0; i < queue.replicas(); i++) {
            source[first + i] = sorted[i];
            replicaNumbers[sorted[i]] = i;
            for (int line = 0; line < lines; line++) {
                source[layout.firstLine(k) + i * lines + line] =
                        layout.firstLine(k) + (sorted[i] - first) * lines + line;
            }
        }
    }

    private void numberServers(CompiledNode queue, Staff staff, int replica) {
        int first = layout.firstServer(queue.index());
        int written = first + replicaNumbers[layout.serving(queue.index()) + replica] * queue.servers();
        int number = 0;
        for (Staff.Group group : staff.groups()) {
            sort(first + replica * queue.servers() + number, group.count(), serverHashes);
            for (int i = 0; i < group.count(); i++) {
                serverSource[written + number] = sorted[i];
                serverNumbers[sorted[i]] = number++;
            }
        }
    }

    /** Puts so many numbers from the first on into {@link #sorted}, by their hashes. */
    private void sort(int first, int count, long[] hashes) {
        for (int i = 0; i < count; i++) {
            int place = i;
            for (; place > 0 && hashes[sorted[place - 1]] > hashes[first + i]; place--) {
                sorted[place] = sorted[place - 1];
            }
            sorted[place] = first + i;
        }
    }
}
