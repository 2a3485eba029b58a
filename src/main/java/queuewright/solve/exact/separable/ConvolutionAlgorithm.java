package queuewright.solve.exact.separable;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Complements;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/**
 * Buzen's convolution algorithm for a {@link ClosedNetwork}. A queue k enters the normalizing constant by G_k(n) =
 * G_k−1(n) + Σ_r D_kr G_k(n − 1_r), and every mean is a quotient of two constants, as in X_r = G(N − 1_r) / G(N).
 * Source: chapter 1 of Agrawal's Metamodeling.
 */
final class ConvolutionAlgorithm {
    private final ClosedNetwork network;
    private final PopulationLattice lattice;
    private final NormalizingConstants constants;
    private final ClosedSolution solution;

    private ConvolutionAlgorithm(ClosedNetwork network, PopulationLattice lattice, Meter meter) {
        this.network = network;
        this.lattice = lattice;
        constants = new NormalizingConstants(lattice, meter);
        solution = new ClosedSolution(network);
    }

    static Effort effort(NetworkSize shape) {
        int depth = Complements.depth(shape.loadDependent());
        double linear = shape.lines() + shape.linear() * (shape.loadDependent() == 0 ? 1 : 2);
        double passes = 1 + linear + depth * shape.rates() + 4.0 * shape.loadDependent();
        return new Effort(
                passes * shape.vectors() * NormalizingConstants.steps(shape.chains()),
                shape.vectors() * WideArray.BYTES_EACH * (shape.loadDependent() == 0 ? 3 : 4 + depth),
                shape.vectors());
    }

    static ClosedSolution solve(ClosedNetwork network, PopulationLattice lattice, Meter meter) {
        return new ConvolutionAlgorithm(network, lattice, meter).solve();
    }

    private ClosedSolution solve() {
        int[] queues = network.indexesOf(center -> center.isLinear() && center.crowding() > 0);
        WideArray linear = Complements.addAll(constants.ofDelays(network.delays()), queues, this::add);
        int[] loadDependent = network.loadDependent();
        if (loadDependent.length == 0) {
            linearMeans(linear, null);
        }
        Complements.forEach(linear, loadDependent, this::add, (rest, k) -> {
            WideArray factors = constants.factors(network.center(k));
            constants.forEachChance(
                    factors, rest, (at, chance) -> solution.addState(k, network.center(k), at.jobs, at.total, chance));
            if (k == loadDependent[0]) {
                linearMeans(rest, factors);
            }
        });
        solution.completeLinear(network);
        return solution;
    }

    private WideArray add(WideArray table, int k) {
        return constants.plus(table, network.center(k));
    }

    /** X_r = G(N − 1_r) / G(N), and Q_kr = D_kr G⁺(N − 1_r) / G(N), where G⁺ has a second copy of a line of k. */
    private void linearMeans(WideArray table, @Nullable WideArray factors) {
        Wide whole = top(table, factors, -1);
        int[] present = IntStream.range(0, network.chains())
                .filter(r -> lattice.population(r) > 0)
                .toArray();
        for (int r : present) {
            solution.throughput[r] = top(table, factors, r).over(whole);
        }
        for (int k : network.indexesOf(ProductFormCenter::isLinear)) {
            ProductFormCenter center = network.center(k);
            WideArray doubled = constants.plusQueue(table, center, center.crowding() * center.stretch(0));
            for (int r : present) {
                solution.jobs[k][r] = center.alone(r) * top(doubled, factors, r).over(whole);
            }
        }
    }

    /** G(N − 1_removed) of a table, with the load-dependent center that has these factors, if any. */
    private Wide top(WideArray table, @Nullable WideArray factors, int removed) {
        return factors == null
                ? new Wide().set(table, lattice.size() - 1 - (removed < 0 ? 0 : lattice.stride(removed)))
                : constants.top(factors, table, removed);
    }
}
