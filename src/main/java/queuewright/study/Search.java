package queuewright.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import queuewright.model.SolverSettings;
import queuewright.solve.Request;
import queuewright.solve.Result;

/** One run of a {@link Seek}. A simulation is short where the verdict is clear, and longer where it is close. */
final class Search {
    private static final double ROUGH_PRECISION = 0.1;

    /** A short run's verdict stands only with less doubt than this, as its intervals are themselves rough. */
    private static final double CLEAR = 1e-5;

    private static final double SHARPER = 4;
    private static final int DIGITS = 7;
    private static final int SIMULATED_DIGITS = 3;
    private static final int MOST_HALVINGS = 60;
    private static final long QUICK_NANOS = 200_000_000;
    private static final int LARGEST_BATCH = 4096;

    private final Seek seek;
    private final Request request;
    private final SolverSettings settings;
    private final SolverSettings rough;
    private final boolean whole;
    private final SearchLog log;

    Search(Seek seek, Request request) {
        this.seek = seek;
        this.request = request.asking(seek.goals().stream().map(Goal::key).toList());
        settings = request.settings();
        rough = settings.precision() > 0
                ? settings.withPrecision(Math.max(ROUGH_PRECISION, settings.precision()))
                : settings;
        whole = Axis.isWhole(seek.axis().variable(), seek.model());
        log = new SearchLog(seek, settings.confidence(), seek.refined() && !whole);
    }

    Finding run() throws Goal.Invalid {
        List<Double> values = new ArrayList<>(seek.axis().values());
        values.sort(
                seek.direction() == Seek.Direction.LARGEST
                        ? Comparator.<Double>reverseOrder()
                        : Comparator.<Double>naturalOrder());
        int batch = request.threads();
        for (int done = 0; done < values.size(); ) {
            long start = System.nanoTime();
            List<Double> next = values.subList(done, Math.min(values.size(), done + batch));
            List<Outcome> outcomes = solve(next, rough);
            for (int i = 0; i < next.size(); i++) {
                Verdict verdict = settled(next.get(i), outcomes.get(i));
                log.add(verdict);
                if (verdict.met()) {
                    if (seek.refined() && done + i > 0) {
                        bisect(verdict, values.get(done + i - 1));
                    }
                    if (seek.refined() && !whole && done + i > 0 && !verdict.lacksIntervals()) {
                        findSureValue(
                                verdict.value(),
                                verdict.value() - values.get(done + i - 1),
                                values.get(values.size() - 1));
                    }
                    return log.finding();
                }
            }
            done += next.size();
            request.progress().report(done / (double) values.size(), done + " of " + values.size() + " values");
            // Quick values go in larger batches, each of which costs a population curve one pass.
            batch = System.nanoTime() - start < QUICK_NANOS ? Math.min(LARGEST_BATCH, 2 * batch) : batch;
        }
        return log.finding();
    }

    private void bisect(Verdict start, double beyond) {
        Verdict met = start;
        double missed = beyond;
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            double exact = (met.value() + missed) / 2;
            double middle = whole
                    ? Math.rint(exact)
                    : Axis.rounded(exact, met.is(Result.Kind.SIMULATED) ? SIMULATED_DIGITS : DIGITS);
            if (middle <= Math.min(met.value(), missed) || middle >= Math.max(met.value(), missed)) {
                return;
            }
            Verdict verdict = settled(middle, solve(List.of(middle), rough).get(0));
            log.add(verdict);
            if (verdict.met()) {
                met = verdict;
            } else {
                missed = middle;
            }
        }
    }

    /** Backs away from a simulated threshold, no farther than {@code end}, to a value whose interval clears the goals. */
    private void findSureValue(double from, double gap, double end) {
        for (double step = gap / 2; !log.hasSureValue() && Math.abs(step) <= Math.abs(end - from); step *= 2) {
            log.addInside(judged(Axis.rounded(from + step, SIMULATED_DIGITS), settings));
        }
    }

    private Verdict settled(double value, Outcome first) {
        Verdict verdict = Verdict.of(value, first, seek.goals(), settings.confidence());
        if (!verdict.is(Result.Kind.SIMULATED) || (!verdict.met() && !verdict.isOpen() && verdict.doubt() < CLEAR)) {
            return verdict;
        }
        verdict = judged(value, settings);
        // On a continuous range the values next to the threshold stay in doubt however long the run.
        boolean close = verdict.doubt() > (1 - settings.confidence()) / 2 && (whole || !seek.refined());
        return close && !verdict.lacksIntervals()
                ? judged(value, settings.withPrecision(settings.precision() / SHARPER))
                : verdict;
    }

    private Verdict judged(double value, SolverSettings with) {
        return Verdict.of(value, solve(List.of(value), with).get(0), seek.goals(), settings.confidence());
    }

    private List<Outcome> solve(List<Double> values, SolverSettings with) {
        Map<Integer, Outcome> outcomes = new TreeMap<>();
        new Sweep(seek.model(), List.of(new Axis(seek.axis().variable(), values)), seek.budget())
                .run(
                        request.with(with).with(request.progress().silent()),
                        Sweep.Order.AS_LISTED,
                        point -> outcomes.put(point.index(), point.outcome()));
        return List.copyOf(outcomes.values());
    }
}
