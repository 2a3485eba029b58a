package queuewright.study.seek;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Variable;
import queuewright.model.SolverSettings;
import queuewright.model.words.Numbers;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.measure.LogScaleInterval;
import queuewright.study.Axis;
import queuewright.study.Outcome;
import queuewright.study.Sweep;

/** One run of a {@link Seek}. A simulation is short where the verdict is clear, and longer where it is close. */
final class GoalSearch {
    private static final double ROUGH_PRECISION = 0.1;

    /** A short run's verdict stands only with less doubt than this, as its intervals are themselves rough. */
    private static final double CLEAR = 1e-5;

    private static final double PRECISION_GAIN = 4;
    private static final int DIGITS = 7;
    private static final int SIMULATED_DIGITS = 3;
    private static final int MOST_HALVINGS = 60;

    /** Of a bracket, that one step takes off at least. */
    private static final double LEAST_PART = 0.15;

    /** How much faster than so far a measure may near its goal on the way to a value without a steady state. */
    private static final double MOST_SPEEDUP = 10;

    private static final long QUICK_NANOS = 200_000_000;
    private static final int LARGEST_BATCH = 4096;
    private static final int GALLOP = 4;

    private final Seek seek;
    private final List<Goal> goals;
    private final Request request;
    private final SolverSettings settings;
    private final Request rough;
    private final boolean whole;

    private final SearchLog log;
    private final Set<Double> roughlyMet = new HashSet<>();

    GoalSearch(Seek seek, Request request) {
        this.seek = seek;
        Network network = Compilation.of(seek.model()).network();
        goals = seek.goals().stream().map(goal -> goal.judgedIn(network)).toList();
        this.request = request.asking(Stream.concat(seek.goals().stream(), goals.stream())
                .map(Goal::key)
                .toList());
        settings = request.settings();
        rough = aimed(
                settings.precision() > 0
                        ? settings.withPrecision(Math.max(ROUGH_PRECISION, settings.precision()))
                        : settings);
        whole = Axis.isWhole(seek.axis().variable(), seek.model());
        log = new SearchLog(seek, goals, settings.confidence(), seek.refined() && !whole);
    }

    Finding run() throws Goal.Invalid {
        List<Double> values = new ArrayList<>(seek.axis().values());
        values.sort(
                seek.direction() == Seek.Direction.LARGEST
                        ? Comparator.<Double>reverseOrder()
                        : Comparator.<Double>naturalOrder());
        int batch = request.threads();
        Verdict before = null;
        for (int done = onlyAddsLoad(values.get(0)) ? lastOverloaded(values) : 0; done < values.size(); ) {
            long start = System.nanoTime();
            List<Double> next = values.subList(done, Math.min(values.size(), done + batch));
            List<Outcome> outcomes = solve(next, rough);
            for (int i = 0; i < next.size(); i++) {
                Verdict verdict = settled(next.get(i), outcomes.get(i), before != null && seek.refined() && !whole);
                if (before != null && seek.refined()) {
                    verdict = refined(before, verdict, values.get(values.size() - 1));
                } else {
                    log.add(verdict);
                }
                // Beyond values that a whole run cannot judge, no value could be called the first that will do.
                if (verdict.met() || (verdict.imprecise() && (whole || (before != null && before.imprecise())))) {
                    return log.finding();
                }
                before = verdict;
            }
            done += next.size();
            request.progress().report(done / (double) values.size(), done + " of " + values.size() + " values");
            // Quick values go in larger batches, each of which costs a population curve one pass.
            boolean quick = System.nanoTime() - start < QUICK_NANOS
                    && before != null
                    && before.outcome() instanceof Outcome.Solved
                    && !before.simulated();
            batch = quick ? Math.min(LARGEST_BATCH, 2 * batch) : batch;
        }
        return log.finding();
    }

    /** A network shows all of its features only at the heaviest load. */
    private boolean onlyAddsLoad(double wantedEnd) {
        Variable variable = seek.axis().variable();
        return seek.direction() == Seek.Direction.LARGEST
                && Monotony.onlyAddsLoad(variable, variable.set(seek.model(), wantedEnd));
    }

    /**
     * The place of the lightest load that is found to be clearly too much, so that the heavier ones before it need no solving; 0 if
     * there is none. Light loads are the quick ones to solve, so it gallops up from them, and then bisects.
     */
    private int lastOverloaded(List<Double> loads) {
        int heavy = -1;
        int light = loads.size();
        for (int step = 1; light - heavy > 1; step = Math.min(loads.size(), GALLOP * step)) {
            int probe = Math.max(light - step, (heavy + light) / 2);
            Outcome outcome = solve(List.of(loads.get(probe)), rough).get(0);
            Verdict verdict = Verdict.of(loads.get(probe), outcome, goals, settings.confidence());
            boolean overloaded = outcome instanceof Outcome.Refused refused
                    ? refused.refusal().ground() == Refusal.Ground.UNSTABLE
                    : verdict.doubt() < CLEAR
                            && !verdict.failed().isEmpty()
                            && verdict.failed().stream().allMatch(Monotony::suffersFromLoad);
            heavy = overloaded ? probe : heavy;
            light = overloaded ? light : probe;
        }
        return Math.max(0, heavy);
    }

