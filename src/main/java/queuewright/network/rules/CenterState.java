package queuewright.network.rules;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;

/** The servers and lists of a node, or of one of its replicas, in one state: what a job that enters or leaves has to look at. */
final class CenterState {
    final CompiledNode node;
    final JobList serving;

    /** If not, a job in service only names that list, which stays empty. */
    final boolean listsServing;

    /** Without priorities, the only line. It means nothing at a delay. */
    final JobList firstLine;

    /** If it starts its jobs in the order of their arrival, how many it serves at once; else 0. */
    int inOrder;

    /** Its servers that are off duty by the timetable. */
    int absent;

    /** Whether the node has replicas or a staff. If not, only {@link #occupied} is kept of the counts below. */
    final boolean general;

    /** Those of the node, this among them. */
    final CenterState[] replicas;

    /** Null unless the replicas are compared. They share it. */
    final @Nullable ReplicaOrder order;

    /** Empty without a staff. They are in the order of their groups. */
    final ServerRecord[] servers;

    /** The places in {@link #servers} of those that are idle. */
    final BitSet idle = new BitSet(0);

    /** Without a staff, the jobs that have a server, whether in service or finished; at a source that stalls, those that it still has. */
    int occupied;

    int present;

    /** The servers that serve. */
    int working;

    /** In the first replica: the one that round robin takes next. */
    int turn;

    private CenterState(State state, CompiledNode node, CenterState[] replicas, int replica, boolean listsAll) {
        NetworkTables layout = state.layout;
        this.node = node;
        this.replicas = replicas;
        general = replicas.length > 1 || node.staff() != null;
        listsServing = listsAll
                || general
                || node.discipline().preempts()
                || (node.discipline().shares() && node.discipline() != Discipline.PS)
                || !node.speed().isConstant()
                || layout.network.has(Feature.ROUTING_BY_WORK)
                || (node.discipline().shares() && layout.network.has(Feature.OVER_TIME));
        int k = node.index();
        serving = state.jobs.list(layout.serving(k) + replica);
        firstLine = layout.lines(k) > 0 ? state.jobs.list(layout.firstLine(k) + replica * layout.lines(k)) : serving;
        inOrder = !State.holdsServers(node)
                ? CompiledNode.UNLIMITED
                : node.discipline() == Discipline.FCFS ? node.servers() : 0;
        order = replica > 0
                ? replicas[0].order
                : node.balancing().rule().compares() ? new ReplicaOrder(replicas.length) : null;
        int first = layout.firstServer(k) + (node.staff() == null ? 0 : replica * node.servers());
        servers = Arrays.copyOfRange(state.servers, first, first + (node.staff() == null ? 0 : node.servers()));
        idle.set(0, servers.length);
    }

    /** The node's first replica. */
    static CenterState of(State state, CompiledNode node, boolean listsAll) {
        CenterState[] replicas = new CenterState[node.replicas()];
        for (int replica = 0; replica < replicas.length; replica++) {
            replicas[replica] = new CenterState(state, node, replicas, replica, listsAll);
        }
        return replicas[0];
    }

    boolean hasStaff() {
        return servers.length > 0;
    }

    /** A job comes to this replica (+1) or leaves it (−1). */
    void count(int replica, int change) {
        if (order != null) {
            order.move(replica, present, change);
        }
        present += change;
    }

    /** Adds a server's activity to the counts (+1), or takes it out (−1). */
    void count(ServerRecord server, int change) {
        working += server.activity == ServerRecord.Activity.SERVING ? change : 0;
        if (server.activity == ServerRecord.Activity.IDLE) {
            idle.set(server.id - servers[0].id, change > 0);
        }
    }

    /** For the first replica, which does it for all. */
    void copyFrom(CenterState other) {
        occupied = other.occupied;
        for (int i = 0; general && i < replicas.length; i++) {
            replicas[i].occupied = other.replicas[i].occupied;
            replicas[i].present = other.replicas[i].present;
            replicas[i].working = other.replicas[i].working;
            replicas[i].idle.clear();
            replicas[i].idle.or(other.replicas[i].idle);
        }
        turn = other.turn;
        if (order != null && other.order != null) {
            order.copyFrom(other.order);
        }
    }

    /** Likewise. The servers are then in no count. */
    void clear() {
        for (CenterState each : replicas) {
            each.occupied = 0;
            each.present = 0;
            each.working = 0;
            each.idle.clear();
        }
        turn = 0;
        if (order != null) {
            order.clear();
        }
    }

    /** Those on duty. More may be busy, as they finish their jobs. */
    int servers() {
        return node.servers() - absent;
    }
}
