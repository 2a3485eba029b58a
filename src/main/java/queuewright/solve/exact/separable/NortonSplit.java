package queuewright.solve.exact.separable;

import java.util.Arrays;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.Throughputs;

/**
 * How the full population divides between one center and the rest of the network. By Norton's theorem the rest acts as
 * one server with its throughputs as rates, and the flows between the two balance chain by chain.
 */
final class NortonSplit {
    private final Throughputs rest;
    private final ProductFormCenter center;
    private final PopulationLattice lattice;
    /** By the population of the rest. */
    private final double[] probabilities;

    NortonSplit(Throughputs rest, ProductFormCenter center, Meter meter) {
        this.rest = rest;
        this.center = center;
        lattice = rest.lattice;
        probabilities = new double[lattice.size()];
        WideArray weights = new WideArray(lattice.size());
        Wide weight = new Wide();
        Wide sum = new Wide();
        int total = lattice.total();
        PopulationLattice.Cursor at = lattice.start();
        do {
            weigh(at, total - at.total, weights, weight);
            weights.set(at.index, weight);
            sum.add(weight);
            meter.spend(steps(lattice.chains()));
        } while (at.next());
        for (int i = 0; i < probabilities.length; i++) {
            probabilities[i] = weight.set(weights, i).over(sum);
        }
    }

    /** The cost of one population. */
    static long steps(int chains) {
        return 40 + 10L * chains;
    }

    /** The chance of each population of the rest. */
    double[] probabilities() {
        return probabilities;
    }

    /** Fills in the means of the center, number {@code k}, and the network's throughputs. */
    void fill(int k, ClosedSolution into) {
        int[] here = new int[lattice.chains()];
        int total = lattice.total();
        Arrays.fill(into.throughput, 0);
        PopulationLattice.Cursor at = lattice.start();
        do {
            double chance = probabilities[at.index];
            if (chance > 0) {
                int count = total - at.total;
                for (int r = 0; r < here.length; r++) {
                    here[r] = lattice.population(r) - at.jobs[r];
                    if (center.demand()[r] == 0) {
                        into.throughput[r] += chance * rest.at(at.index, r);
                    } else if (here[r] > 0) {
                        into.throughput[r] += chance * here[r] / (center.demand()[r] * center.stretch(count - 1));
                    }
                }
                into.addState(k, center, here, count, chance);
            }
        } while (at.next());
    }

    private void weigh(PopulationLattice.Cursor at, int here, WideArray weights, Wide weight) {
        int mover = -1;
        boolean possible = at.isWithin(rest.served);
        for (int r = 0; r < at.jobs.length; r++) {
            if (center.demand()[r] == 0) {
                possible &= at.jobs[r] == lattice.population(r);
            } else if (at.jobs[r] > 0) {
                mover = r;
            }
        }
        if (!possible || mover < 0) {
            weight.set(possible ? 1 : 0);
        } else {
            double leaving =
                    (lattice.population(mover) - at.jobs[mover] + 1) / (center.demand()[mover] * center.stretch(here));
            weight.set(weights, at.index - lattice.stride(mover)).times(leaving).times(1 / rest.at(at.index, mover));
        }
    }
}
