package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.StateFault;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.Reduction;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measures;
import queuewright.solve.stability.Saturation;

/** A separable network solved at many populations by one pass of mean value analysis, which meets them all on its way. */
public final class PopulationCurve {
    private static final MeanValueAnalysis MVA = new MeanValueAnalysis();
    private static final double PART_OF_HEAP = 0.25;

    private final Network sample;
    private final List<Chain> closed;
    private final PopulationLattice lattice;
    private final Reduction reduction;
    private final Map<Integer, ClosedSolution> solutions;
    private final Measures keys;

    private PopulationCurve(
            Network sample,
            List<Chain> closed,
            PopulationLattice lattice,
            Reduction reduction,
            Map<Integer, ClosedSolution> solutions) {
        this.sample = sample;
        this.closed = closed;
        this.lattice = lattice;
        this.reduction = reduction;
        this.solutions = solutions;
        keys = new Means(sample).measures();
    }

    /**
     * Makes the pass; empty if it does not apply, or if solving each population by itself would be cheaper.
     *
     * @param sample the network at any of the populations
     * @param populations each by class
     * @param mostSteps what one population may cost, as in {@link Solver#cost}; the pass leaves out those that cost more
     */
    public static Optional<PopulationCurve> of(
            Network sample, List<double[]> populations, double mostSteps, Progress progress) {
        List<Chain> closed =
                sample.chains().stream().filter(chain -> !chain.isOpen()).toList();
        if (closed.isEmpty() || !MVA.obstacles(sample).isEmpty()) {
            return Optional.empty();
        }
        try {
            return pass(sample, closed, populations, mostSteps, progress);
        } catch (Refusal | StateFault notForAll) {
            // Solved one by one, each population gets its own answer or its own reason.
            return Optional.empty();
        }
    }

    private static Optional<PopulationCurve> pass(
            Network sample, List<Chain> closed, List<double[]> populations, double mostSteps, Progress progress)
            throws Refusal {
        Saturation.check(sample);
        double[] own = Vectors.of(closed, Chain::population);
        NetworkSize usual = NetworkSize.of(sample, sample.centers(), closed, own);
        double stepsPerVector = ExactMva.effort(usual).steps() / usual.vectors();
        List<double[]> wanted = new ArrayList<>();
        double[] most = new double[closed.size()];
        double separately = 0;
        for (double[] byClass : populations) {
            double[] jobs = new double[most.length];
            double steps = stepsPerVector;
            boolean whole = true;
            for (int c = 0; c < jobs.length; c++) {
                for (int r : closed.get(c).classes()) {
                    jobs[c] += byClass[r];
                    whole &= byClass[r] >= 0 && byClass[r] == Math.rint(byClass[r]);
                }
                steps *= jobs[c] + 1;
            }
            if (whole && steps <= mostSteps) {
                wanted.add(jobs);
                separately += steps;
                Arrays.setAll(most, c -> Math.max(most[c], jobs[c]));
            }
        }
        NetworkSize shape = NetworkSize.of(sample, sample.centers(), closed, most);
        Effort effort = (shape.loadDependent() == 0 ? ExactMva.effort(shape) : ExactMva.effortForAll(shape))
                .plus(shape.preparation());
        double bytes = effort.bytes() + wanted.size() * (shape.centers() + 2.0) * (64 + 16 * most.length);
        if (effort.steps() > separately + wanted.size() * usual.preparation().steps()
                || shape.vectors() * most.length > Integer.MAX_VALUE
                || bytes > PART_OF_HEAP * (double) Runtime.getRuntime().maxMemory()) {
            return Optional.empty();
        }
        Meter meter = new Meter(progress, effort.steps(), MVA.title());
        Reduction reduction = Reduction.of(sample, sample.centers(), closed, most, meter);
        if (Regimes.arePossible(sample, reduction.closedNetwork())) {
            // They are found population by population.
            return Optional.empty();
        }
        PopulationLattice lattice = PopulationLattice.of(most);
        BitSet indexes = new BitSet();
        wanted.forEach(jobs -> indexes.set(lattice.indexOf(PopulationLattice.whole(jobs))));
        Map<Integer, ClosedSolution> solutions =
                new ExactMva(reduction.closedNetwork(), lattice, meter).solveEach(indexes);
        return Optional.of(new PopulationCurve(sample, closed, lattice, reduction, solutions));
    }

    /** The result for a network that differs from the sample in its populations alone; empty if the pass has none. */
    public Optional<Result> at(Network network) {
        long start = System.nanoTime();
        if (!network.isCopyOf(sample)
                && !(hasSameVisits(network) && MVA.obstacles(network).isEmpty())) {
            return Optional.empty();
        }
        double[] population = new double[closed.size()];
        double vectors = 1;
        for (int c = 0; c < population.length; c++) {
            population[c] = network.chain(closed.get(c).index()).population();
            vectors *= population[c] + 1;
            if (population[c] > lattice.population(c)) {
                return Optional.empty();
            }
        }
        ClosedSolution solution = solutions.get(lattice.indexOf(PopulationLattice.whole(population)));
        if (solution == null || !solution.holds(population)) {
            return Optional.empty();
        }
        Means means = reduction.means(network, solution);
        Measures measures = network.isCopyOf(sample) ? means.measuresLike(keys) : means.measures();
        return Optional.of(MVA.described(measures, PopulationLattice.describe(vectors))
                .withSeconds((System.nanoTime() - start) / 1e9));
    }

    /** Where jobs cannot all reach each other's places, the visits depend on the classes in which they start. */
    private boolean hasSameVisits(Network network) {
        if (network.chains().size() != sample.chains().size()) {
            return false;
        }
        for (CompiledNode center : sample.centers()) {
            for (int r = 0; r < sample.classes().size(); r++) {
                if (network.visits(center.index(), r) != sample.visits(center.index(), r)) {
                    return false;
                }
            }
        }
        return true;
    }
}
