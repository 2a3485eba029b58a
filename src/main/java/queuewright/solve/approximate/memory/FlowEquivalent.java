package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.numerics.Weights;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.CorrectedMva;
import queuewright.solve.approximate.service.Queues;
import queuewright.solve.exact.separable.ExactMva;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.Reduction;
import queuewright.solve.exact.separable.reduction.Throughputs;
import queuewright.solve.measure.Means;

/**
 * A part of a network as one server whose rates depend on the jobs of every workload there. A separable part gets all
 * rates from one pass of MVA; another is solved at each population by whatever fits its queues.
 */
final class FlowEquivalent {
    /** What the populations of an inseparable part share, before they turn to the cheapest method. */
    private static final double SHARED_STEPS = 2e8;

    final Reduction reduction;
    final PopulationLattice lattice;

    /** Of each population; set by the caller. */
    final double[] chances;

    private final ExactMva method;
    private final Throughputs rates;

    /** By population; empty if the part is separable. */
    private final BareMeans[] solved;

    /** On the rates of the product form. */
    private final double speed;

    /** {@code part} has the same centers as the reduction, and the workloads first, at their {@code most} jobs. A population that is not {@code possible} gets no rates, unless they cost nothing. */
    FlowEquivalent(Reduction reduction, BareNetwork part, double[] most, Predicate<int[]> possible, Work work)
            throws Refusal {
        this.reduction = reduction;
        speed = 1;
        lattice = PopulationLattice.of(most);
        chances = new double[lattice.size()];
        method = new ExactMva(reduction.closedNetwork(), lattice, work.meter());
        rates = method.throughputs();
        solved = new BareMeans[part.inseparable().length == 0 ? 0 : lattice.size()];
        int count = 0;
        for (PopulationLattice.Cursor at = lattice.start(); at.index < solved.length; at.next()) {
            count += possible.test(at.jobs) ? 1 : 0;
        }
        Work each = new Work(work.progress().silent(), work.meter(), work.allowance())
                .within(SHARED_STEPS)
                .shared(count);
        BareMeans none = BareMeans.of(part);
        for (PopulationLattice.Cursor at = lattice.start(); at.index < solved.length; at.next()) {
            solved[at.index] = possible.test(at.jobs)
                    ? Queues.BEST.solve(
                            part.withPopulation(
                                    Arrays.stream(at.jobs).asDoubleStream().toArray()),
                            each)
                    : none;
        }
    }

    private FlowEquivalent(FlowEquivalent real, double speed) {
        this.speed = speed;
        reduction = real.reduction;
        lattice = real.lattice;
        chances = new double[lattice.size()];
        method = real.method;
        rates = real.rates;
        solved = new BareMeans[0];
    }

    /** Its product form, at the speed at which that does as much as it does in the populations that are {@code full}. */
    FlowEquivalent separable(Predicate<int[]> full) {
        double real = 0;
        double plain = 0;
        for (PopulationLattice.Cursor at = lattice.start(); at.next(); ) {
            for (int w = 0; w < at.jobs.length && full.test(at.jobs); w++) {
                real += chances[at.index] * rate(at.index, w);
                plain += chances[at.index] * rates.at(at.index, w);
            }
        }
        return new FlowEquivalent(this, plain > 0 ? real / plain : 1);
    }

    /** What a part with so many populations takes beyond a separable one. */
    static Effort inseparableEffort(BareNetwork part, double populations) {
        if (part.inseparable().length == 0) {
            return new Effort(0, 0, 0);
        }
        double steps = Math.min(
                populations * Queues.BEST.cost(part), SHARED_STEPS + populations * new CorrectedMva().cost(part));
        return new Effort(steps, 200 * populations * part.centers().size(), populations);
    }

    /** A workload's throughput at the population with this index. */
    double rate(int index, int w) {
        return solved.length == 0 ? speed * rates.at(index, w) : solved[index].throughput()[w];
    }

    /** Of an inseparable part, only the throughputs are right until {@link #refine}. */
    ClosedSolution average() {
        ClosedSolution solution = method.average(rates, chances);
        if (solved.length > 0) {
            Arrays.setAll(solution.throughput, w -> Weights.mean(chances, index -> rate(index, w)));
        }
        return solution;
    }

    /** Replaces the means of an inseparable part's centers. */
    void refine(Means means) {
        if (solved.length == 0) {
            return;
        }
        for (BareCenter center : solved[0].network().centers()) {
            Stream.of(means.jobs, means.utilization, means.throughput)
                    .forEach(table -> Arrays.fill(table[center.node().index()], 0));
        }
        for (int index = 0; index < solved.length; index++) {
            solved[index].addTo(means, chances[index]);
        }
    }

    /** That of the likeliest population at which the part is not separable. */
    Account account() {
        return IntStream.range(0, solved.length)
                .filter(index ->
                        chances[index] > 0 && !solved[index].account().summary().isEmpty())
                .boxed()
                .max(Comparator.comparingDouble(index -> chances[index]))
                .map(index -> solved[index].account())
                .map(own -> new Account(
                        "At the likeliest population: " + own.summary(), own.warnings(), own.simplerNetworks()))
                .orElse(Account.NONE);
    }
}
