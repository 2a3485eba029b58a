package queuewright.network;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The stations, and the route out of each for each class. */
public record Topology(List<CompiledNode> stations, Route[][] routes, Map<SplitFinder.Place, Split> splits) {

    public Topology(List<CompiledNode> stations, Route[][] routes) {
        this(List.copyOf(stations), routes, SplitFinder.of(stations, routes));
    }

    public Split split(int fork, int jobClass) {
        return Objects.requireNonNull(splits.get(new SplitFinder.Place(fork, jobClass)));
    }

    public Route route(int station, int jobClass) {
        return routes[station][jobClass];
    }
}
