package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.Pool;
import queuewright.network.Station;
import queuewright.network.Trait;

/**
 * A measure that decides how long a simulation must run, as the ratio of two counters, such as completions over time.
 *
 * @param name for a warning: "the response time of users"
 * @param needsPrecision whether the asked precision applies to it; the others need only to have settled
 */
record Watched(String name, ToDoubleFunction<double[]> amount, ToDoubleFunction<double[]> per, boolean needsPrecision) {
    /** Each class's throughput and response time, and the jobs at each center and in each pool's line. */
    static List<Watched> in(Network network, Counters counters, double[] total) {
        List<Watched> watched = new ArrayList<>();
        ToDoubleFunction<double[]> time = counts -> counts[Counters.TIME];
        for (Chain chain : network.chains()) {
            if (counters.hasJobs(total, chain)) {
                int finishing = counters.chain(chain.index()) + Counters.FINISHING;
                watched.add(new Watched(
                        "the throughput of " + chain.name(),
                        counts -> counters.completions(counts, chain),
                        time,
                        true));
                watched.add(new Watched(
                        "the response time of " + chain.name(),
                        counts -> chain.isOpen() && network.has(Trait.LOSES_JOBS)
                                ? counts[finishing]
                                : counters.jobTime(counts, chain),
                        counts -> counters.completions(counts, chain),
                        true));
            }
        }
        for (Station center : network.centers()) {
            watched.add(new Watched(
                    "the jobs at " + center.name(),
                    counts -> counters.atCenter(counts, center.index(), Counters.JOBS),
                    time,
                    false));
        }
        for (Pool pool : network.pools()) {
            watched.add(new Watched(
                    "the line for " + pool.name(),
                    counts -> counts[counters.pool(pool.index()) + Counters.WAITING],
                    time,
                    false));
        }
        return watched;
    }

    double in(double[] counts) {
        return amount.applyAsDouble(counts) / per.applyAsDouble(counts);
    }
}
