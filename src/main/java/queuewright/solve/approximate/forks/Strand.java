package queuewright.solve.approximate.forks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/** A stretch of route that one task runs from end to end: a job's own, or a branch of a fork. */
final class Strand {
    final int index;
    final Chain chain;
    final String name;
    /** How often it is run, per cycle or arrival of the chain. */
    final double runs;
    /** Whether its tasks are a closed chain's jobs or are awaited by them, so that their number is limited. */
    final boolean closed;

    final Walk<ClassAtNode> walk;
    final List<Visit> visits = new ArrayList<>();
    final List<Fork> forks = new ArrayList<>();

    /**
     * The visits to a center.
     *
     * @param index among the visits of all strands
     * @param place in the strand's walk
     * @param center among the network's centers
     * @param load per cycle or arrival
     */
    record Visit(int index, int place, int center, Load load) {}

    /** A fork at which it waits for branches, {@code count} times per cycle or arrival. */
    record Fork(CompiledNode node, int place, double count, List<Strand> awaited) {}

    Strand(int index, Chain chain, String name, double runs, boolean closed, Walk<ClassAtNode> walk) {
        this.index = index;
        this.chain = chain;
        this.name = name;
        this.runs = runs;
        this.closed = closed;
        this.walk = walk;
    }

    /** It and all that it waits for. */
    Stream<Strand> family() {
        return Stream.concat(
                Stream.of(this),
                forks.stream().flatMap(fork -> fork.awaited().stream()).flatMap(Strand::family));
    }

    /** Its time at the centers per cycle or arrival, from the stay of every visit. */
    double timeAtCenters(double[] stays) {
        return Vectors.sum(visits, visit -> visit.load().visits() * stays[visit.index()]);
    }
}
