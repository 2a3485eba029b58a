package queuewright.network;

import queuewright.expr.ExpressionException;
import queuewright.model.Distribution;
import queuewright.model.Numbers;

/** Makes a {@link Time} from a distribution's arguments. */
final class Times {
    private static final int MOST_PHASES = 10_000;

    private Times() {}

    static Time of(Distribution distribution, double[] arguments) throws ExpressionException {
        double first = arguments[0];
        double second = arguments[arguments.length - 1];
        require(first >= 0, "a time cannot be negative, and this is " + Numbers.brief(first));
        Time time = switch (distribution) {
            case EXPONENTIAL -> new Time.Exponential(first);
            case CONSTANT -> new Time.Constant(first);
            case ERLANG -> {
                require(
                        second >= 1 && second == Math.rint(second),
                        "an Erlang time needs a whole k of at least 1, not " + Numbers.brief(second));
                yield gamma(first, second);
            }
            case HYPEREXPONENTIAL -> {
                require(
                        second >= 1,
                        "a hyperexponential time needs a cv of at least 1, not " + Numbers.brief(second)
                                + "; use gamma(mean, cv) for less");
                yield second == 1 ? new Time.Exponential(first) : Time.Hyperexponential.balanced(first, second);
            }
            case GAMMA, LOGNORMAL -> {
                require(second >= 0, "a cv cannot be negative, and this is " + Numbers.brief(second));
                if (second == 0) {
                    yield new Time.Constant(first);
                }
                yield distribution == Distribution.GAMMA
                        ? gamma(first, 1 / (second * second))
                        : new Time.Lognormal(first, second);
            }
            case UNIFORM -> {
                require(second >= first, "a uniform time needs its max to be at least its min");
                yield second == first ? new Time.Constant(first) : new Time.Uniform(first, second);
            }
        };
        require(Double.isFinite(time.secondMoment()), "its variance is too large to compute with");
        return time.mean() == 0 ? Time.Constant.ZERO : time;
    }

    private static Time gamma(double mean, double shape) {
        double whole = Math.rint(shape);
        if (Math.abs(shape - whole) > 1e-12 * shape || whole > MOST_PHASES) {
            return new Time.Gamma(mean, shape);
        }
        return whole == 1 ? new Time.Exponential(mean) : new Time.Erlang(mean, (int) whole);
    }

    private static void require(boolean holds, String cause) throws ExpressionException {
        if (!holds) {
            throw new ExpressionException(cause, 0);
        }
    }
}
