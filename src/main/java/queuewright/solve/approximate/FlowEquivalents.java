package queuewright.solve.approximate;

import java.util.Arrays;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.solve.Means;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.Workload.Role;
import queuewright.solve.separable.Effort;
import queuewright.solve.separable.ExactMva;
import queuewright.solve.separable.Lattice;
import queuewright.solve.separable.Meter;
import queuewright.solve.separable.Reduction;
import queuewright.solve.separable.Shape;
import queuewright.solve.separable.Solution;
import queuewright.solve.separable.Throughputs;

/**
 * The subsystem and the centers outside, each as one server whose rates depend on the jobs of every workload there. It
 * collects how likely each population is, and from that gives the network's means.
 */
final class FlowEquivalents {
    private final MemoryModel model;
    private final Part inner;
    private final Part outer;
    private final double[] waiting;
    private final int[] mostOutside;

    private record Part(Reduction reduction, Lattice lattice, ExactMva method, Throughputs rates, double[] chances) {
        static Part of(Reduction reduction, double[] population, Meter meter) {
            Lattice lattice = Lattice.of(population);
            ExactMva method = new ExactMva(reduction.closedNetwork(), lattice, meter);
            return new Part(reduction, lattice, method, method.throughputs(), new double[lattice.size()]);
        }

        Solution average() {
            return method.average(rates, chances);
        }
    }

    FlowEquivalents(MemoryModel model, Meter meter) throws Refusal {
        this.model = model;
        inner = Part.of(model.reduceInner(meter), model.limits(), meter);
        outer = Part.of(model.reduceOuter(meter), model.mostOutside(), meter);
        waiting = new double[model.workloads().size()];
        mostOutside =
                Arrays.stream(model.mostOutside()).mapToInt(jobs -> (int) jobs).toArray();
    }

    static Effort effort(MemoryModel model) {
        Shape inner = model.innerShape();
        Shape outer = model.outerShape();
        return ExactMva.effortForAll(inner)
                .plus(inner.preparation())
                .plus(ExactMva.effortForAll(outer))
                .plus(outer.preparation());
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
        return inner.rates.at(state.indexIn(inner.lattice), w);
    }

    /** The most that {@link #completions} can be. */
    double mostCompletions(int w) {
        return IntStream.range(0, inner.chances.length)
                .mapToDouble(index -> inner.rates.at(index, w))
                .max()
                .orElseThrow();
    }

    /** How fast a workload's jobs come to the subsystem, in its cycles per unit of time. */
    double arrivals(MemoryState state, int w) {
        Chain chain = model.workloads().get(w).chain();
        return chain.isOpen() ? chain.arrivalRate() : outer.rates.at(outerIndex(state), w);
    }

    /** Counts a state into the means. */
    void add(MemoryState state, double chance) {
        inner.chances[state.indexIn(inner.lattice)] += chance;
        outer.chances[outerIndex(state)] += chance;
        for (int w = 0; w < waiting.length; w++) {
            waiting[w] += chance * state.waiting(w);
        }
    }

    /** Counts waiting jobs that no state shows. */
    void addWaiting(int w, double jobs) {
        waiting[w] += jobs;
    }

    Means means() {
        return model.means(inner.reduction, inner.average(), outer.reduction, outer.average(), waiting);
    }

    private int outerIndex(MemoryState state) {
        int[] outside = mostOutside.clone();
        for (int w = 0; w < outside.length; w++) {
            outside[w] -= model.workloads().get(w).role() == Role.INTERACTIVE ? state.loaded(w) + state.waiting(w) : 0;
        }
        return outer.lattice.indexOf(outside);
    }
}
