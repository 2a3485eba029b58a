package queuewright.solve.approximate.possession;

import java.util.List;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.Behaviour;

/**
 * Each disk is a queue whose service is elongated by contention for the channel, as in Wilhelm's model. A request finds
 * the channel taken with the chance that the other disks use it while its own does not, and tries again a transfer
 * later.  With that chance ρ and the transfer time T, one channel adds T ρ / (1 − ρ). The retry formula is ours.
 */
public final class ElongatedService extends LayeredMethod {
    /** Keeps the delay finite while the iteration passes through throughputs that overload the channel. */
    private static final double MOST_LOAD = 0.999;

    public ElongatedService() {
        super("elongated-service", "Elongated service", Behaviour.SIMULTANEOUS_POSSESSION, false);
    }

    @Override
    protected List<Obstacle> obstaclesIn(Holdings holdings) {
        return new Calls(holdings).twoLayerObstacles();
    }

    @Override
    double delay(ArrivalInstantJobs crowd, Call call) {
        if (call.isFree()) {
            return 0;
        }
        int paths = crowd.calls.servers.get(call.server()).servers();
        double flow = 0;
        double others = 0;
        double own = 0;
        for (Call other : crowd.calls.at(call.server())) {
            double share = Contention.othersShare(call, other);
            double rate = crowd.flow(other, call.chain());
            flow += share * rate;
            others += share * rate * crowd.times[other.index()];
            own += (1 - share) * rate * crowd.times[other.index()];
        }
        double load = others < MOST_LOAD * (paths - own) ? others / (paths - own) : MOST_LOAD;
        return others == 0 ? 0 : Math.pow(load, paths) / (paths * (1 - load)) * others / flow;
    }
}
