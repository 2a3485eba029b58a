package queuewright.network.compile;

import java.util.Arrays;
import queuewright.model.expr.ExpressionException;
import queuewright.model.values.Distribution;
import queuewright.model.words.Numbers;
import queuewright.network.Time;

/** Makes a {@link Time} from a distribution's arguments. */
final class Times {
    private static final int MOST_PHASES = 10_000;

    private Times() {}

    static Time of(TimeArguments arguments) throws ExpressionException {
        Distribution distribution = arguments.distribution();
        double scale = distribution.hasScale() ? arguments.scale() : 1;
        Time time = switch (distribution) {
            case EXPONENTIAL -> new Time.Exponential(time(arguments.number(0)));
            case CONSTANT -> new Time.Constant(time(arguments.number(0)));
            case ERLANG -> erlang(time(arguments.number(0)), arguments.number(1));
            case HYPEREXPONENTIAL, GAMMA, LOGNORMAL ->
                withCv(distribution, time(arguments.number(0)), arguments.number(1));
            case UNIFORM -> uniform(time(arguments.number(0)), arguments.number(1));
            case TRIANGULAR -> triangular(time(arguments.number(0)), arguments.number(1), arguments.number(2));
            case NORMAL -> normal(time(arguments.number(0)), arguments.number(1));
            case WEIBULL -> weibull(time(arguments.number(0)), arguments.number(1));
            case PARETO -> pareto(time(arguments.number(0)), arguments.number(1));
            case TWO_EXPONENTIALS -> mixed(arguments.number(0), time(arguments.number(1)), time(arguments.number(2)));
            case COXIAN -> PhaseTimes.coxian(arguments.list(0), arguments.list(1), scale > 0 ? scale : 1);
            case PHASETYPE -> PhaseTimes.phaseType(arguments.list(0), arguments.matrix(1), scale > 0 ? scale : 1);
            case MMPP ->
                PhaseTimes.modulated(
                        arguments.number(0), arguments.number(1), arguments.number(2), arguments.number(3));
            case MAP -> PhaseTimes.markovian(arguments.matrix(0), arguments.matrix(1), scale > 0 ? scale : 1);
            case EMPIRICAL, TRACE -> listed(distribution, arguments.list(0), scale);
        };
        if (scale == 0 || time.mean() == 0) {
            return Time.Constant.ZERO;
        }
        require(
                Double.isFinite(time.hasMoment(2) ? time.secondMoment() : time.mean() * time.mean()),
                "its variance is too large to compute with");
        return time;
    }

    private static double time(double value) throws ExpressionException {
        if (value < 0) {
            throw new ExpressionException("a time cannot be negative, and this is " + Numbers.brief(value));
        }
        return value;
    }

    private static Time erlang(double mean, double k) throws ExpressionException {
        require(k >= 1 && k == Math.rint(k), "an Erlang time needs a whole k of at least 1, not " + Numbers.brief(k));
        return gamma(mean, k);
    }

    private static Time withCv(Distribution distribution, double mean, double cv) throws ExpressionException {
        if (distribution == Distribution.HYPEREXPONENTIAL) {
            require(
                    cv >= 1,
                    "a hyperexponential time needs a cv of at least 1, not " + Numbers.brief(cv)
                            + "; use gamma(mean, cv) for less");
            return cv == 1 ? new Time.Exponential(mean) : Time.Hyperexponential.balanced(mean, cv);
        }
        require(cv >= 0, "a cv cannot be negative, and this is " + Numbers.brief(cv));
        if (cv == 0) {
            return new Time.Constant(mean);
        }
        return distribution == Distribution.GAMMA ? gamma(mean, 1 / (cv * cv)) : new Time.Lognormal(mean, cv);
    }

    private static Time gamma(double mean, double shape) {
        double whole = Math.rint(shape);
        if (Math.abs(shape - whole) > 1e-12 * shape || whole > MOST_PHASES) {
            return new Time.Gamma(mean, shape);
        }
        return whole == 1 ? new Time.Exponential(mean) : new Time.Erlang(mean, (int) whole);
    }

    private static Time uniform(double min, double max) throws ExpressionException {
        require(max >= min, "a uniform time needs its max to be at least its min");
        return max == min ? new Time.Constant(min) : new Time.Uniform(min, max);
    }

    private static Time triangular(double min, double mode, double max) throws ExpressionException {
        require(min <= mode && mode <= max, "a triangular time needs its min, mode and max in rising order");
        return max == min ? new Time.Constant(min) : new Time.Triangular(min, mode, max);
    }

    private static Time normal(double mu, double sigma) throws ExpressionException {
        require(sigma >= 0, "a standard deviation cannot be negative, and this is " + Numbers.brief(sigma));
        return sigma <= Math.ulp(mu) ? new Time.Constant(mu) : new Time.Normal(mu, sigma);
    }

    private static Time weibull(double mean, double shape) throws ExpressionException {
        require(
                shape >= 0.02 && shape <= 1e4,
                "a Weibull time needs a shape from 0.02 to 10,000, not " + Numbers.brief(shape));
        return shape == 1 ? new Time.Exponential(mean) : new Time.Weibull(mean, shape);
    }

    private static Time pareto(double mean, double shape) throws ExpressionException {
        require(
                shape > 1,
                "a Pareto time needs a shape above 1, not " + Numbers.brief(shape)
                        + "; at 1 or less its mean is infinite, so the model has no steady state");
        return new Time.Pareto(mean, shape);
    }

    private static Time mixed(double p, double mean1, double mean2) throws ExpressionException {
        requireChance(p);
        if (p == 0 || p == 1 || mean1 == mean2) {
            return new Time.Exponential(p == 0 ? mean2 : mean1);
        }
        require(mean1 > 0 && mean2 > 0, "each phase needs a mean above 0");
        return new Time.Hyperexponential(p, mean1, mean2);
    }

    private static Time listed(Distribution distribution, double[] values, double scale) throws ExpressionException {
        require(values.length > 0, "it needs at least one time");
        for (int i = 0; i < values.length; i++) {
            values[i] = scale * time(values[i]);
        }
        if (Arrays.stream(values).allMatch(value -> value == values[0])) {
            return new Time.Constant(values[0]);
        }
        Time.Empirical samples = new Time.Empirical(values);
        return distribution == Distribution.TRACE ? new Time.Trace(samples) : samples;
    }

    static void requireChance(double chance) throws ExpressionException {
        require(chance >= 0 && chance <= 1, "a chance must be between 0 and 1, not " + Numbers.brief(chance));
    }

    static void require(boolean holds, String cause) throws ExpressionException {
        if (!holds) {
            throw new ExpressionException(cause);
        }
    }
}
