package queuewright.solve.exact.markov.passage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Step;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/**
 * The time until a chain ends, by uniformization: it jumps at one rate Λ, so the chance of anything at the time t is that after k
 * jumps, weighted by the Poisson chance of k for the mean Λt. Nothing is subtracted, and the jumps are made as they are needed.
 * What cannot be found within {@link #MOST_ERROR}, or within the jumps allowed, is NaN.
 */
public final class Passage {
    /** The first three states are ends. The last of them takes what leaves the states that are known, and so bounds the error. */
    public static final int SUCCESS = 0;

    public static final int FAILURE = 1;
    public static final int UNKNOWN = 2;
    public static final int FIRST = 3;

    /** Of a chance. */
    private static final double MOST_ERROR = 5e-9;

    /** Of a percentile or a mean, as a part of it. */
    private static final double MOST_RELATIVE_ERROR = 5e-7;

    private static final double ROUNDING = 1e-14;
    private static final double NEGLIGIBLE = 1e-30;
    private static final int MOST_INSTANT_ROUNDS = 10_000;

    /** After some jumps: the mass that has succeeded, that which is lost from sight, and that still under way. */
    private record Stand(double success, double unknown, double remaining) {}

    private final Generator generator;
    private final int[] instants;
    private final double[] leaving;
    private final double rate;
    private final boolean mayFail;
    private final double mostJumps;
    private final Progress progress;
    private final List<Stand> stands = new ArrayList<>();
    private double[] mass;
    private double[] spare;

    /** {@code start} adds up to 1, and the states of {@code instant} take no time. */
    public Passage(Generator generator, BitSet instant, double[] start, double mostJumps, Progress progress) {
        this.generator = generator;
        this.mostJumps = mostJumps;
        this.progress = progress;
        instants = instant.stream().toArray();
        leaving = new double[generator.states()];
        double fastest = 0;
        for (int state = FIRST; state < leaving.length; state++) {
            for (int edge = generator.firstEdge(state); edge < generator.firstEdge(state + 1); edge++) {
                leaving[state] += generator.rate(edge);
            }
            fastest = Math.max(fastest, instant.get(state) ? 0 : leaving[state]);
        }
        rate = fastest > 0 ? fastest : 1;
        mayFail = IntStream.range(0, generator.edges()).anyMatch(edge -> generator.target(edge) == FAILURE);
        mass = Arrays.copyOf(start, leaving.length);
        spare = new double[leaving.length];
        settle();
    }

    /** The chance of having ended in success by then. */
    public double succeeded(double time) {
        return at(time, Stand::success);
    }

    /** Of the time until either end; {@code scale} is about its mean. */
    public TimeDistribution untilEnd(double scale) {
        return spread(Stand::remaining, 1, scale);
    }

    /** Of the time of those that succeed. */
    public TimeDistribution untilSuccess(double scale) {
        double all = successes(scale);
        return all > 0
                ? spread(mayFail ? stand -> all - stand.success : Stand::remaining, all, scale)
                : TimeDistribution.UNKNOWN;
    }

    /** The chance of success, however late. */
    public double successes(double scale) {
        Stand last = mayFail ? end(scale) : stands.get(0);
        return last == null ? Double.NaN : last.success + (mayFail ? 0 : last.remaining);
    }

    /** E[T; success]. The mean time until either end, which the caller knows, shows how much time is left out. */
    public double successTime(double mean) {
        Stand last = end(mean);
        if (last == null) {
            return Double.NaN;
        }
        double time = Vectors.sum(stands, stand -> last.success - stand.success) / rate;
        return Math.abs(mean - Vectors.sum(stands, Stand::remaining) / rate) <= MOST_RELATIVE_ERROR * time
                ? time
                : Double.NaN;
    }

    private TimeDistribution spread(ToDoubleFunction<Stand> later, double all, double scale) {
        DoubleUnaryOperator survival = time -> at(time, later) / all;
        return new TimeDistribution(Double.NaN, survival, tail -> {
            double time = TimeDistribution.root(survival, Math.max(scale, 1 / rate), tail);
            double error = (2 * unknown() + ROUNDING * (mayFail ? 1 : tail * all)) / all;
            // A percentile at the edge of the jobs that need no time is 0 to within a part of the mean.
            double margin = MOST_RELATIVE_ERROR * (time > MOST_RELATIVE_ERROR * scale ? time : scale);
            boolean enclosed = survival.applyAsDouble(time + margin) + error <= tail
                    && (time <= margin || survival.applyAsDouble(time - margin) - error >= tail);
            return enclosed ? time : Double.NaN;
        });
    }

