package queuewright.solve;

import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.solve.measure.Means;

/**
 * One of two states in which a model stays for very long.
 *
 * @param result the means while it lasts
 * @param probability its share of the long run; NaN if a simulation found it
 * @param meanStay how long it lasts; NaN likewise, and infinite beyond the range of numbers
 */
public record Regime(String name, Result result, double probability, double meanStay) {
    public static final String LIGHT = "light";
    public static final String CONGESTED = "congested";

    /** Why a simulation's result has nothing but its regimes. */
    public static final String UNWEIGHED =
            "The model has two regimes, and stays in either for longer than a simulation can run, so there is no one long-run result.";

    /** A regime counts, however improbable, if a stay lasts for this many {@linkplain #meanCycleTime cycles}. */
    public static final double LASTING = 1000;

    /** A path within the regime of this name, where numbers are listed flat: "regimes/light/system/jobs/throughput". */
    public static String path(String name, String within) {
        return "regimes/" + name + "/" + within;
    }

    public Regime withResult(Result other) {
        return new Regime(name, other, probability, meanStay);
    }

    /** The mean cycle time of the closed jobs and time in the network of the open ones, over all jobs. */
    public static double meanCycleTime(Network network, Means means) {
        double jobs = 0;
        double flow = 0;
        for (Chain chain : network.chains()) {
            jobs += chain.isOpen() ? means.chainJobs[chain.index()] : chain.population();
            flow += means.chainThroughput[chain.index()] + means.chainLateDrops[chain.index()];
        }
        return jobs / flow;
    }
}
