package queuewright.solve.exact.queue;

import java.util.Optional;
import queuewright.model.Discipline;
import queuewright.network.Arrivals;
import queuewright.network.Feature;
import queuewright.network.Time;
import queuewright.solve.exact.queue.distribution.Transforms;

/** Which set of closed forms solves a single queue. */
enum QueueFormulas {
    /** A delay with any arrivals, where Little's law gives all the means. */
    INFINITE_SERVER,
    BIRTH_DEATH,
    GENERAL_SERVICE,
    GENERAL_ARRIVALS;

    /** The one that says most about a queue, if any fits. */
    static Optional<QueueFormulas> of(SingleQueueModel layout) {
        if (layout.has(Feature.SIZE_BASED_DISCIPLINE)) {
            return Optional.empty();
        }
        boolean steady = layout.keepsAllArrivals() && layout.queue().hasFixedSpeed();
        if (steady && layout.queue().isDelay()) {
            return Optional.of(INFINITE_SERVER);
        }
        boolean oneServer = steady && layout.queue().servers() == 1;
        boolean oneExponentialClass = layout.flows().size() == 1 && layout.hasOneExponentialTime();
        boolean batches = layout.hasBatches();
        Discipline discipline = layout.discipline();
        if (layout.has(Feature.NON_POISSON_ARRIVALS)) {
            Arrivals arrivals = layout.flows().get(0).jobClass().arrivals();
            boolean known = arrivals != null
                    && Transforms.realComplement(arrivals.gap()).isPresent();
            return Optional.of(GENERAL_ARRIVALS)
                    .filter(family -> oneServer && oneExponentialClass && !batches && known);
        }
        if (batches) {
            boolean inOrder = discipline == Discipline.FCFS || discipline.usesPriorities();
            boolean sameMeans = oneExponentialClass || (layout.flows().size() == 1 && layout.hasLine());
            return Optional.of(GENERAL_SERVICE).filter(family -> oneServer && (inOrder || sameMeans));
        }
        boolean simplest = discipline == Discipline.FCFS && layout.hasOneExponentialTime();
        boolean ownLines = layout.keepsAllArrivals()
                && layout.queue().replicas() > 1
                && layout.queue().speed().isConstant();
        if ((oneServer || ownLines) && discipline != Discipline.PS && !simplest) {
            return Optional.of(GENERAL_SERVICE);
        }
        return Optional.of(BIRTH_DEATH).filter(family -> isBirthDeath(layout));
    }

    private static boolean isBirthDeath(SingleQueueModel layout) {
        boolean alike = layout.hasOneExponentialTime() && !layout.has(Feature.PRIORITY);
        return (alike
                        || layout.queue().isSymmetric()
                        || (layout.hasServerForAll() && layout.queue().replicas() == 1))
                && layout.patience().stream().allMatch(Time.Exponential.class::isInstance)
                && (layout.flows().size() == 1 || !layout.has(Feature.STATE_DEPENDENT_ARRIVALS));
    }
}
