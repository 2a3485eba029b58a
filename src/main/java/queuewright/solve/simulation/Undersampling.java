package queuewright.solve.simulation;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import queuewright.network.Arrivals;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.Station;
import queuewright.network.Time;
import queuewright.solve.Saturation;

/**
 * Finds the times that a run has drawn too seldom. A rare, long time leaves no trace in the variance until it has
 * occurred, so the run looks precise; but the model says that it is there.
 */
record Undersampling(Network network, Counters counters, double[] counts) {
    /** A time is drawn at least this many times 1 + cv², which shows its rare part some tens of times. */
    private static final double DRAWS = 50;

    /** A smaller part of a class's demand, and of its second moment, may go unseen. */
    private static final double NOTABLE = 0.002;

    /** In words for a warning: "the service time at Disk". */
    List<String> times() {
        Set<String> names = new LinkedHashSet<>();
        for (Chain chain : network.chains()) {
            double mean = weighted(chain, Time::mean);
            double square = weighted(chain, Time::secondMoment);
            for (int r : chain.hasJobs() ? chain.classes() : new int[0]) {
                for (Station center : network.centers()) {
                    Time time = center.time(r);
                    double visits = network.visits(center.index(), r);
                    if ((visits * time.mean() > NOTABLE * mean || visits * time.secondMoment() > NOTABLE * square)
                            && isSeldom(center, r)) {
                        names.add("the service time at " + center.name());
                    }
                }
                Arrivals arrivals = network.classes().get(r).arrivals();
                int totals = counters.chain(chain.index());
                if (arrivals != null
                        && counts[totals + Counters.COMPLETED] + counts[totals + Counters.DROPPED]
                                < needed(arrivals.gap())) {
                    names.add("the arrivals of " + chain.name());
                }
            }
        }
        return List.copyOf(names);
    }

    /** Where the state decides the route, a center may rightly get few visits or none. */
    private boolean isSeldom(Station center, int jobClass) {
        Time time = center.time(jobClass);
        double draws = counts[counters.cell(center.index(), jobClass) + Counters.DEPARTURES];
        return draws < needed(time) && (Saturation.flowsAreKnown(network) || draws >= 2 * DRAWS);
    }

    private static double needed(Time time) {
        return DRAWS * time.secondMoment() / (time.mean() * time.mean());
    }

    private double weighted(Chain chain, ToDoubleFunction<Time> moment) {
        return network.centers().stream()
                .flatMapToDouble(center -> Arrays.stream(chain.classes())
                        .mapToDouble(r -> network.visits(center.index(), r) * moment.applyAsDouble(center.time(r))))
                .sum();
    }
}
