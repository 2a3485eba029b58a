package queuewright.solve.exact.separable;

import queuewright.solve.Result;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.steps.Worksheet;

/** Exact mean value analysis. See {@link ExactMva}. */
public final class MeanValueAnalysis extends SeparableSolver {
    public MeanValueAnalysis() {
        super("mva", "Mean value analysis", Result.Kind.EXACT);
    }

    @Override
    public void writeSteps(StepSymbols worked, Worksheet sheet) {
        MvaSteps.write(worked, sheet);
    }

    @Override
    public Effort effort(NetworkSize shape) {
        return ExactMva.effort(shape);
    }

    @Override
    public Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) {
        PopulationLattice lattice = PopulationLattice.of(population);
        return new Outcome(new ExactMva(network, lattice, meter).solve(), lattice.describe());
    }
}
