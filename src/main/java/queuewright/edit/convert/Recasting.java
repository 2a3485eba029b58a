package queuewright.edit.convert;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import queuewright.edit.Sums;
import queuewright.edit.VariableTimes;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.network.Time;
import queuewright.network.compile.Parameters;

/** Gives a time another distribution with the same mean, and keeps as much else as the two have in common. */
public final class Recasting {
    private static final int MOST_PHASES_KEPT = 12;

    private Recasting() {}

    public static Quantity of(Quantity time, Distribution wanted, Parameters parameters) {
        TimeForm old = TimeForm.of(time);
        if (old.distribution() == wanted) {
            return old.toQuantity();
        }
        if (old.distribution().parameters().equals(wanted.parameters()) && wanted.hasScale()) {
            return new TimeForm(wanted, old.arguments()).toQuantity();
        }
        return parameters
                .evaluateTime(time)
                .flatMap(each -> exactly(each, wanted))
                .orElseGet(() -> byMean(old, VariableTimes.mean(time, parameters), wanted, parameters))
                .toQuantity();
    }

    /** The matrices of a time that is a special case of the one wanted. */
    private static Optional<TimeForm> exactly(Time time, Distribution wanted) {
        return time.phases()
                .filter(phases -> phases.count() > 1 && phases.count() <= MOST_PHASES_KEPT)
                .filter(phases -> wanted == (time.isCorrelated() ? Distribution.MAP : Distribution.PHASETYPE))
                .map(phases -> new TimeForm(
                        wanted,
                        time.isCorrelated()
                                ? List.of(TimeForm.matrix(phases.generator()), TimeForm.matrix(phases.restarts()))
                                : List.of(TimeForm.list(phases.start()), TimeForm.matrix(phases.generator()))));
    }

    private static TimeForm byMean(TimeForm old, Quantity mean, Distribution wanted, Parameters parameters) {
        Quantity last = old.arguments().get(old.arguments().size() - 1);
        boolean keepsCv = old.distribution().parameters().contains("cv")
                && (wanted != Distribution.HYPEREXPONENTIAL
                        || parameters.evaluate(last).orElse(0) >= 1);
        DoubleFunction<Quantity> means = factor -> Sums.product(mean, BigDecimal.valueOf(factor));
        DoubleFunction<Quantity> rates = factor -> Sums.quotient(Quantity.of(factor), mean);
        return new TimeForm(
                wanted,
                switch (wanted) {
                    case EXPONENTIAL, CONSTANT -> List.of(mean);
                    case ERLANG, WEIBULL -> List.of(mean, Quantity.of(2));
                    case HYPEREXPONENTIAL -> List.of(mean, keepsCv ? last : Quantity.of(2));
                    case GAMMA, LOGNORMAL -> List.of(mean, keepsCv ? last : Quantity.of(0.5));
                    case UNIFORM -> List.of(Quantity.of(0), means.apply(2));
                    case TRIANGULAR -> List.of(means.apply(0.5), mean, means.apply(1.5));
                    case NORMAL -> List.of(mean, means.apply(0.2));
                    case PARETO -> List.of(mean, Quantity.of(3));
                    case TWO_EXPONENTIALS -> List.of(Quantity.of(0.2), means.apply(3), means.apply(0.5));
                    case MMPP -> List.of(rates.apply(4), rates.apply(0.25), means.apply(10), means.apply(40));
                    // These lists give a mean of 1, so their scale is the mean.
                    case COXIAN -> List.of(TimeForm.list(0.5, 2), TimeForm.list(0.25), mean);
                    case PHASETYPE -> List.of(TimeForm.list(1, 0), new Quantity("[[-2, 0.5], [0, -0.5]]"), mean);
                    case MAP ->
                        List.of(
                                new Quantity("[[-4.1, 0.1], [0.025, -0.275]]"),
                                new Quantity("[[4, 0], [0, 0.25]]"),
                                mean);
                    case EMPIRICAL, TRACE -> List.of(TimeForm.list(0.5, 0.25, 2, 1.25), mean);
                });
    }
}
