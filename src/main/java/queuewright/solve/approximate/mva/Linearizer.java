package queuewright.solve.approximate.mva;

import java.util.ArrayList;
import java.util.List;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.Result;
import queuewright.solve.exact.separable.SeparableSolver;
import queuewright.solve.exact.separable.StepSymbols;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.steps.Worksheet;

/** Chandy and Neuse's Linearizer. See {@link ApproximateMva}. */
public final class Linearizer extends SeparableSolver {
    /** In random networks, its error is under 2.5% where it corrects Schweitzer's start by no more than this. */
    private static final double SMALL_CORRECTION = 0.12;

    public Linearizer() {
        super("linearizer", "Linearizer", Result.Kind.APPROXIMATE);
    }

    @Override
    public void writeSteps(StepSymbols worked, Worksheet sheet) throws Refusal {
        sheet.add(new SchweitzerSteps(worked).rounds(sheet));
    }

    @Override
    public Effort effort(NetworkSize shape) {
        return ApproximateMva.linearizerEffort(shape);
    }

    @Override
    public Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) throws Refusal {
        ApproximateMva method = new ApproximateMva(network, meter);
        List<ClosedSolution> rounds = new ArrayList<>();
        method.linearizer(population, (solution, corrections) -> rounds.add(solution));
        ClosedSolution last = rounds.get(rounds.size() - 1);
        double correction = largestChange(network, rounds.get(0), last);
        return new Outcome(
                last,
                Words.counted((double) method.iterations(), "iteration"),
                correction <= SMALL_CORRECTION
                        ? List.of()
                        : List.of(
                                "A center is near saturation, where Linearizer is weak: it corrects its first estimate by "
                                        + Numbers.percent(correction, 2)
                                        + ", and may itself be off by a third of that."));
    }

    /** Of each queue's jobs, and each chain's throughput and time in queues. */
    private static double largestChange(ClosedNetwork network, ClosedSolution first, ClosedSolution last) {
        int[] queues = network.indexesOf(center -> center.crowding() > 0);
        double most = 0;
        for (int k : queues) {
            most = Math.max(most, change(Vectors.sum(first.jobs[k]), Vectors.sum(last.jobs[k])));
        }
        for (int r = 0; r < network.chains(); r++) {
            most = Math.max(most, change(first.throughput[r], last.throughput[r]));
            most = Math.max(most, change(time(first, queues, r), time(last, queues, r)));
        }
        return most;
    }

    private static double time(ClosedSolution solution, int[] centers, int chain) {
        return Vectors.sum(centers, k -> solution.jobs[k][chain]) / solution.throughput[chain];
    }

    private static double change(double first, double last) {
        return last > 0 ? Math.abs(first / last - 1) : 0;
    }
}
