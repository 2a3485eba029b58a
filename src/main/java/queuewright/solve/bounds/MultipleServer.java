package queuewright.solve.bounds;

import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/** The limit of Mecklenburg's multiple server: a queue whose servers each have their own line. */
public final class MultipleServer {
    /** Beyond this, the limit of replicas with several servers takes long to find. */
    private static final int MOST_POOLED_JOBS = 10_000;

    private MultipleServer() {}

    /**
     * The utilization limit of every such queue that only closed jobs visit. K jobs keep at most K / (K + r − 1) of r
     * lines busy (his Corollary 4.2.1), so the queue can be the bottleneck while its servers look idle.
     */
    public static Map<MeasureKey, Double> utilizationLimits(Network network) {
        Map<MeasureKey, Double> limits = new LinkedHashMap<>();
        for (CompiledNode center : network.centers()) {
            boolean atRandom = center.replicas() > 1
                    && center.staff() == null
                    && !network.givesUp(center)
                    && !network.has(Feature.ORPHANS)
                    && center.balancing().equals(CompiledNode.Balancing.RANDOM);
            double jobs = atRandom ? MaximumRate.mostJobs(network, center) : 0;
            if (jobs > 0 && Double.isFinite(jobs) && !(center.isReplicatedPool() && jobs > MOST_POOLED_JOBS)) {
                limits.put(MeasureKey.center(center.name(), Measure.UTILIZATION_LIMIT), center.busyAt(jobs));
            }
        }
        return limits;
    }
}
