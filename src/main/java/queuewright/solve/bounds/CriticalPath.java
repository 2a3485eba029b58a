package queuewright.solve.bounds;

import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.RouteBranch;

/**
 * The least mean response time of a class that forks. A job is no quicker than any one of its copies, so the time to
 * go from a fork is that of its slowest branch. The iteration rises from zero, so it is a bound wherever it stops.
 */
final class CriticalPath {
    private static final int MOST_STEPS = 2_000_000;

    private CriticalPath() {}

    /** {@code time} gives the least mean time of one visit, by node. */
    static double of(Network network, Chain chain, double[] time) {
        int r = chain.classes()[0];
        int start = chain.isOpen() ? network.classes().get(r).start() : chain.reference();
        double[] toGo = new double[time.length];
        boolean rising = true;
        for (int steps = 0; rising && steps < MOST_STEPS; steps += time.length) {
            rising = false;
            for (int k = time.length - 1; k >= 0; k--) {
                boolean forks = network.node(k).type() == NodeType.FORK;
                double onward = 0;
                for (RouteBranch branch : network.route(k, r).branches()) {
                    double rest = branch.to() == start ? 0 : toGo[branch.to()];
                    onward = forks ? Math.max(onward, rest) : onward + branch.probability() * rest;
                }
                if (network.reaches(k, r) && time[k] + onward > toGo[k]) {
                    toGo[k] = time[k] + onward;
                    rising = true;
                }
            }
        }
        return toGo[start];
    }
}