    /** Logs the best value from just after {@code missed} to {@code next}, and returns a verdict that is met if there is one. */
    private Verdict refined(Verdict missed, Verdict next, double end) {
        Verdict near = missed;
        Verdict far = next;
        // Values that miss different goals may have one between them that meets all.
        for (int halving = 0; halving < MOST_HALVINGS && missDifferentGoals(near, far); halving++) {
            Verdict middle = between(near, far);
            if (middle == null || cannotReachGoals(near, middle, far) || cannotReachGoals(far, middle, near)) {
                break;
            }
            if (middle.met() || missDifferentGoals(near, middle)) {
                far = middle;
            } else {
                near = middle;
                log.add(middle);
            }
        }
        if (!far.met()) {
            log.add(next);
            return next;
        }
        log.add(far);
        Verdict first = far;
        // Once a precise run cannot tell a value from the threshold, halving further would only follow its noise.
        for (int halving = 0; halving < MOST_HALVINGS && (whole || !isClose(far)); halving++) {
            Verdict middle = between(near, far);
            if (middle == null) {
                break;
            }
            log.add(middle);
            if (middle.imprecise()) {
                break;
            }
            far = middle.met() ? middle : far;
            near = middle.met() ? near : middle;
        }
        if (!whole && roughlyMet.contains(far.value())) {
            far = judged(far.value(), settings);
            log.add(far);
        }
        if (!whole) {
            findSureValue(first.value(), first.value() - missed.value(), end);
        }
        return far;
    }

    /** A model without a steady state misses a goal of its own. */
    private static boolean missDifferentGoals(Verdict one, Verdict other) {
        return Stream.of(one, other).noneMatch(each -> each.met() || each.isOpen())
                && !(one.failed().isEmpty() && other.failed().isEmpty())
                && Collections.disjoint(one.failed(), other.failed());
    }

    /** Whether the half step from a solved value towards an unstable one shows that the rest will not reach the goals. */
    private static boolean cannotReachGoals(Verdict unstable, Verdict middle, Verdict solved) {
        return unstable.failed().isEmpty()
                && !Collections.disjoint(middle.failed(), solved.failed())
                && middle.shortfall() > MOST_SPEEDUP * (solved.shortfall() - middle.shortfall());
    }

    /** Null if the two are as close as the search goes. */
    private @Nullable Verdict between(Verdict one, Verdict other) {
        int digits = one.simulated() || other.simulated() ? SIMULATED_DIGITS : DIGITS;
        return DoubleStream.of(wayToThreshold(one, other), 0.5)
                .map(part -> one.value() + part * (other.value() - one.value()))
                .map(exact -> whole ? Math.rint(exact) : Numbers.round(exact, digits))
                .filter(middle ->
                        middle > Math.min(one.value(), other.value()) && middle < Math.max(one.value(), other.value()))
                .mapToObj(
                        middle -> settled(middle, solve(List.of(middle), rough).get(0), !whole))
                .findFirst()
                .orElse(null);
    }

    /**
     * Runs near the threshold are the long ones, so a simulated search interpolates, on the log scale, to one precision inside the goal.
     * It is the part of the way from a value that misses one goal to one that meets all; and else a half.
     */
    private double wayToThreshold(Verdict missed, Verdict met) {
        if (whole || !missed.simulated() || !met.met() || missed.failed().size() != 1) {
            return 0.5;
        }
        Goal goal = missed.failed().get(0);
        ToDoubleFunction<Verdict> distance = verdict -> Math.abs(Math.log(LogScaleInterval.scale(
                        goal.key(),
                        verdict.outcome()
                                .answer()
                                .orElseThrow()
                                .measures()
                                .get(goal.key())
                                .orElse(Double.NaN))
                / LogScaleInterval.scale(goal.key(), goal.limit())));
        double over = distance.applyAsDouble(missed);
        double part = (over + settings.precision()) / (over + distance.applyAsDouble(met));
        return Double.isFinite(part) ? Math.max(LEAST_PART, Math.min(1 - LEAST_PART, part)) : 0.5;
    }

    /** Backs away from a simulated threshold, no farther than {@code end}, to a value whose interval clears the goals. */
    private void findSureValue(double from, double gap, double end) {
        for (double step = gap / 2; !log.hasSureValue() && Math.abs(step) <= Math.abs(end - from); step *= 2) {
            log.addInside(judged(Numbers.round(from + step, SIMULATED_DIGITS), settings));
        }
    }

    /** A value that only {@code brackets} the answer needs no precision to meet the goals clearly, as none needs any to miss them. */
    private Verdict settled(double value, Outcome first, boolean brackets) {
        Verdict verdict = Verdict.of(value, first, goals, settings.confidence());
        boolean clear = !verdict.isOpen() && verdict.doubt() < CLEAR;
        if (!verdict.simulated() || (clear && !verdict.met())) {
            return verdict;
        }
        if (clear && brackets) {
            roughlyMet.add(value);
            return verdict;
        }
        verdict = judged(value, settings);
        // On a continuous range the values next to the threshold stay in doubt however long the run.
        boolean close = isClose(verdict) && (whole || !seek.refined());
        return close && !verdict.imprecise()
                ? judged(value, settings.withPrecision(settings.precision() / PRECISION_GAIN))
                : verdict;
    }

    private boolean isClose(Verdict verdict) {
        return verdict.doubt() > (1 - settings.confidence()) / 2;
    }

    private Verdict judged(double value, SolverSettings with) {
        return Verdict.of(value, solve(List.of(value), aimed(with)).get(0), goals, settings.confidence());
    }

    /** For a simulation that goes on until it can tell the goals' measures from their limits. */
    private Request aimed(SolverSettings with) {
        return request.with(with)
                .aiming(goals.stream().map(goal -> goal.target(true)).toList());
    }

    private List<Outcome> solve(List<Double> values, Request with) {

        return new Sweep(seek.model(), List.of(new Axis(seek.axis().variable(), values)), seek.budget())
                .outcomes(with.with(request.progress().silent()));
    }
}
