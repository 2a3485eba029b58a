package queuewright.study.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.model.words.Numbers;
import queuewright.network.Time;

/**
 * Fits each family of distributions to positive samples. Each but the uniform keeps the samples' mean, because utilization
 * depends on it. The shape is found by maximum likelihood, or follows from the samples' cv.
 */
final class FamilyFits {
    private static final int DIGITS = 4;
    private static final int SEARCH_STEPS = 24;
    private static final int MOST_EM_STEPS = 300;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private final double[] sorted;
    private final double mean;

    /** A family's best member, with its number of free parameters and its distribution function. */
    record Member(TimeForm form, int parameters, double logLikelihood, DoubleUnaryOperator cumulative) {
        /** The Bayesian information criterion. */
        double bic(int samples) {
            return parameters * Math.log(samples) - 2 * logLikelihood;
        }
    }

    FamilyFits(double[] sorted, double mean) {
        this.sorted = sorted;
        this.mean = mean;
    }

    List<Member> members() {
        List<Member> members = new ArrayList<>();
        members.add(member(Distribution.EXPONENTIAL, gamma(1), mean));
        double shape = likeliest(0.01, 1e6, this::gamma);
        members.add(member(Distribution.GAMMA, gamma(shape), mean, 1 / Math.sqrt(shape)));
        if (shape >= 1.5 && shape < 100) {
            members.add(member(Distribution.ERLANG, gamma(Math.rint(shape)), mean, Math.rint(shape)));
        }
        double cv = likeliest(1e-3, 1e3, each -> new Time.Lognormal(mean, each).law());
        members.add(member(Distribution.LOGNORMAL, new Time.Lognormal(mean, cv).law(), mean, cv));
        double weibull = likeliest(0.1, 1e3, each -> new Time.Weibull(mean, each).law());
        members.add(member(Distribution.WEIBULL, new Time.Weibull(mean, weibull).law(), mean, weibull));
        Time.Normal normal = normal(likeliest(1e-3, 1e2, each -> normal(each).law()));
        members.add(member(Distribution.NORMAL, normal.law(), normal.mu(), normal.sigma()));
        // With a larger shape, the shortest sample would be impossible.
        double steepest = (1 - 1e-9) * mean / (mean - sorted[0]);
        if (steepest > 1.01) {
            double pareto = likeliest(1.01, steepest, each -> new Time.Pareto(mean, each).law());
            members.add(member(Distribution.PARETO, new Time.Pareto(mean, pareto).law(), mean, pareto));
        }
        double longest = sorted[sorted.length - 1];
        if (longest > sorted[0]) {
            members.add(member(
                    Distribution.UNIFORM, UniformContinuousDistribution.of(sorted[0], longest), sorted[0], longest));
        }
        twoExponentials().ifPresent(members::add);
        return members;
    }

    /** The family's member with this cv, or near it; empty if it has none. The gamma family has one for any cv. */
    Optional<Member> withCv(Distribution family, double cv) {
        return switch (family) {
            case GAMMA -> Optional.of(member(family, gamma(1 / (cv * cv)), mean, cv));
            case LOGNORMAL -> Optional.of(member(family, new Time.Lognormal(mean, cv).law(), mean, cv));
            case WEIBULL -> {
                double shape = best(0.1, 1e3, each -> -Math.abs(new Time.Weibull(mean, each).cv() - cv));
                yield Optional.of(member(family, new Time.Weibull(mean, shape).law(), mean, shape));
            }
            case PARETO -> {
                double shape = 1 + Math.sqrt(1 + 1 / (cv * cv));
                yield Optional.of(member(family, new Time.Pareto(mean, shape).law(), mean, shape));
            }
            case TWO_EXPONENTIALS -> cv > 1 ? Optional.of(twoExponentials(cv)) : Optional.empty();
            default -> Optional.empty();
        };
    }

    private ContinuousDistribution gamma(double shape) {
        return GammaDistribution.of(shape, mean / shape);
    }

    /** With {@code spread} as sigma / mu. */
    private Time.Normal normal(double spread) {
        double mu = mean / new Time.Normal(1, spread).mean();
        return new Time.Normal(mu, mu * spread);
    }

