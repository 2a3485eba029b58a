package queuewright.dynamics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.network.Branch;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.Split;
import queuewright.network.Station;

/**
 * A station and a class, with the {@link Route} out of it flattened into arrays that link to the next stations, for the
 * inner loop of the rules.
 *
 * @param zone a number for the pools that cover the station and the class that uses them. A move within a zone takes
 *     and returns no units
 * @param admits the station's zone if a job from that zone needs no check to enter; else {@link #ROUTER}, {@link #SINK}
 *     or, where it may balk or the station is no center, {@link #CHECKED}
 * @param onward by branch
 * @param draws whether anything on the way out is left to chance or the state; at a fork, whether its copies vary
 * @param byFixedChances whether {@code chances} decide the branch
 * @param split null unless the station is a fork
 */
record Exits(
        int station,
        int jobClass,
        int cell,
        int zone,
        int admits,
        Exits[] onward,
        double[] chances,
        boolean draws,
        boolean byFixedChances,
        Route route,
        @Nullable Split split) {
    /** The zone of the jobs that hold nothing. */
    static final int OUTSIDE = 0;

    static final int ROUTER = -1;
    static final int SINK = -2;
    static final int CHECKED = -3;

    /** By station, then class. {@code poolsAt} gives the pools that cover each station. */
    static Exits[] of(Network network, int[][] poolsAt) {
        int classes = network.classes().size();
        Map<List<Integer>, Integer> sets = new HashMap<>();
        Exits[] all = new Exits[poolsAt.length * classes];
        for (Station station : network.stations()) {
            List<Integer> pools =
                    Arrays.stream(poolsAt[station.index()]).boxed().toList();
            int set = sets.computeIfAbsent(pools, absent -> sets.size());
            for (int r = 0; r < classes; r++) {
                all[station.index() * classes + r] =
                        of(network, station, r, pools.isEmpty() ? OUTSIDE : 1 + set * classes + r);
            }
        }
        for (Exits exits : all) {
            Branch[] branches = exits.route.branches();
            Arrays.setAll(exits.onward, i -> all[branches[i].to() * classes + branches[i].jobClass()]);
        }
        return all;
    }

    private static Exits of(Network network, Station station, int jobClass, int zone) {
        Route route = network.route(station.index(), jobClass);
        Branch[] branches = route.branches();
        Split split = station.type() == NodeType.FORK ? network.split(station.index(), jobClass) : null;
        return new Exits(
                station.index(),
                jobClass,
                station.index() * network.classes().size() + jobClass,
                zone,
                switch (station.type()) {
                    case ROUTER -> ROUTER;
                    case SINK -> SINK;
                    default -> station.isCenter() && station.balking() == null ? zone : CHECKED;
                },
                new Exits[branches.length],
                Arrays.stream(branches).mapToDouble(Branch::probability).toArray(),
                split != null
                        ? !split.isPlain()
                        : branches.length > 1
                                || route.dependsOnState()
                                || (branches.length == 1 && drawsOnArrival(network, branches[0])),
                !route.dependsOnState() && (route.routing() == Routing.PROBABILITY || branches.length == 1),
                route,
                split);
    }

    private static boolean drawsOnArrival(Network network, Branch branch) {
        Station next = network.station(branch.to());
        return next.type() == NodeType.FORK
                ? !network.split(branch.to(), branch.jobClass()).isPlain()
                : network.balks(next, branch.jobClass());
    }
}
