package queuewright.solve.exact.separable;

import queuewright.solve.Result;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.steps.Worksheet;

/** Buzen's convolution algorithm. See {@link ConvolutionAlgorithm}. */
public final class Convolution extends SeparableSolver {
    public Convolution() {
        super("convolution", "Convolution", Result.Kind.EXACT);
    }

    @Override
    public void writeSteps(StepSymbols worked, Worksheet sheet) {
        ConvolutionSteps.write(worked, sheet);
    }

    @Override
    public Effort effort(NetworkSize shape) {
        return ConvolutionAlgorithm.effort(shape);
    }

    @Override
    public Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) {
        PopulationLattice lattice = PopulationLattice.of(population);
        return new Outcome(ConvolutionAlgorithm.solve(network, lattice, meter), lattice.describe());
    }
}
