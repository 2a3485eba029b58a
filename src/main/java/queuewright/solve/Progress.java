package queuewright.solve;

import java.util.concurrent.CancellationException;

/** How a running solver tells how far it is, and learns that it is no longer wanted. It may be called from any thread. */
public interface Progress {
    /** Never cancelled, and reports to nobody. */
    Progress NONE = () -> false;

    boolean isCancelled();

    /** {@code fraction} runs from 0 to 1, and is NaN if it is not known; {@code activity} is a few words. */
    default void report(double fraction, String activity) {}

    /** For a part of the work: cancelled along with this one, but with no reports of its own. */
    default Progress silent() {
        return () -> isCancelled();
    }

    /** Solvers call this at least every few tens of milliseconds. */
    default void checkCancelled() {
        if (isCancelled()) {
            throw new CancellationException();
        }
    }
}
