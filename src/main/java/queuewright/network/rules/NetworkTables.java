package queuewright.network.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.model.NodeType;
import queuewright.model.WaitingOrder;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.CompiledTimeout;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Staff;

/** A network as flat tables, and the numbering of the lists in which its jobs stand. It is shared between runs. */
public final class NetworkTables {
    /** The list of jobs that are between two nodes, at an instant that is not over. */
    public static final int MOVING = 0;

    /** The list with a record for each fork whose copies are not all gone. */
    public static final int FAMILIES = 1;

    /** The list of jobs that wait to try again. */
    public static final int BACKING_OFF = 2;

    public final Network network;
    public final int classes;
    public final CompiledNode[] nodes;
    public final CompiledResource[] resources;
    final Inflow[] inflows;

    /** The inflows whose sources stall. */
    public final int[] stalling;
    /** By node and class. */
    final RouteTable[] exits;
    /** The resources that cover each node, in order. Equal sets are the same array. */
    public final int[][] resourcesAt;
    /** By class: 0 for the highest priority. */
    public final int[] rank;
    /** Resources that share a center form a group, whose held jobs are released in one order. */
    final int[][] groups;

    public final int[] groupOf;

    /** By resource. */
    final boolean[] limitsClasses;

    /** By node and class. */
    final boolean[] balks;

    public final CompiledTimeout[] timeouts;

    /** By node: the timeouts that cover it, the outermost first. */
    final int[][] timeoutsAt;

    /** By node: how many of those a job can enter there. The others only go on through its fork. */
    final int[] timeoutsEntered;

    private final int[] firstServing;
    private final int[] firstServer;
    private final int[] firstLine;
    private final int[] firstWaiting;
    private final int firstHeld;

    public NetworkTables(Network network) {
        this.network = network;
        classes = network.classes().size();
        nodes = network.nodes().toArray(CompiledNode[]::new);
        resources = network.resources().toArray(CompiledResource[]::new);
        inflows = network.inflows().toArray(Inflow[]::new);
        stalling = IntStream.range(0, inflows.length)
                .filter(i -> network.stalls(inflows[i].source()))
                .toArray();
        resourcesAt = resourcesByNode();
        exits = RouteTable.of(network, resourcesAt);
        balks = new boolean[exits.length];
        for (int cell = 0; cell < balks.length; cell++) {
            balks[cell] = network.balks(nodes[cell / classes], cell % classes);
        }
        limitsClasses = new boolean[resources.length];
        Arrays.stream(resources).forEach(resource -> limitsClasses[resource.index()] = resource.limitsClasses());
        List<Double> priorities = network.classes().stream()
                .map(CompiledClass::priority)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        rank = network.classes().stream()
                .mapToInt(each -> priorities.indexOf(each.priority()))
                .toArray();
        groupOf = new int[resources.length];
        groups = groupResources();
        timeouts = network.timeouts().toArray(CompiledTimeout[]::new);
        timeoutsAt = new int[timeouts.length == 0 ? 0 : nodes.length][];
        Arrays.setAll(
                timeoutsAt,
                k -> network.timeoutsAt(k).stream()
                        .mapToInt(CompiledTimeout::index)
                        .toArray());
        timeoutsEntered =
                IntStream.range(0, timeoutsAt.length).map(this::entered).toArray();
        firstServing = numbered(BACKING_OFF + 1, CompiledNode::replicas);
        firstServer = numbered(0, node -> node.staff() == null ? 0 : node.serverCount());
        firstLine = numbered(firstServing[nodes.length], node -> node.replicas() * linesOf(node, priorities.size()));
        firstWaiting = new int[resources.length + 1];
        firstWaiting[0] = firstLine[nodes.length];
        for (CompiledResource resource : resources) {
            firstWaiting[resource.index() + 1] = firstWaiting[resource.index()]
                    + (resource.order() == WaitingOrder.PRIORITY ? priorities.size() : 1);
        }
        firstHeld = firstWaiting[resources.length];
    }

    public Network network() {
        return network;
    }

    public int listCount() {
        return firstHeld + groups.length;
    }

    /** The jobs in service at a center. Those at its further replicas follow, up to the next node's list. */
    public int serving(int center) {
        return firstServing[center];
    }

    /** The ids of a staff's servers run from here to the next node's first, replica by replica. */
    public int firstServer(int node) {
        return firstServer[node];
    }

