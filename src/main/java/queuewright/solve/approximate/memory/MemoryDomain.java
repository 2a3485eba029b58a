package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import queuewright.model.WaitingOrder;
import queuewright.network.CompiledResource;

/**
 * A memory that workloads wait for.
 *
 * @param capacity in the resource's steps, less what batch jobs hold for ever
 * @param members the indexes of those workloads
 */
record MemoryDomain(CompiledResource resource, int capacity, int[] members) {
    boolean isShared() {
        return members.length > 1;
    }

    /** Whether small jobs pass large ones that do not fit. */
    boolean allowsOvertaking(List<Workload> workloads) {
        return resource.order() == WaitingOrder.FIRST_FIT && !hasEqualDemands(workloads);
    }

    boolean hasEqualDemands(List<Workload> workloads) {
        return Arrays.stream(members)
                        .map(w -> workloads.get(w).units())
                        .distinct()
                        .count()
                == 1;
    }

    /** Whether it has room for so many jobs of each workload. */
    boolean holds(List<Workload> workloads, IntUnaryOperator jobs) {
        long units = 0;
        for (int w : members) {
            units += (long) jobs.applyAsInt(w) * workloads.get(w).units();
        }
        return units <= capacity;
    }

    /** Whether it has room for one more job of workload {@code next}. */
    boolean fits(List<Workload> workloads, IntUnaryOperator jobs, int next) {
        return holds(workloads, w -> jobs.applyAsInt(w) + (w == next ? 1 : 0));
    }
}
