package queuewright.solve.approximate.possession;

import org.jspecify.annotations.Nullable;
import queuewright.solve.approximate.metamodel.Load;

/**
 * What the jobs of a section ask of a server, which is a center or a resource.
 *
 * @param server the index among the servers of {@link Calls}
 * @param count per cycle or arrival
 * @param load at a center, the visits; null at a resource
 * @param inner at a resource, the section that holding it begins; null at a center
 * @param variation the squared coefficient of variation of the time that it takes once it is served
 */
record Call(
        int index,
        Section from,
        int server,
        double count,
        @Nullable Load load,
        @Nullable Section inner,
        double variation) {
    int chain() {
        return from.chain.index();
    }

    /** Whether the jobs hold nothing while they wait. */
    boolean isFree() {
        return from.isFree();
    }
}
