package queuewright.solve.approximate.memory;

import java.util.Map;
import java.util.function.ToDoubleFunction;
import queuewright.numerics.Vectors;

/** Estimates from above how many states Sauer's chain has, without building it. */
final class SauerStates {
    /** Counting stops at so many different amounts of memory taken, and a coarser bound stands in. */
    private static final double MOST_SUMS = 1e6;

    private SauerStates() {}

    /** {@code mostWaiting} goes by workload, and matters for the open ones. */
    static double of(MemoryModel model, int[] mostWaiting) {
        return of(model, domain -> queues(model, domain, mostWaiting));
    }

    /** The mixes of jobs that fit into the memories, batch jobs counted from none. */
    static double loadings(MemoryModel model) {
        return model.workloads().stream()
                .filter(each -> !each.moves())
                .mapToDouble(each -> each.limit() + 1)
                .reduce(of(model, domain -> 1), (a, b) -> a * b);
    }

    /** If a memory that is nearly full can have so many different {@code queues}. */
    static double of(MemoryModel model, ToDoubleFunction<MemoryDomain> queues) {
        double states = 1;
        for (Workload workload : model.workloads()) {
            states *= workload.moves() && workload.resource() == null ? workload.limit() + 1.0 : 1;
        }
        for (MemoryDomain domain : model.domains()) {
            states *= of(model, domain, queues.applyAsDouble(domain));
        }
        return states;
    }

    static double heads(MemoryModel model, MemoryDomain domain) {
        return Admission.keepsHead(model, domain) ? domain.members().length : 1;
    }

    private static double queues(MemoryModel model, MemoryDomain domain, int[] mostWaiting) {
        double queues = heads(model, domain);
        for (int w : domain.members()) {
            Workload workload = model.workloads().get(w);
            queues *= switch (workload.role()) {
                case TRANSACTION -> mostWaiting[w] + 1.0;
                case REQUEUING -> 1;
                default -> workload.chain().population() + 1 - (domain.isShared() ? 0 : workload.limit());
            };
        }
        return queues;
    }

    /** Every loading of the memory with nobody waiting, and every nearly full one with any queue. */
    private static double of(MemoryModel model, MemoryDomain domain, double queues) {
        double unbounded = 1;
        int largest = 0;
        for (int w : domain.members()) {
            unbounded *= model.workloads().get(w).limit() + 1.0;
            largest = Math.max(largest, model.workloads().get(w).units());
        }
        if (!domain.isShared()) {
            return unbounded + queues - 1;
        }
        if (FreeMemory.steps(model, domain) > 100 * MOST_SUMS) {
            return unbounded * queues;
        }
        Map<Integer, Double> loadings = Map.of(0, 1.0);
        for (int w : domain.members()) {
            Workload workload = model.workloads().get(w);
            double[] each = Vectors.ones(workload.limit() + 1);
            loadings = FreeMemory.convolve(loadings, each, workload.units(), domain.capacity() + 1);
        }
        double states = 0;
        for (Map.Entry<Integer, Double> loading : loadings.entrySet()) {
            int free = domain.capacity() - loading.getKey();
            states += free < 0 ? 0 : loading.getValue() * (free < largest ? queues : 1);
        }
        return states;
    }
}
