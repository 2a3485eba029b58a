package queuewright.solve.approximate.metamodel;

import java.util.List;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.numerics.Vectors;

/**
 * The visits of one class to a {@link BareCenter}.
 *
 * @param chain the index among the bare network's chains
 * @param jobClass the class in the user's network, to which {@link BareMeans#addTo} credits it; -1 if there is none
 * @param visits per cycle or arrival of the chain
 * @param time at speed 1
 */
public record Load(int chain, int jobClass, double visits, Time time, double priority) {
    /** One exponential visit, for a center that a method makes up. */
    public static Load of(int chain, double demand) {
        return new Load(chain, -1, 1, exponential(demand), 0);
    }

    /** What a class of the user's network asks of a center, as a part of the bare chain {@code chain}. */
    public static Load of(Network network, CompiledNode center, int jobClass, int chain) {
        return new Load(
                chain,
                jobClass,
                network.visits(center.index(), jobClass),
                center.time(jobClass),
                network.classes().get(jobClass).priority());
    }

    /** Several loads as one of the first's chain, with the two moments of their mixture. */
    public static Load merged(List<Load> loads) {
        if (loads.size() == 1) {
            return loads.get(0);
        }
        double visits = Vectors.sum(loads, Load::visits);
        double mean = visits == 0 ? 0 : Vectors.sum(loads, Load::demand) / visits;
        double square = Vectors.sum(loads, load -> load.visits * load.time.secondMoment()) / visits;
        Time time = mean == 0 || square <= mean * mean
                ? new Time.Constant(mean)
                : new Time.Gamma(mean, mean * mean / (square - mean * mean));
        return new Load(loads.isEmpty() ? 0 : loads.get(0).chain, -1, visits, time, 0);
    }

    public double demand() {
        return visits * time.mean();
    }

    public Load withVisits(double other) {
        return new Load(chain, jobClass, other, time, priority);
    }

    /** With an exponential time of this mean. */
    public Load withMean(double mean) {
        return new Load(chain, jobClass, visits, exponential(mean), priority);
    }

    private static Time exponential(double mean) {
        return mean == 0 ? Time.Constant.ZERO : new Time.Exponential(mean);
    }
}
