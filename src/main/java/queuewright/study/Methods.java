package queuewright.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import queuewright.expr.Names;
import queuewright.model.SolverSettings;
import queuewright.solve.Solver;
import queuewright.solve.approximate.Decomposition;
import queuewright.solve.approximate.LazowskaZahorjan;
import queuewright.solve.blocking.ConstraintEstimate;
import queuewright.solve.blocking.ProductFormBlocking;
import queuewright.solve.bounds.BoundsMethod;
import queuewright.solve.markov.MarkovChain;
import queuewright.solve.queue.SingleQueue;
import queuewright.solve.separable.Convolution;
import queuewright.solve.separable.Linearizer;
import queuewright.solve.separable.MeanValueAnalysis;
import queuewright.solve.separable.Schweitzer;
import queuewright.solve.simulation.Simulation;

/** Every solution method. A new one takes a line here. */
public final class Methods {
    private static final List<Solver> ALL = List.of(
            new SingleQueue(),
            new MeanValueAnalysis(),
            new Convolution(),
            new ProductFormBlocking(),
            new MarkovChain(),
            new Linearizer(),
            new Schweitzer(),
            new Decomposition(),
            new LazowskaZahorjan(),
            new ConstraintEstimate(),
            new BoundsMethod(),
            new Simulation());

    private Methods() {}

    /** In the order for a menu: exact, approximate, simulated. */
    public static List<Solver> all() {
        return ALL;
    }

    public static Optional<Solver> find(String id) {
        return ALL.stream().filter(solver -> solver.id().equals(id)).findFirst();
    }

    /** What {@code --method} takes, {@code auto} first. */
    public static List<String> ids() {
        return Stream.concat(Stream.of(SolverSettings.AUTO), ALL.stream().map(Solver::id))
                .toList();
    }

    /** The message for an id that is not among {@link #ids()}. */
    public static String unknown(String id) {
        return "There is no method `" + id + "`" + Names.didYouMean(id, ids()) + " The methods are "
                + String.join(", ", ids()) + ".";
    }
}