    /** By expectation-maximization, each step of which keeps the mean. Empty if the two phases merge. */
    private Optional<Member> twoExponentials() {
        double[] fit = {0.2, 3 * mean, 0.5 * mean};
        for (int step = 0; step < MOST_EM_STEPS; step++) {
            double odds = (1 - fit[0]) / fit[0] * fit[1] / fit[2];
            double decay = 1 / fit[2] - 1 / fit[1];
            double share = 0;
            double longWork = 0;
            double shortWork = 0;
            for (double time : sorted) {
                double isLong = 1 / (1 + odds * Math.exp(-decay * time));
                share += isLong;
                longWork += isLong * time;
                shortWork += (1 - isLong) * time;
            }
            double before = fit[0];
            fit[0] = share / sorted.length;
            fit[1] = longWork / share;
            fit[2] = shortWork / (sorted.length - share);
            if (step > 10 && Math.abs(fit[0] - before) < 1e-6 * before) {
                break;
            }
        }
        double p = fit[0];
        if (!(fit[1] > 1.1 * fit[2] && fit[2] > 0 && p > 0 && p < 1)) {
            return Optional.empty();
        }
        return Optional.of(mixture(fit));
    }

    /** Two moments leave the chance of the long phase free, up to where the short one would take no time. */
    private Member twoExponentials(double cv) {
        double excess = (cv * cv - 1) / 2;
        DoubleFunction<Member> mixture = p ->
                mixture(p, mean * (1 + Math.sqrt(excess * (1 - p) / p)), mean * (1 - Math.sqrt(excess * p / (1 - p))));
        double most = 1 / (1 + excess);
        return mixture.apply(
                best(1e-4 * most, 0.9999 * most, p -> mixture.apply(p).logLikelihood()));
    }

    /** The chance of the long phase, its mean, and that of the short one. */
    private Member mixture(double... fit) {
        double p = fit[0];
        double logLikelihood = Arrays.stream(sorted)
                .map(t -> Math.log(p / fit[1] + (1 - p) / fit[2] * Math.exp(t / fit[1] - t / fit[2])) - t / fit[1])
                .sum();
        return new Member(
                form(Distribution.TWO_EXPONENTIALS, fit),
                3,
                logLikelihood,
                t -> 1 - p * Math.exp(-t / fit[1]) - (1 - p) * Math.exp(-t / fit[2]));
    }

    private double likeliest(double least, double most, DoubleFunction<ContinuousDistribution> family) {
        return best(least, most, shape -> logLikelihood(family.apply(shape)));
    }

    /** Golden-section search on the logarithm of a shape. */
    private static double best(double least, double most, DoubleUnaryOperator objective) {
        DoubleUnaryOperator score = objective.compose(Math::exp);
        double near = Math.log(least);
        double far = Math.log(most);
        double best = near + (1 - GOLDEN) * (far - near);
        double bestScore = score.applyAsDouble(best);
        for (int step = 0; step < SEARCH_STEPS; step++) {
            double probe = near + GOLDEN * (far - near);
            double probeScore = score.applyAsDouble(probe);
            if (probeScore > bestScore) {
                near = best;
                best = probe;
                bestScore = probeScore;
            } else {
                far = near;
                near = probe;
            }
        }
        return Math.exp(best);
    }

    private double logLikelihood(ContinuousDistribution law) {
        double sum = 0;
        for (double time : sorted) {
            sum += law.logDensity(time);
        }
        return Double.isNaN(sum) ? Double.NEGATIVE_INFINITY : sum;
    }

    private Member member(Distribution distribution, ContinuousDistribution law, double... arguments) {
        return new Member(
                form(distribution, arguments), arguments.length, logLikelihood(law), law::cumulativeProbability);
    }

    private static TimeForm form(Distribution distribution, double... arguments) {
        return new TimeForm(
                distribution,
                Arrays.stream(arguments)
                        .mapToObj(value -> new Quantity(Numbers.rounded(value, DIGITS)))
                        .toList());
    }
}
