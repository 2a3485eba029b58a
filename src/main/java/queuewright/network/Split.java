package queuewright.network;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import queuewright.network.values.Count;

/**
 * What a fork does with a job of one class.
 *
 * @param roles by branch of the route
 * @param join where the awaited copies meet: a join, or a sink if they all end in sinks; -1 if none is awaited
 */
public record Split(Route route, Role[] roles, int join) {

    /** What goes down one arc of a fork. */
    public enum Role {
        /** Copies for which the job waits. */
        JOINED,
        /** Tasks that end in a sink, and for which nobody waits. */
        SIDE,
        /** The job itself, where the fork has no join. */
        ONWARD
    }

    /** The branch that the job itself takes, or -1. */
    public int onward() {
        return Arrays.asList(roles).indexOf(Role.ONWARD);
    }

    /** The branches that carry copies, among which {@code choices} are drawn. */
    public int candidates() {
        return onward() < 0 ? roles.length : roles.length - 1;
    }

    /** The mean number of jobs that go down a branch. */
    public double meanCopies(int index) {
        RouteBranch branch = route.branches()[index];
        Count choices = route.choices();
        double drawn = choices == null ? 1 : choices.mean() / candidates();
        return roles[index] == Role.ONWARD
                ? 1
                : drawn * branch.probability() * branch.tasks().mean();
    }

    /** The most copies of one role that one job can have. */
    public int mostCopies(Role role) {
        Count choices = route.choices();
        return IntStream.range(0, roles.length)
                .filter(index -> roles[index] == role && meanCopies(index) > 0)
                .mapToObj(index -> route.branches()[index].tasks().most())
                .sorted(Comparator.reverseOrder())
                .limit(choices == null ? roles.length : choices.most())
                .reduce(0, Integer::sum);
    }

    /** Whether exactly one job goes down each branch. */
    public boolean isPlain() {
        return IntStream.range(0, roles.length)
                .allMatch(index -> meanCopies(index) == 1
                        && route.branches()[index].tasks().most() == 1);
    }
}
