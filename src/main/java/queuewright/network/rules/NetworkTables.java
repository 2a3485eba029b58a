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
    /** The list of jobs that are between two stations, at an instant that is not over. */
    public static final int MOVING = 0;

    /** The list with a record for each fork whose copies are not all gone. */
    public static final int FAMILIES = 1;

    private static final int FIRST_SERVING = 2;

    public final Network network;
    final int classes;
    final CompiledNode[] stations;
    public final CompiledResource[] pools;
    final Inflow[] inflows;

    /** The inflows whose sources stall. */
    final int[] stalling;
    /** By station and class. */
    final RouteTable[] exits;
    /** The pools that cover each station, in order. Equal sets are the same array. */
    public final int[][] poolsAt;
    /** By class: 0 for the highest priority. */
    final int[] rank;
    /** Pools that share a center form a group, whose held jobs are released in one order. */
    final int[][] groups;

    final int[] groupOf;

    /** By pool. */
    final boolean[] limitsClasses;

    private final int[] firstLine;
    private final int[] firstWaiting;
    private final int firstHeld;

    public NetworkTables(Network network) {
        this.network = network;
        classes = network.classes().size();
        stations = network.stations().toArray(CompiledNode[]::new);
        pools = network.pools().toArray(CompiledResource[]::new);
        inflows = network.inflows().toArray(Inflow[]::new);
        stalling = IntStream.range(0, inflows.length)
                .filter(i -> network.stalls(inflows[i].source()))
                .toArray();
        poolsAt = poolsByStation();
        exits = RouteTable.of(network, poolsAt);
        limitsClasses = new boolean[pools.length];
        Arrays.stream(pools).forEach(pool -> limitsClasses[pool.index()] = pool.limitsClasses());
        List<Double> priorities = network.classes().stream()
                .map(CompiledClass::priority)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
        rank = network.classes().stream()
                .mapToInt(each -> priorities.indexOf(each.priority()))
                .toArray();
        groupOf = new int[pools.length];
        groups = groupPools();
        firstLine = new int[stations.length + 1];
        firstLine[0] = FIRST_SERVING + stations.length;
        for (CompiledNode station : stations) {
            int levels = station.type() != NodeType.QUEUE
                    ? 0
                    : station.discipline().usesPriorities() ? priorities.size() : station.lines();
            firstLine[station.index() + 1] = firstLine[station.index()] + levels;
        }
        firstWaiting = new int[pools.length + 1];
        firstWaiting[0] = firstLine[stations.length];
        for (CompiledResource pool : pools) {
            firstWaiting[pool.index() + 1] =
                    firstWaiting[pool.index()] + (pool.order() == WaitingOrder.PRIORITY ? priorities.size() : 1);
        }
        firstHeld = firstWaiting[pools.length];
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

    /** A queue's lines run from here to the next station's first: one for each priority that counts, the highest first, or its separate lines. */
    public int firstLine(int station) {
        return firstLine[station];
    }

    /** Likewise the lines of jobs that wait for a pool. */
    public int firstWaiting(int pool) {
        return firstWaiting[pool];
    }

    /** The jobs held back by a group of pools, in the order blocked. These are the last lists. */
    public int held(int group) {
        return firstHeld + group;
    }

    public int rank(int jobClass) {
        return rank[jobClass];
    }

    int line(int center, int jobClass) {
        return firstLine[center] + (firstLine[center + 1] - firstLine[center] > 1 ? rank[jobClass] : 0);
    }

    int waiting(int pool, int jobClass) {
        return firstWaiting[pool] + (firstWaiting[pool + 1] - firstWaiting[pool] > 1 ? rank[jobClass] : 0);
    }

    /** The steps of a pool that a job needs at a station, which may be {@link State#NONE}. */
    public int need(int pool, int station, int jobClass) {
        if (station != State.NONE) {
            for (int covering : poolsAt[station]) {
                if (covering == pool) {
                    return pools[pool].demand()[jobClass];
                }
            }
        }
        return 0;
    }

    private int[][] poolsByStation() {
        List<List<Integer>> lists = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(stations.length)
                .toList();
        for (CompiledResource pool : pools) {
            Arrays.stream(pool.centers()).forEach(center -> lists.get(center).add(pool.index()));
        }
        Map<List<Integer>, int[]> shared = new HashMap<>();
        return lists.stream()
                .map(list -> shared.computeIfAbsent(
                        list,
                        absent -> list.stream().mapToInt(Integer::intValue).toArray()))
                .toArray(int[][]::new);
    }

    private int[][] groupPools() {
        List<int[]> found = new ArrayList<>();
        BitSet seen = new BitSet();
        for (int first = 0; first < pools.length; first = seen.nextClearBit(first)) {
            List<Integer> group = new ArrayList<>(List.of(first));
            seen.set(first);
            for (int i = 0; i < group.size(); i++) {
                groupOf[group.get(i)] = found.size();
                for (int center : pools[group.get(i)].centers()) {
                    Arrays.stream(poolsAt[center])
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
