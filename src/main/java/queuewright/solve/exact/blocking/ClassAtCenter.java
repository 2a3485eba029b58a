package queuewright.solve.exact.blocking;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.network.Time;

/**
 * One class at one center.
 *
 * @param visits per cycle of a closed chain; per unit of time for an open one
 * @param needs the steps that a job holds here of each of the limits in force
 */
record ClassAtCenter(CompiledNode center, int jobClass, Chain chain, double visits, List<Integer> needs) {
    /** Those that jobs come to in the long run. */
    static List<ClassAtCenter> all(Network network, List<CompiledResource> limits) {
        List<ClassAtCenter> stops = new ArrayList<>();
        for (CompiledNode center : network.centers()) {
            for (CompiledClass each : network.classesAt(center.index())) {
                Chain chain = network.chain(each.chain());
                double visits =
                        network.visits(center.index(), each.index()) * (chain.isOpen() ? chain.arrivalRate() : 1);
                if (visits > 0 && (chain.isOpen() || chain.population() > 0)) {
                    List<Integer> needs = limits.stream()
                            .map(resource -> resource.demandAt(center.index(), each.index()))
                            .toList();
                    stops.add(new ClassAtCenter(center, each.index(), chain, visits, needs));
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
    boolean needsLessThan(ClassAtCenter other) {
        return IntStream.range(0, needs.size()).anyMatch(p -> needs.get(p) < other.needs.get(p));
    }

    ClassAtCenter withVisits(double other) {
        return new ClassAtCenter(center, jobClass, chain, other, needs);
    }
}
