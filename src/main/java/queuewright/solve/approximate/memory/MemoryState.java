package queuewright.solve.approximate.memory;

import queuewright.numerics.Counts;
import queuewright.solve.exact.separable.reduction.PopulationLattice;

/**
 * A state of Sauer's chain: each workload's jobs in memory and waiting for it, and who heads each memory's queue.
 *
 * @param counts the jobs loaded, then those waiting, then 1 + the heads
 */
record MemoryState(int workloads, Counts counts) {
    static final int NOBODY = -1;

    /** With no jobs. */
    MemoryState(int workloads, int domains) {
        this(workloads, new Counts(new int[2 * workloads + domains]));
    }

    int loaded(int workload) {
        return counts.at(workload);
    }

    int waiting(int workload) {
        return counts.at(workloads + workload);
    }

    /** The workload whose job is known to be first in a domain's queue, or {@link #NOBODY}. */
    int head(int domain) {
        return counts.at(2 * workloads + domain) - 1;
    }

    /** The index of the jobs loaded. */
    int indexIn(PopulationLattice lattice) {
        return lattice.indexOf(counts.values());
    }

    MemoryState plus(int workload, int loaded, int waiting) {
        return new MemoryState(workloads, counts.plus(workload, loaded).plus(workloads + workload, waiting));
    }

    MemoryState headedBy(int domain, int workload) {
        return new MemoryState(workloads, counts.plus(2 * workloads + domain, workload - head(domain)));
    }
}
