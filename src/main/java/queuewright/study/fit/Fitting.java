package queuewright.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import queuewright.model.Model;
import queuewright.model.Readout;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Time;
import queuewright.network.compile.Parameters;

/**
 * Distributions fitted to measured times.
 *
 * @param candidates first those that give a queue the samples' wait, and among equals by the Bayesian information
 *     criterion; none if there are too few times
 * @param warnings why none of them may do
 */
public record Fitting(
        MeasuredTimes measurements, Time.Empirical samples, List<Candidate> candidates, List<String> warnings) {
    private static final int FEWEST = 5;
    private static final int ENOUGH = 50;

    /** Kolmogorov's 5% point, over √n. It errs towards a fit, as the parameters come from the same samples. */
    private static final double KOLMOGOROV = 1.36;

    /** With many samples every family is told from them, but a distance below this does no harm. */
    private static final double NEGLIGIBLE_DISTANCE = 0.02;

    /** The utilization at which waits are compared. It matters only for a fit with another mean. */
    private static final double LOAD = 0.8;

    private static final double LEAST_TOLERANCE = 0.05;
    private static final double MOST_TOLERANCE = 0.25;

    /**
     * One family's best member.
     *
     * @param behind its BIC less the lowest: up to 2 is as good, and above 10 clearly worse
     * @param distance the largest gap between its distribution function and that of the samples
     * @param waitRatio the mean wait of an M/G/1 queue with this service time, over that with the samples; may be infinite
     */
    public record Candidate(TimeForm form, Time time, double behind, double distance, double waitRatio) {}

    public static Fitting of(MeasuredTimes measurements) {
        double[] values = measurements.values();
        double[] sorted = Arrays.stream(values).sorted().toArray();
        int n = sorted.length;
        Time.Empirical samples = new Time.Empirical(values);
        List<String> warnings = new ArrayList<>();
        if (n < FEWEST) {
            return new Fitting(
                    measurements,
                    samples,
                    List.of(),
                    List.of("A fit needs at least " + FEWEST + " times, and a sound one " + ENOUGH + "."));
        }
        if (!(samples.mean() < 1e100 && (samples.mean() > 1e-100 || sorted[n - 1] == 0))) {
            return new Fitting(
                    measurements,
                    samples,
                    List.of(),
                    List.of("These times are too large or too small to compute with."));
        }
        if (samples.cv() < 1e-9) {
            TimeForm constant = new TimeForm(Distribution.CONSTANT, List.of(Quantity.of(sorted[0])));
            return new Fitting(
                    measurements,
                    samples,
                    List.of(new Candidate(constant, new Time.Constant(sorted[0]), 0, 0, 1)),
                    List.of());
        }
        if (n < ENOUGH) {
            double error = TDistribution.of(n - 1).inverseSurvivalProbability(0.025) * samples.cv() / Math.sqrt(n - 1);
            warnings.add(n + " times are too few to tell distributions apart, and give the mean only to ±"
                    + Numbers.percent(error, 2) + ".");
        }
        LjungBox dependence = LjungBox.of(values, sorted);
        if (measurements.rises()) {
            warnings.add(
                    "The times only rise. If they are clock readings, take their gaps; if they were sorted, do not replay them as a trace.");
        } else if (dependence.isSignificant()) {
            warnings.add("The times are autocorrelated (" + Numbers.rounded(dependence.correlation(), 2) + " at lag "
                    + dependence.lag()
                    + "). A distribution draws each afresh, and so misjudges the queues; a trace keeps the order.");
        }
        List<Candidate> candidates = ranked(sorted, samples, warnings);
        double byChance = Math.max(NEGLIGIBLE_DISTANCE, KOLMOGOROV / Math.sqrt(n));
        if (!candidates.isEmpty()
                && candidates.get(0).distance() > byChance
                && candidates.stream()
                        .noneMatch(each ->
                                each.distance() <= byChance && Math.abs(each.waitRatio() - 1) <= MOST_TOLERANCE)) {
            warnings.add("The first fit is off by "
                    + Readout.percent(candidates.get(0).distance())
                    + " of the times, more than chance explains. Consider the samples themselves.");
        }
        return new Fitting(measurements, samples, candidates, warnings);
    }

    /** "1,000 times, mean 40 ms, cv 1.3". */
    public String summary(Readout readout) {
        return Words.counted(samples.values().length, "time") + ", mean " + readout.time(samples.mean()) + ", cv "
                + Numbers.rounded(samples.cv(), 3);
    }

    private static List<Candidate> ranked(double[] sorted, Time samples, List<String> warnings) {
        // Most densities are 0 or infinite at 0. A measured 0 is a time below the clock's step.
        double shortest =
                Arrays.stream(sorted).filter(time -> time > 0).findFirst().orElseThrow();
        long zeros = Arrays.stream(sorted).filter(time -> time == 0).count();
        if (zeros > 0) {
            warnings.add("The fits take " + Words.counted((double) zeros, "time")
                    + " of 0 as half the shortest other time.");
        }
        double[] positive = Arrays.stream(sorted)
                .map(time -> time > 0 ? time : shortest / 2)
                .toArray();
        FamilyFits families = new FamilyFits(positive, samples.mean());
        List<Candidate> likeliest = families.members().stream()
                .flatMap(member -> candidate(member, positive, samples).stream())
                .sorted(Comparator.comparingDouble(Candidate::behind))
                .toList();
        // By chance alone, n exponential times give a wait that is off by up to 2 / √n.
        double tolerance = Math.max(LEAST_TOLERANCE, Math.min(MOST_TOLERANCE, 2 / Math.sqrt(sorted.length)));
        Predicate<Candidate> keepsTheWait = each -> Math.abs(each.waitRatio() - 1) <= tolerance;
        // Likelihood heeds the many short times, and a queue the few long ones.
        List<Candidate> all = Stream.concat(
                        likeliest.stream().limit(1),
                        likeliest.stream()
                                .map(each -> keepsTheWait.test(each)
                                        ? each
                                        : families.withCv(each.form().distribution(), samples.cv())
                                                .flatMap(member -> candidate(member, positive, samples))
                                                .filter(keepsTheWait)
                                                .orElse(each)))
                .distinct()
                .toList();
        double lowest = all.stream().mapToDouble(Candidate::behind).min().orElse(0);
        return all.stream()
                .map(each -> new Candidate(
                        each.form(), each.time(), each.behind() - lowest, each.distance(), each.waitRatio()))
                .sorted(Comparator.comparing((Candidate each) -> !keepsTheWait.test(each))
                        .thenComparingDouble(Candidate::behind))
                .toList();
    }

    /** With its whole BIC as {@code behind}. Empty if the member cannot have made the samples. */
    private static Optional<Candidate> candidate(FamilyFits.Member member, double[] sorted, Time samples) {
        return Parameters.of(Model.EMPTY)
                .evaluateTime(member.form().toQuantity())
                .filter(time -> Double.isFinite(member.logLikelihood()))
                .map(time -> new Candidate(
                        member.form(),
                        time,
                        member.bic(sorted.length),
                        distance(sorted, member.cumulative()),
                        waitRatio(time, samples)));
    }

    /** By Pollaczek and Khinchine, the wait is λ E[S²] / (2 (1 − λ E[S])). */
    private static double waitRatio(Time time, Time samples) {
        double idle = 1 - LOAD * time.mean() / samples.mean();
        return time.hasMoment(2) && idle > 0
                ? time.secondMoment() / samples.secondMoment() * (1 - LOAD) / idle
                : Double.POSITIVE_INFINITY;
    }

    private static double distance(double[] sorted, DoubleUnaryOperator cumulative) {
        double most = 0;
        for (int i = 0; i < sorted.length; i++) {
            double below = cumulative.applyAsDouble(sorted[i]) * sorted.length;
            most = Math.max(most, Math.max(below - i, i + 1 - below));
        }
        return most / sorted.length;
    }
}