    /** The lines of each of a node's replicas. */
    public int lines(int node) {
        return (firstLine[node + 1] - firstLine[node]) / nodes[node].replicas();
    }

    /** A queue's lines run from here to the next node's first, replica by replica. Each may have one for the jobs that go before all others,
     * and has one for each priority that counts, the highest first, or under polling for each class. */
    public int firstLine(int node) {
        return firstLine[node];
    }

    /** Likewise the lines of jobs that wait for a resource. */
    public int firstWaiting(int resource) {
        return firstWaiting[resource];
    }

    /** The jobs held back by a group of resources, in the order blocked. These are the last lists. */
    public int held(int group) {
        return firstHeld + group;
    }

    /** The line of a class at a replica. */
    int line(CenterState center, int jobClass) {
        Discipline discipline = center.node.discipline();
        int first = center.firstLine.id + (hasFrontLine(center.node) ? 1 : 0);
        return first + (discipline.usesPriorities() ? rank[jobClass] : discipline == Discipline.POLLING ? jobClass : 0);
    }

    /** Whether jobs that a breakdown has interrupted, or that a gate has let through, have a line of their own. */
    public static boolean hasFrontLine(CompiledNode node) {
        Staff staff = node.staff();
        return staff != null
                && (staff.visitLimit() == Staff.GATED
                        || (staff.breakdown() != null && !node.discipline().preempts()));
    }

    /** Whether a job of the class that fails goes on by a loss router, which may be −1. A closed job does only if none is lost. */
    boolean takesLoss(int router, int jobClass) {
        return router >= 0 && exits[router * classes + jobClass].takesFailed();
    }

    private int linesOf(CompiledNode node, int priorities) {
        Discipline discipline = node.discipline();
        int own = discipline.usesPriorities() ? priorities : discipline == Discipline.POLLING ? classes : 1;
        return node.type() != NodeType.QUEUE ? 0 : own + (hasFrontLine(node) ? 1 : 0);
    }

    /** By node, the first of its numbers; and last, the end. */
    private int[] numbered(int first, ToIntFunction<CompiledNode> count) {
        int[] firsts = new int[nodes.length + 1];
        firsts[0] = first;
        for (CompiledNode node : nodes) {
            firsts[node.index() + 1] = firsts[node.index()] + count.applyAsInt(node);
        }
        return firsts;
    }

    private int entered(int node) {
        int count = timeoutsAt[node].length;
        while (count > 0
                && IntStream.of(timeouts[timeoutsAt[node][count - 1]].onlyPassed())
                        .anyMatch(fork -> fork == node)) {
            count--;
        }
        return count;
    }

    int waiting(int resource, int jobClass) {
        return firstWaiting[resource] + (firstWaiting[resource + 1] - firstWaiting[resource] > 1 ? rank[jobClass] : 0);
    }

    /** The steps of a resource that a job needs at a node, which may be {@link State#NONE}. */
    public int need(int resource, int node, int jobClass) {
        if (node != State.NONE) {
            for (int covering : resourcesAt[node]) {
                if (covering == resource) {
                    return resources[resource].demand()[jobClass];
                }
            }
        }
        return 0;
    }

    private int[][] resourcesByNode() {
        List<List<Integer>> lists = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(nodes.length)
                .toList();
        for (CompiledResource resource : resources) {
            Arrays.stream(resource.centers())
                    .forEach(center -> lists.get(center).add(resource.index()));
        }
        Map<List<Integer>, int[]> shared = new HashMap<>();
        return lists.stream()
                .map(list -> shared.computeIfAbsent(
                        list,
                        absent -> list.stream().mapToInt(Integer::intValue).toArray()))
                .toArray(int[][]::new);
    }

    private int[][] groupResources() {
        List<int[]> found = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int first = 0; first < resources.length; first = seen.nextClearBit(first)) {
            List<Integer> group = new ArrayList<>(List.of(first));
            seen.set(first);
            for (int i = 0; i < group.size(); i++) {
                groupOf[group.get(i)] = found.size();
                for (int center : resources[group.get(i)].centers()) {
                    Arrays.stream(resourcesAt[center])
                            .filter(other -> !seen.get(other))
                            .forEach(other -> {
                                seen.set(other);
                                group.add(other);
                            });
                }
            }
            found.add(group.stream().mapToInt(Integer::intValue).sorted().toArray());
        }
        return found.toArray(int[][]::new);
    }
}
