package queuewright.study.spread;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;
import queuewright.study.Distributions;
import queuewright.study.NiceNumbers;

/** A response time's distribution as a function of time, at the times for which a method has given it. */
public record ResponseSpread(Distributions.ResponseTime response) {
    private static final int LEAST_STEPS = 40;

    /**
     * Round times from 0 to somewhat past the highest percentile. Of classes that differ in scale, the fastest and the
     * slowest each add theirs.
     */
    public static List<Double> timesFor(List<Distributions.ResponseTime> responses) {
        DoubleSummaryStatistics ends = responses.stream()
                .flatMapToDouble(each -> Arrays.stream(each.times()).filter(Double::isFinite).max().stream())
                .filter(end -> end > 0)
                .summaryStatistics();
        return ends.getCount() == 0
                ? List.of()
                : DoubleStream.concat(upTo(ends.getMin()), upTo(ends.getMax()))
                        .sorted()
                        .distinct()
                        .boxed()
                        .toList();
    }

    private static DoubleStream upTo(double percentile) {
        double end = 1.3 * percentile;
        double step = NiceNumbers.step(end / (2.5 * LEAST_STEPS));
        return IntStream.rangeClosed(1, (int) Math.ceil(end / step)).mapToDouble(i -> Numbers.round(i * step, 10));
    }

    /** P(R ≤ time), or P(R > time); empty if the method was not asked for that time. */
    public Optional<Probability> chance(boolean above, double time) {
        return response.shares().stream()
                .filter(share -> share.time() == time)
                .findFirst()
                .map(share -> {
                    double value = Math.max(0, Math.min(1, above ? 1 - share.done() : share.done()));
                    boolean lost = response.kind() != Result.Kind.SIMULATED && value < Probability.LEAST_OF_TIMES;
                    return lost
                            ? new Probability(0, 0, Probability.LEAST_OF_TIMES)
                            : new Probability(value, share.halfWidth(), 0);
                });
    }
}
