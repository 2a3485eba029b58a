package queuewright.solve.approximate.metamodel;

import java.util.ArrayList;
import java.util.List;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.exact.separable.SeparableSolver;
import queuewright.solve.measure.Means;

/** Finds where an approximation's means break a law that every network obeys. */
public final class Soundness {
    private static final double SLACK = 0.005;

    private Soundness() {}

    /** A warning for each. */
    public static List<String> faults(Network network, Means means) {
        List<String> faults = new ArrayList<>(SeparableSolver.overfull(network, means));
        for (CompiledNode center : network.centers()) {
            double jobs = Vectors.sum(means.jobs[center.index()]);
            double busy = Vectors.sum(means.utilization[center.index()]);
            if (!Double.isFinite(jobs + busy) || jobs < 0 || busy < 0) {
                faults.add("The approximation breaks down at " + center.name() + ", so its results cannot be trusted.");
            } else if (!center.isDelay() && jobs < (1 - SLACK) * busy * center.serverCount()) {
                faults.add("The approximation puts fewer jobs at " + center.name()
                        + " than it has busy servers, which cannot be.");
            }
        }
        for (Chain chain : network.chains()) {
            double found = means.chainJobs[chain.index()] + means.thinking(chain);
            if (!chain.isOpen() && !(Math.abs(found - chain.population()) <= SLACK * chain.population())) {
                faults.add("The approximation accounts for " + Numbers.rounded(found, 4) + " of the "
                        + Numbers.brief(chain.population()) + " jobs of class " + chain.name()
                        + ", so its results break Little's law.");
            }
        }
        return faults;
    }
}
