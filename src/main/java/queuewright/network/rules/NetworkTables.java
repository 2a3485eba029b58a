package queuewright.network.rules;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.NodeType;
import queuewright.model.WaitingOrder;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Inflow;
import queuewright.network.Network;

/** A network as flat tables, and the numbering of the lists in which its jobs stand. It is shared between runs. */
public final class NetworkTables {
    /** The list of jobs that are between two nodes, at an instant that is not over. */
    public static final int MOVING = 0;

    /** The list with a record for each fork whose copies are not all gone. */
    public static final int FAMILIES = 1;

    private static final int FIRST_SERVING = 2;

    public final Network network;
    final int classes;
    final CompiledNode[] nodes;
    public final CompiledResource[] resources;
    final Inflow[] inflows;

    /** The inflows whose sources stall. */
    final int[] stalling;
    /** By node and class. */
    final RouteTable[] exits;
    /** The resources that cover each node, in order. Equal sets are the same array. */
    public final int[][] resourcesAt;
    /** By class: 0 for the highest priority. */
    final int[] rank;
    /** Resources that share a center form a group, whose held jobs are released in one order. */
    final int[][] groups;

    final int[] groupOf;

    /** By resource. */
    final boolean[] limitsClasses;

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
        firstLine = new int[nodes.length + 1];
        firstLine[0] = FIRST_SERVING + nodes.length;
        for (CompiledNode node : nodes) {
            int levels = node.type() != NodeType.QUEUE
                    ? 0
                    : node.discipline().usesPriorities() ? priorities.size() : node.lines();
            firstLine[node.index() + 1] = firstLine[node.index()] + levels;
        }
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

    /** The jobs in service at a center. */
    public int serving(int center) {
        return FIRST_SERVING + center;
    }

    /** A queue's lines run from here to the next node's first: one for each priority that counts, the highest first, or its separate lines. */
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

    int line(int center, int jobClass) {
        return firstLine[center] + (firstLine[center + 1] - firstLine[center] > 1 ? rank[jobClass] : 0);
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
