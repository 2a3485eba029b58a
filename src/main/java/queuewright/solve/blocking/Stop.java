package queuewright.solve.blocking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.CustomerClass;
import queuewright.network.Network;
import queuewright.network.Pool;
import queuewright.network.Station;
import queuewright.network.Time;

/**
 * One class at one center.
 *
 * @param visits per cycle of a closed chain; per unit of time for an open one
 * @param needs the steps that a job holds here of each of the limits in force
 */
record Stop(Station center, int jobClass, Chain chain, double visits, List<Integer> needs) {
    /** Those that jobs come to in the long run. */
    static List<Stop> all(Network network, List<Pool> limits) {
        List<Stop> stops = new ArrayList<>();
        for (Station center : network.centers()) {
            for (CustomerClass each : network.classesAt(center.index())) {
                Chain chain = network.chains().get(each.chain());
                double visits =
                        network.visits(center.index(), each.index()) * (chain.isOpen() ? chain.arrivalRate() : 1);
                if (visits > 0 && (chain.isOpen() || chain.population() > 0)) {
                    List<Integer> needs = limits.stream()
                            .map(pool -> pool.covers(center.index()) ? pool.demand()[each.index()] : 0)
                            .toList();
                    stops.add(new Stop(center, each.index(), chain, visits, needs));
                }
            }
        }
        return stops;
    }

    Time time() {
        return center.time(jobClass);
    }

    double load() {
        return visits * time().mean();
    }

    boolean isFree() {
        return needs.stream().allMatch(steps -> steps == 0);
    }

    /** Whether a job that moves from here to there needs more of a limit, and so may be refused. */
    boolean needsLessThan(Stop other) {
        return IntStream.range(0, needs.size()).anyMatch(p -> needs.get(p) < other.needs.get(p));
    }

    Stop withVisits(double other) {
        return new Stop(center, jobClass, chain, other, needs);
    }
}
