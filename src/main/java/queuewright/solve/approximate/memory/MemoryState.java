package queuewright.solve.approximate.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import queuewright.numerics.Vectors;
import queuewright.solve.exact.separable.reduction.PopulationLattice;

/** A state of Sauer's chain: each workload's jobs in memory and waiting for it, and who heads each memory's queue. */
final class MemoryState {
    static final int NOBODY = -1;

    private final int workloads;
    /** The jobs loaded, then those waiting, then 1 + the heads. */
    private final int[] counts;

    /** With no jobs. */
    MemoryState(int workloads, int domains) {
        this(workloads, new int[2 * workloads + domains]);
    }

    private MemoryState(int workloads, int[] counts) {
        this.workloads = workloads;
        this.counts = counts;
    }

    int loaded(int workload) {
        return counts[workload];
    }

    int waiting(int workload) {
        return counts[workloads + workload];
    }

    /** The workload whose job is known to be first in a domain's queue, or {@link #NOBODY}. */
    int head(int domain) {
        return counts[2 * workloads + domain] - 1;
    }

    /** The index of the jobs loaded. */
    int indexIn(PopulationLattice lattice) {
        return lattice.indexOf(counts);
    }

    MemoryState plus(int workload, int loaded, int waiting) {
        int[] changed = counts.clone();
        changed[workload] += loaded;
        changed[workloads + workload] += waiting;
        return new MemoryState(workloads, changed);
    }

    MemoryState headedBy(int domain, int workload) {
        int[] changed = counts.clone();
        changed[2 * workloads + domain] = workload + 1;
        return new MemoryState(workloads, changed);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MemoryState state && Arrays.equals(counts, state.counts);
    }

    @Override
    public int hashCode() {
        return Vectors.hash(counts);
    }
}
