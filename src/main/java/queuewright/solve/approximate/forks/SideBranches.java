package queuewright.solve.approximate.forks;

import java.util.BitSet;
import java.util.List;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.stability.Saturation;

/**
 * Heidelberger and Trivedi's treatment of tasks that nobody waits for: they are open classes, whose arrival rates are
 * iterated until they equal the throughput of the closed jobs that spawn them.  Agrawal's Metamodeling (section 1.2)
 * outlines it, and the details are ours.
 */
final class SideBranches {
    /** The rates tried are kept below this part of what a center can take. */
    private static final double MOST_LOAD = 0.9999;

    /** Solves the network when the open strands of each chain follow so many cycles per unit of time. */
    interface Solution {
        TaskMeans at(double[] rates) throws Refusal;
    }

    private final Strands strands;
    private final BitSet spawning = new BitSet();

    private int tightest;

    SideBranches(Strands strands) {
        this.strands = strands;
        strands.all.stream()
                .filter(strand -> !strand.closed && !strand.chain.isOpen())
                .forEach(strand -> spawning.set(strand.chain.index()));
    }

    boolean exist() {
        return !spawning.isEmpty();
    }

    /** The arrival rates, and for the closed chains a rate too low to matter. */
    double[] firstRates() {
        double work = Vectors.sum(strands.contentionFreeStays());
        return Vectors.of(strands.network.chains(), chain -> chain.isOpen() ? chain.arrivalRate() : 1e-12 / work);
    }

    TaskMeans solve(String method, Work work, Solution solution) throws Refusal {
        double[] rates = firstRates();
        if (!exist()) {
            return solution.at(rates);
        }
        TaskMeans[] last = new TaskMeans[1];
        Convergence convergence = new Iteration(method, "rates of the side branches", 1e-7, 2000)
                .naming(c -> strands.network.chain(c).name())
                .settle(rates, work.progress(), tried -> {
                    last[0] = solution.at(tried);
                    double[] next = tried.clone();
                    double scale = Math.min(1, saturationFactor(last[0].throughput()));
                    spawning.stream().forEach(c -> next[c] = scale * last[0].throughput()[c]);
                    return next;
                });
        TaskMeans means = last[0];
        if (saturationFactor(means.throughput()) < 1) {
            CompiledNode center = strands.network.centers().get(tightest);
            throw Refusal.unstable(new Obstacle(
                            center.element(), "The jobs spawn tasks faster than " + center.name() + " can serve them."))
                    .inSimplerNetwork(method);
        }
        return means.after("The side branches took " + convergence + ".");
    }

    /** The multiple of these throughputs at which the tasks would fill the tightest center. */
    private double saturationFactor(double[] throughput) {
        double[] fixed = new double[strands.network.centers().size()];
        double[] spawned = new double[fixed.length];
        for (Strand strand : strands.all) {
            for (Strand.Visit visit : strand.closed ? List.<Strand.Visit>of() : strand.visits) {
                (strand.chain.isOpen() ? fixed : spawned)[visit.center()] +=
                        throughput[strand.chain.index()] * visit.load().demand();
            }
        }
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < fixed.length; k++) {
            double multiple = MOST_LOAD
                    * (Saturation.limitingRate(strands.network.centers().get(k)) - fixed[k])
                    / spawned[k];
            if (multiple < least) {
                least = multiple;
                tightest = k;
            }
        }
        return least;
    }
}
