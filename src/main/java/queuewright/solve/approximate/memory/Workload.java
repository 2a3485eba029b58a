package queuewright.solve.approximate.memory;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.CompiledResource;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.parts.Entries;

/**
 * A chain of classes in a {@link MemoryModel}, with the memory that its jobs need.
 *
 * @param resource the memory that its jobs need inside the subsystem; null if they need none
 * @param units what each job takes of it, in the resource's steps
 * @param limit the most of its jobs that can be inside
 * @param priority in the memory's queue; 0 unless that goes by priority
 * @param entries how its jobs come into the subsystem
 */
@RecordBuilder
record Workload(
        Chain chain,
        Role role,
        @Nullable CompiledResource resource,
        int units,
        int limit,
        double priority,
        Entries entries)
        implements WorkloadBuilder.With {
    /** Where a chain's jobs spend their time. */
    enum Role {
        /** Closed; its jobs alternate between the subsystem and the centers outside. */
        INTERACTIVE,
        /** Open. */
        TRANSACTION,
        /** Closed, with {@code limit} jobs inside at all times. */
        BATCH,
        /** Closed; a job that is done gives up its shared memory and at once asks for it again. */
        REQUEUING,
        /** Closed, with no time inside. */
        OUTSIDE
    }

    /** Whether the number of its jobs inside varies. */
    boolean moves() {
        return role != Role.BATCH && role != Role.OUTSIDE;
    }

    /** The jobs that are outside when as many as can be are. */
    double mostOutside() {
        return role == Role.INTERACTIVE || role == Role.OUTSIDE ? chain.population() : 0;
    }

    boolean isIn(CompiledResource memory) {
        return resource != null && resource.index() == memory.index();
    }

    /** For open jobs that an approximation cannot get through their memory. Only an exact finding is final. */
    Refusal overloads(double capacity, boolean exact) {
        Obstacle obstacle = new Obstacle(
                resource == null ? chain.element() : resource.element(),
                (resource == null ? "The subsystem" : resource.name()) + " lets " + (exact ? "at most " : "only about ")
                        + Numbers.rounded(capacity, 4) + " jobs of class " + chain.name()
                        + " through per unit of time, and "
                        + Numbers.brief(chain.arrivalRate()) + " arrive, so its queue grows without end.");
        return exact ? Refusal.unstable(obstacle) : Refusal.seemsUnstable(List.of(obstacle));
    }
}
