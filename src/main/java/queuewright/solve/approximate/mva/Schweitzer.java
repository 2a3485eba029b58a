package queuewright.solve.approximate.mva;

import queuewright.model.words.Words;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.separable.SeparableSolver;
import queuewright.solve.exact.separable.StepSymbols;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.steps.Worksheet;

/** The Bard-Schweitzer approximation. See {@link ApproximateMva}. */
public final class Schweitzer extends SeparableSolver {
    public Schweitzer() {
        super("schweitzer", "Schweitzer's approximation", Result.Kind.APPROXIMATE);
    }

    @Override
    public void writeSteps(StepSymbols worked, Worksheet sheet) {
        sheet.add(new SchweitzerSteps(worked).iterations(sheet));
    }

    @Override
    public Effort effort(NetworkSize shape) {
        return ApproximateMva.schweitzerEffort(shape);
    }

    @Override
    public Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) throws Refusal {
        ApproximateMva method = new ApproximateMva(network, meter);
        return new Outcome(method.schweitzer(population), Words.counted((double) method.iterations(), "iteration"));
    }
}
