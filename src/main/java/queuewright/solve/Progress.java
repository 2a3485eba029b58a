package queuewright.solve;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import queuewright.network.Network;
import queuewright.solve.steps.RoundLog;
import queuewright.solve.steps.Worksheet;

/** How a running solver tells how far it is, and learns that it is no longer wanted. It may be called from any thread. */
public interface Progress {
    /** Never cancelled, and reports to nobody. */
    Progress NONE = () -> false;

    boolean isCancelled();

    /** {@code fraction} runs from 0 to 1, and is NaN if it is not known; {@code activity} is a few words. */
    default void report(double fraction, String activity) {}

    /** Offers what a simulation has found so far. It is worked out only if somebody wants to see it now. */
    default void interim(Supplier<Result> soFar) {}

    /** Likewise for each of several times. */
    default void interims(Supplier<List<Result>> soFar) {}

    /** For a part of the work: cancelled along with this one, but with no reports of its own. */
    default Progress silent() {
        return new SilentProgress(this);
    }

    /** Seconds from any fixed moment, by which a time limit is kept. */
    default double clock() {
        return System.nanoTime() / 1e9;
    }

    /** Whether {@link #shouldWrapUp} may ever be true. */
    default boolean hasDeadline() {
        return false;
    }

    /**
     * Whether the time limit is so near that an iteration should end with the values that it has. Ask only when more
     * work is wanted: once the answer was yes, the result is labelled as unfinished. A solver that never asks is
     * stopped by {@link #checkCancelled} at the limit, and refuses.
     */
    default boolean shouldWrapUp() {
        return false;
    }

    /**
     * Offers the steps by which a network has just been solved. They are written only if somebody wants to see that
     * network's, so that they cost nothing otherwise, and a network that stands in for it adds none.
     */
    default void offer(Network network, Writing writing) throws Refusal {}

    /** Where an iteration that begins now notes its rounds; {@code names} gives each unknown's subscript. */
    default RoundLog rounds(String method, String unknowns, IntFunction<String> names) {
        return RoundLog.OFF;
    }

    /** Writes down a solver's steps. */
    interface Writing {
        void writeTo(Worksheet sheet) throws Refusal;
    }

    /** Solvers call this at least every few tens of milliseconds. */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }
}
