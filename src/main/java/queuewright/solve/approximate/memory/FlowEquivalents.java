package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.memory.Workload.Role;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.separable.ExactMva;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.measure.Means;

/**
 * The subsystem and the centers outside, each as one server whose rates depend on the jobs of every workload there. It
 * collects how likely each population is, and from that gives the network's means.
 */
final class FlowEquivalents {
    private final MemoryModel model;
    private final FlowEquivalent inner;
    private final FlowEquivalent outer;
    private final double[] waiting;
    private final int[] mostOutside;

    FlowEquivalents(MemoryModel model, Work work) throws Refusal {
        this.model = model;
        inner = new FlowEquivalent(
                model.reduceInner(work.meter()),
                model.bareInner(model.limits()),
                model.limits(),
                jobs -> model.domains().stream().allMatch(domain -> domain.holds(model.workloads(), w -> jobs[w])),
                work);
        outer = new FlowEquivalent(
                model.reduceOuter(work.meter()),
                model.bareOuter(model.mostOutside()),
                model.mostOutside(),
                jobs -> true,
                work);
        waiting = new double[model.workloads().size()];
        mostOutside = PopulationLattice.whole(model.mostOutside());
    }

    private FlowEquivalents(FlowEquivalents real) {
        model = real.model;
        inner = real.inner.separable(jobs -> model.domains().stream()
                .anyMatch(domain -> Arrays.stream(domain.members())
                        .anyMatch(next -> !domain.fits(model.workloads(), w -> jobs[w], next))));
        outer = real.outer.separable(jobs -> false);
        waiting = new double[real.waiting.length];
        mostOutside = real.mostOutside;
    }

    /** With a separable subsystem that does as much while a memory is full, by the states counted so far. */
    FlowEquivalents separable() {
        return new FlowEquivalents(this);
    }

    static Effort effort(MemoryModel model) {
        NetworkSize inner = model.innerShape();
        NetworkSize outer = model.outerShape();
        return ExactMva.effortForAll(inner)
                .plus(inner.preparation())
                .plus(ExactMva.effortForAll(outer))
                .plus(outer.preparation())
                .plus(FlowEquivalent.inseparableEffort(model.bareInner(model.limits()), SauerStates.loadings(model)))
                .plus(FlowEquivalent.inseparableEffort(model.bareOuter(model.mostOutside()), outer.vectors()));
    }

    /** The state in which only the batch jobs are inside. */
    MemoryState idle() {
        MemoryState state = new MemoryState(waiting.length, model.domains().size());
        for (int w = 0; w < waiting.length; w++) {
            Workload workload = model.workloads().get(w);
            state = workload.role() == Role.BATCH ? state.plus(w, workload.limit(), 0) : state;
        }
        return state;
    }

    /** How fast a workload's jobs leave the subsystem, in its cycles per unit of time. */
    double completions(MemoryState state, int w) {
        return inner.rate(state.indexIn(inner.lattice), w);
    }

    /** {@link #completions} with 0 to its limit of jobs, while no other workload moves. */
    double[] ratesAlone(int w) {
        MemoryState idle = idle();
        return IntStream.rangeClosed(0, model.workloads().get(w).limit())
                .mapToDouble(n -> completions(idle.plus(w, n, 0), w))
                .toArray();
    }

    /** The most that {@link #completions} can be. */
    double mostCompletions(int w) {
        return IntStream.range(0, inner.chances.length)
                .mapToDouble(index -> inner.rate(index, w))
                .max()
                .orElseThrow();
    }

    /** How fast a workload's jobs come to the subsystem, in its cycles per unit of time. */
    double arrivals(MemoryState state, int w) {
        return arrivals(outerIndex(state), w);
    }

    /** The same, by the index of the jobs outside. */
    double arrivals(int index, int w) {
        Chain chain = model.workloads().get(w).chain();
        return chain.isOpen() ? chain.arrivalRate() : outer.rate(index, w);
    }

    PopulationLattice outerLattice() {
        return outer.lattice;
    }

    /** Counts a state into the means. */
    void add(MemoryState state, double chance) {
        addInside(state, chance);
        addOutside(outerIndex(state), chance);
    }

    /** Counts the jobs that a state has in memory and waiting. */
    void addInside(MemoryState state, double chance) {
        inner.chances[state.indexIn(inner.lattice)] += chance;
        for (int w = 0; w < waiting.length; w++) {
            waiting[w] += chance * state.waiting(w);
        }
    }

    void addOutside(int index, double chance) {
        outer.chances[index] += chance;
    }

    /** Counts waiting jobs that no state shows. */
    void addWaiting(int w, double jobs) {
        waiting[w] += jobs;
    }

    Means means() {
        return model.complete(atCenters(), waiting);
    }

    /** With so many jobs {@linkplain #queueing queueing}. */
    Means means(double queueing) {
        Means means = atCenters();
        double[] line = waiting.clone();
        OpenQueueing.scale(model, means, line, queueing);
        return model.complete(means, line);
    }

    /** The jobs that wait for memory, or for a server inside. */
    double queueing() {
        return Vectors.sum(waiting) + OpenQueueing.queueing(model.inner(), atCenters());
    }

    private Means atCenters() {
        Means means = model.means(inner.reduction, inner.average(), outer.reduction, outer.average());
        inner.refine(means);
        outer.refine(means);
        return means;
    }

    /** Of the methods that solved a part which is not separable. */
    Account account() {
        return inner.account().and(outer.account());
    }

    int outerIndex(MemoryState state) {
        int[] outside = mostOutside.clone();
        for (int w = 0; w < outside.length; w++) {
            outside[w] -= model.workloads().get(w).role() == Role.INTERACTIVE ? state.loaded(w) + state.waiting(w) : 0;
        }
        return outer.lattice.indexOf(outside);
    }
}
