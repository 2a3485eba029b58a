package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.solve.simulation.replication.Counters;

/**
 * A measure that decides how long a simulation must run, as the ratio of two counters, such as completions over time.
 *
 * @param name for a warning: "the response time of users"
 * @param needsPrecision whether the asked precision applies to it; the others need only to have settled
 */
record StoppingRatio(
        String name, ToDoubleFunction<double[]> amount, ToDoubleFunction<double[]> per, boolean needsPrecision) {
    /** Where timeouts let a smaller share of the jobs finish, their failure is the result, and the few that finish set no length. */
    private static final double HOPELESS = 0.001;

    /** Each class's throughput and response time, and the jobs at each center and in each resource's line. */
    static List<StoppingRatio> in(Network network, Counters counters, double[] total) {
        List<StoppingRatio> watched = new ArrayList<>();
        ToDoubleFunction<double[]> time = counts -> counts[Counters.TIME];
        for (Chain chain : network.chains()) {
            int dropped = counters.chain(chain.index()) + Counters.DROPPED;
            if (network.has(Feature.TIMEOUT) && counters.completions(total, chain) < HOPELESS * total[dropped]) {
                watched.add(new StoppingRatio("the losses of " + chain.name(), counts -> counts[dropped], time, true));
            } else if (counters.hasJobs(total, chain)) {
                int finishing = counters.chain(chain.index()) + Counters.FINISHING;
                watched.add(new StoppingRatio(
                        "the throughput of " + chain.name(),
                        counts -> counters.completions(counts, chain),
                        time,
                        true));
                watched.add(new StoppingRatio(
                        "the response time of " + chain.name(),
                        counts -> chain.isOpen() && network.has(Trait.LOSES_JOBS)
                                ? counts[finishing]
                                : counters.jobTime(counts, chain),
                        counts -> counters.completions(counts, chain),
                        true));
            }
        }
        for (CompiledNode center : network.centers()) {
            watched.add(new StoppingRatio(
                    "the jobs at " + center.name(),
                    counts -> counters.atCenter(counts, center.index(), Counters.JOBS),
                    time,
                    false));
        }
        for (CompiledResource resource : network.resources()) {
            watched.add(new StoppingRatio(
                    "the line for " + resource.name(),
                    counts -> counts[counters.resource(resource.index()) + Counters.WAITING],
                    time,
                    false));
        }
        return watched;
    }

    double in(double[] counts) {
        return amount.applyAsDouble(counts) / per.applyAsDouble(counts);
    }
}
