package queuewright.solve.exact.classes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.Network;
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
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/** An exact method whose work depends on which chains meet at which queues, and not on the number of population vectors. */
public abstract class ManyClassSolver extends SeparableSolver {
    /** For the search for two regimes, which walks through all vectors. */
    private static final double MOST_SEARCH_STEPS = 1e9;

    ManyClassSolver(String id, String title) {
        super(id, title, Result.Kind.EXACT);
    }

    /** {@code visitors} has the chains of each queue that any visits. */
    abstract Effort effort(NetworkSize shape, List<BitSet> visitors);

    /** Sets the throughputs and the means of these queues, and returns the count that the summary gives of the work. */
    abstract String solveQueues(
            ClosedNetwork network, int[] queues, int[] population, Meter meter, ClosedSolution into);

    /** As if every chain came to every center. */
    @Override
    public final Effort effort(NetworkSize shape) {
        BitSet all = new BitSet();
        all.set(0, shape.chains());
        return effort(shape, Collections.nCopies(shape.centers(), all));
    }

    @Override
    protected final Effort effort(NetworkSize shape, Network network, List<Chain> closed) {
        return effort(shape, NetworkSize.visitors(network, closed, shape.population()));
    }

    @Override
    public final Outcome solveClosed(ClosedNetwork network, double[] population, Meter meter) throws Refusal {
        double vectors = PopulationLattice.vectors(population);
        if (network.indexesOf(ProductFormCenter::slowsDown).length > 0
                && 10 * vectors * population.length * network.centers().size() > MOST_SEARCH_STEPS) {
            throw Refusal.tooLarge(
                    title(),
                    "A center does less work as its queue grows, and the search for two regimes would take all "
                            + Effort.amount(vectors) + " population vectors.",
                    "Use simulation.");
        }
        ClosedSolution solution = new ClosedSolution(network);
        double[] delays = network.delays();
        // This holds for the chains that come to no queue.
        Arrays.setAll(solution.throughput, r -> population[r] / delays[r]);
        int[] queues = queues(network);
        String work = queues.length == 0
                ? "no queues"
                : solveQueues(network, queues, PopulationLattice.whole(population), meter, solution);
        for (int k = 0; k < network.centers().size(); k++) {
            ProductFormCenter center = network.center(k);
            if (center.crowding() == 0) {
                Arrays.setAll(solution.jobs[k], r -> solution.throughput[r] * center.alone(r));
            } else if (Arrays.binarySearch(queues, k) < 0) {
                solution.addState(k, center, new int[0], 0, 1);
            }
        }
        solution.completeLinear(network);
        return new Outcome(solution, work);
    }

    /** The centers at which closed jobs can be in each other's way. */
    static int[] queues(ClosedNetwork network) {
        return network.indexesOf(center -> center.crowding() > 0 && Vectors.sum(center.demand()) > 0);
    }

    /** The last step of either method. */
    static Step throughputs(StepSymbols worked, Worksheet sheet, String text) {
        List<Integer> chains =
                IntStream.range(0, worked.closed().size()).boxed().toList();
        IntFunction<Symbol> jobs = r -> worked.symbol("N", r).is(worked.population()[r]);
        return sheet.table("Class", chains, r -> worked.closed().get(r).name())
                .column("Jobs", Symbol.of("N"), r -> jobs.apply(r).given("The class's population."))
                .column(
                        "Throughput",
                        Symbol.of("X"),
                        r -> worked.throughput(worked.solution(), r, jobs.apply(r), UnaryOperator.identity()))
                .step("Throughputs", text);
    }
}
