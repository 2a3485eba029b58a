package queuewright.study;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import queuewright.solve.Request;
import queuewright.solve.Result;

/**
 * Solves a few points spread over a sweep, to learn beforehand which measures it will have: they differ as the method changes
 * or a second regime appears. A small, quick sweep is solved whole, and {@link OutcomeCache} then caches it.
 */
public final class SweepProbe {
    private static final int MOST_POINTS = 256;
    private static final long MOST_NANOS = 2_000_000_000L;
    private static final double SECONDS_FOR_LAST = 1;

    private SweepProbe() {}

    /** In the order of the points. Only their keys are to be used, since the last may have been cut short. */
    public static List<Result> of(Sweep sweep, Request request) {
        if (sweep.timeAxis() >= 0 && sweep.axes().size() == 1) {
            // The curve is one pass, which is kept.
            return sweep.outcomes(request).stream()
                    .flatMap(outcome -> outcome.answer().stream())
                    .toList();
        }
        NavigableMap<Integer, Outcome> seen = new ConcurrentSkipListMap<>();
        long start = System.nanoTime();
        try {
            sweep.run(
                    request.with(() -> seen.size() >= MOST_POINTS || System.nanoTime() - start > MOST_NANOS),
                    Sweep.Order.SCATTERED,
                    point -> seen.put(point.index(), point.outcome()));
        } catch (CancellationException enough) {
            // The last point is commonly the largest, and the first to be simulated.
            Request hurried = request.asking(sweep.plotted()).withTimeLimit(SECONDS_FOR_LAST);
            seen.computeIfAbsent(sweep.size() - 1, last -> Outcome.of(sweep.modelAt(last), hurried, sweep.budget()));
        }
        return seen.values().stream()
                .flatMap(outcome -> outcome.answer().stream())
                .toList();
    }
}
