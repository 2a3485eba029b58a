package queuewright.solve.exact.separable;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Complements;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.Throughputs;

/**
 * Exact mean value analysis of a {@link ClosedNetwork}. For each population n, class r and center k, the residence time
 * is R_kr(n) = D_kr (1 + Q_k(n − 1_r)) at a queue and D_kr at a delay; then X_r = n_r / Σ_k R_kr and Q_k = Σ_r X_r
 * R_kr. {@link ArrivalRecursion} does that, and {@link MarginalRecursion} adds the load-dependent centers. Source:
 * chapter 1 of Agrawal's Metamodeling.
 */
public final class ExactMva {
    private final ClosedNetwork network;
    private final PopulationLattice lattice;
    private final Meter meter;
    private final ArrivalRecursion linear;
    private final int[] loadDependent;

    /** Prepares for the populations of a lattice. */
    public ExactMva(ClosedNetwork network, PopulationLattice lattice, Meter meter) {
        this.network = network;
        this.lattice = lattice;
        this.meter = meter;
        linear = new ArrivalRecursion(network, lattice, meter);
        loadDependent = network.loadDependent();
    }

    /** What {@link #solve} takes. */
    public static Effort effort(NetworkSize shape) {
        double pass = shape.vectors() * ArrivalRecursion.steps(shape.chains(), shape.linear());
        double window = windowBytes(shape);
        if (shape.loadDependent() == 0) {
            return new Effort(pass, window, shape.window() * shape.chains());
        }
        int depth = Complements.depth(shape.loadDependent());
        double additions = depth * shape.chains() * MarginalRecursion.STEPS * shape.marginals();
        double splits = shape.loadDependent() * shape.vectors() * NortonSplit.steps(shape.chains());
        double marginals = depth == 0 ? 0 : shape.window() * (shape.mostRates() + 1);
        return new Effort(
                3 * pass + additions + splits,
                window + shape.vectors() * (20 + 8.0 * shape.chains() * (2 + depth)) + marginals * WideArray.BYTES_EACH,
                Math.max(marginals, shape.vectors() * shape.chains()));
    }

    /** What {@link #throughputs} and {@link #average} take together. */
    public static Effort effortForAll(NetworkSize shape) {
        int depth = Complements.depth(shape.loadDependent());
        double pass = shape.vectors() * ArrivalRecursion.steps(shape.chains(), shape.linear());
        double probabilities = (depth + 3) * shape.marginals();
        double marginals = shape.loadDependent() == 0 ? 0 : shape.window() * (shape.mostRates() + 1) + shape.vectors();
        return new Effort(
                3 * pass + probabilities * shape.chains() * MarginalRecursion.STEPS,
                windowBytes(shape)
                        + shape.vectors() * (24 + 8.0 * shape.chains() * (shape.loadDependent() == 0 ? 1 : 3 + depth))
                        + marginals * WideArray.BYTES_EACH,
                Math.max(marginals, shape.vectors() * shape.chains()));
    }

    private static double windowBytes(NetworkSize shape) {
        return shape.window() * (24 + 8.0 * (shape.linear() + shape.chains()));
    }

    /** The means at the lattice's full population. */
    public ClosedSolution solve() {
        ClosedSolution solution = new ClosedSolution(network);
        if (loadDependent.length == 0) {
            linear.solve(solution);
        } else {
            Complements.forEach(linear.tabulate(), loadDependent, this::add, (rest, k) -> {
                NortonSplit split = new NortonSplit(rest, network.center(k), meter);
                split.fill(k, solution);
                if (k == loadDependent[0]) {
                    linear.average(rest, split.probabilities(), index -> solution);
                }
            });
        }
        solution.completeLinear(network);
        return solution;
    }

    /** The throughputs at every population, in one pass: the rates of the network's flow-equivalent server. */
    public Throughputs throughputs() {
        return Complements.addAll(linear.tabulate(), loadDependent, this::add);
    }

    /**
     * The means of a network whose population varies slowly.
     *
     * @param throughputs from {@link #throughputs}
     * @param probabilities of each population, by its {@linkplain PopulationLattice#indexOf index}
     */
    public ClosedSolution average(Throughputs throughputs, double[] probabilities) {
        ClosedSolution solution = new ClosedSolution(network);
        sum(throughputs, probabilities, index -> solution);
        solution.completeLinear(network);
        return solution;
    }

    /** The means at each of the populations with these indexes, for the work of one. */
    Map<Integer, ClosedSolution> solveEach(BitSet wanted) {
        Map<Integer, ClosedSolution> solutions = new HashMap<>();
        IntFunction<ClosedSolution> into =
                index -> solutions.computeIfAbsent(index, absent -> new ClosedSolution(network));
        if (loadDependent.length == 0) {
            linear.solveEach(wanted, into);
        } else {
            double[] weights = new double[lattice.size()];
            wanted.stream().forEach(index -> weights[index] = 1);
            sum(throughputs(), weights, into);
        }
        solutions.values().forEach(solution -> solution.completeLinear(network));
        return solutions;
    }

    /** Adds each population's weighted means to the solution that {@code into} gives for its index. */
    private void sum(Throughputs throughputs, double[] weights, IntFunction<ClosedSolution> into) {
        for (int index = 0; index < lattice.size(); index++) {
            for (int r = 0; r < network.chains() && weights[index] > 0; r++) {
                into.apply(index).throughput[r] += weights[index] * throughputs.at(index, r);
            }
        }
        linear.average(throughputs, weights, into);
        if (loadDependent.length > 0) {
            Complements.forEach(
                    linear.tabulate(),
                    loadDependent,
                    this::add,
                    (rest, k) -> MarginalRecursion.average(rest, network.center(k), k, weights, into, meter));
        }
    }

    private Throughputs add(Throughputs rest, int k) {
        return MarginalRecursion.add(rest, network.center(k), meter);
    }
}