    private double at(double time, ToDoubleFunction<Stand> value) {
        double mean = rate * time;
        double reach = 9 * Math.sqrt(mean) + 30;
        // The jumps that follow the end change nothing, so a late time may need few.
        while (stands.size() <= mean + reach && !isOver() && stands.size() < mostJumps) {
            jump();
        }
        if (Double.isNaN(time) || unknown() > MOST_ERROR || (stands.size() <= mean + reach && !isOver())) {
            return Double.NaN;
        }
        if (mean - reach > stands.size()) {
            return value.applyAsDouble(last());
        }
        double sum = 0;
        double weights = 0;
        double weight = 1;
        for (int k = (int) mean; k <= mean + reach; weight *= mean / ++k) {
            sum += weight * value.applyAsDouble(stands.get(Math.min(k, stands.size() - 1)));
            weights += weight;
        }
        weight = 1;
        for (int k = (int) mean; k > Math.max(0, mean - reach); k--) {
            weight *= k / mean;
            sum += weight * value.applyAsDouble(stands.get(Math.min(k - 1, stands.size() - 1)));
            weights += weight;
        }
        return sum / weights;
    }

    /** Null if the end is too far, as it is unless some twenty mean times are allowed. */
    private @Nullable Stand end(double mean) {
        while (!isOver() && Math.max(stands.size(), 20 * rate * mean) < mostJumps) {
            jump();
        }
        return isOver() && unknown() <= MOST_ERROR ? last() : null;
    }

    private boolean isOver() {
        return last().remaining < ROUNDING / 100;
    }

    private Stand last() {
        return stands.get(stands.size() - 1);
    }

    private void jump() {
        progress.checkCancelled();
        double[] next = spare;
        Arrays.fill(next, 0);
        System.arraycopy(mass, 0, next, 0, FIRST);
        for (int state = FIRST; state < mass.length; state++) {
            if (mass[state] > NEGLIGIBLE) {
                double share = mass[state] / rate;
                next[state] += share * (rate - leaving[state]);
                send(state, share, next);
            }
        }
        spare = mass;
        mass = next;
        settle();
    }

    /** Moves the mass on from the states that take no time. */
    private void settle() {
        boolean moved = true;
        for (int round = 1; moved; round++) {
            moved = false;
            for (int state : instants) {
                double here = mass[state];
                mass[state] = 0;
                if (here > NEGLIGIBLE && round < MOST_INSTANT_ROUNDS && leaving[state] > 0) {
                    send(state, here / leaving[state], mass);
                    moved = true;
                } else {
                    mass[UNKNOWN] += here;
                }
            }
        }
        double remaining = 0;
        for (int state = FIRST; state < mass.length; state++) {
            remaining += mass[state];
        }
        stands.add(new Stand(mass[SUCCESS], mass[UNKNOWN], remaining));
    }

    private void send(int state, double share, double[] into) {
        for (int edge = generator.firstEdge(state), end = generator.firstEdge(state + 1); edge < end; edge++) {
            into[generator.target(edge)] += share * generator.rate(edge);
        }
    }

    /** The mass that has left the known states so far. */
    private double unknown() {
        return last().unknown;
    }

    /** The worked step for these passages, by what each is the time of. */
    public static Step step(Map<String, Passage> passages, Worksheet sheet) {
        Function<Map.Entry<String, Passage>, Passage> own = Map.Entry::getValue;
        return sheet.table("Time", List.copyOf(passages.entrySet()), Map.Entry::getKey)
                .column(
                        MathBox.words("States"),
                        own.andThen(each -> Symbol.of("States")
                                .is(each.leaving.length - FIRST)
                                .given("Where the followed job and all others are.")))
                .column(
                        "Jump rate",
                        Symbol.of("Λ"),
                        own.andThen(each ->
                                Symbol.of("Λ").is(each.rate).given("The highest rate at which any state is left.")))
                .column(
                        "Jumps",
                        Symbol.of("k"),
                        own.andThen(each -> Symbol.of("k")
                                .is(each.stands.size() - 1)
                                .given("As many as the longest time asked for can hold.")))
                .column(
                        MathBox.words("Left out"),
                        own.andThen(
                                each -> Symbol.of("ε")
                                        .is(each.unknown())
                                        .given(
                                                "The share of the jobs that meet a longer line than is followed. It bounds the error.")))
                .step(
                        "Following one job",
                        "A job is marked as it arrives, in the state that it finds, and a second chain follows it to its end. That"
                                + " chain is made to jump at one rate Λ. The chance of being done within t is then the chance of"
                                + " being done after k jumps, averaged over a Poisson number k with the mean Λt.");
    }
}
