package queuewright.network;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.numerics.Vectors;

/**
 * The servers of a queue, where they differ or are not always ready. Each replica has all of them. A time that would be zero is left out.
 *
 * @param groups at least one
 * @param changeover by class; empty if there is none
 * @param visitLimit under polling, the most jobs served at one visit to a line; or {@link #EXHAUSTIVE} or {@link #GATED}
 * @param least the jobs for which a server waits
 * @param most the jobs that it takes
 */
public record Staff(
        List<Group> groups,
        @Nullable Breakdown breakdown,
        @Nullable Time setup,
        @Nullable Time[] changeover,
        @Nullable Time vacation,
        int visitLimit,
        int least,
        int most) {
    public static final int EXHAUSTIVE = 0;
    public static final int GATED = -1;

    /**
     * Servers that are alike.
     *
     * @param name empty for the one group of a queue that lists none
     * @param serves by class
     */
    public record Group(String name, int count, double speed, boolean[] serves) {}

    /** {@code whileBusy} says that {@code up} passes only during service. */
    public record Breakdown(Time up, Time repair, boolean whileBusy) {
        /** The share of the time that a server is up, if it never rests. */
        public double availability() {
            return up.mean() / (up.mean() + repair.mean());
        }
    }

    public boolean hasGroups() {
        return !groups.get(0).name().isEmpty();
    }

    public boolean hasChangeovers() {
        return changeover.length > 0;
    }

    public @Nullable Time changeover(int jobClass) {
        return hasChangeovers() ? changeover[jobClass] : null;
    }

    /** The most work that the servers of one replica do per unit of time, at the queue's speed 1. */
    public double capacity() {
        return capacityOf(groups);
    }

    /** That of some of its groups. */
    public double capacityOf(List<Group> some) {
        return Vectors.sum(some, group -> group.count() * group.speed()) * most * availability();
    }

    /** The share of the time that a server is up, if it never rests. */
    public double availability() {
        return breakdown == null ? 1 : breakdown.availability();
    }

    /** All the times that its servers draw for themselves. */
    public Stream<Time> times() {
        return Stream.of(
                        Stream.ofNullable(breakdown).flatMap(each -> Stream.of(each.up(), each.repair())),
                        Stream.ofNullable(setup),
                        Arrays.stream(changeover).filter(Objects::nonNull),
                        Stream.ofNullable(vacation))
                .flatMap(times -> times);
    }
}
