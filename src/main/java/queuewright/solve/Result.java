package queuewright.solve;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Keyword;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/**
 * A solved network.
 *
 * @param method the solver's id
 * @param summary for the status bar: "Markov chain, 275 states."
 * @param halfWidths of the simulated measures' confidence intervals
 * @param distributions by center, the probabilities of 0, 1, 2, … jobs there, where the method finds them
 * @param distributionHalfWidths a simulation's half-widths of those
 * @param simplerNetworks what an approximation really solved
 * @param filledIn the measures that a simulation has added to another method's result
 * @param bottlenecks the queue or resource to relieve first, then those that the result cannot tell from it
 * @param regimes none, or two with the lighter first. A simulation that cannot weigh them has no other measures
 * @param events a simulation's service completions
 */
@RecordBuilder
public record Result(
        String method,
        Kind kind,
        String summary,
        Measures measures,
        Measures halfWidths,
        Map<String, double[]> distributions,
        Map<String, double[]> distributionHalfWidths,
        List<String> warnings,
        List<SimplerNetwork> simplerNetworks,
        Set<MeasureKey> filledIn,
        List<String> bottlenecks,
        List<Regime> regimes,
        long events,
        double seconds)
        implements ResultBuilder.With {

    /** How far a result can be trusted. */
    public enum Kind implements Keyword {
        EXACT,
        APPROXIMATE,
        SIMULATED
    }

    public Result {
        distributions = Collections.unmodifiableMap(new LinkedHashMap<>(distributions));
        distributionHalfWidths = Collections.unmodifiableMap(new LinkedHashMap<>(distributionHalfWidths));
        warnings = List.copyOf(warnings);
        filledIn = Set.copyOf(filledIn);
        bottlenecks = List.copyOf(bottlenecks);
        regimes = List.copyOf(regimes);
        simplerNetworks = List.copyOf(simplerNetworks);
    }

    /** Whether it is simulated, but cannot say how far off it may be, as with a time of infinite variance. */
    public boolean lacksIntervals() {
        return kind == Kind.SIMULATED && halfWidths.values().isEmpty() && hasLongRun();
    }

    /** Whether a simulation has added to it, or to one of its regimes. */
    public boolean isMixed() {
        return !filledIn.isEmpty()
                || regimes.stream().anyMatch(regime -> regime.result().isMixed());
    }

    /** How far one number can be trusted. */
    public Kind kindOf(MeasureKey key) {
        return filledIn.contains(key) ? Kind.SIMULATED : kind;
    }

    /** A measure with its unit and half-width; empty if the result does not hold it. */
    public Optional<String> text(MeasureKey key, TimeUnit unit) {
        return measures.get(key).stream()
                .mapToObj(value -> key.text(value, halfWidths.get(key).orElse(0), unit))
                .findFirst();
    }

    /** False if it has nothing but its regimes. */
    public boolean hasLongRun() {
        return regimes.isEmpty() || measures.keyCount() > 0;
    }

    public Optional<Regime> regime(String name) {
        return regimes.stream().filter(regime -> regime.name().equals(name)).findFirst();
    }

    /** The same change made to each regime's result. */
    public Result inEachRegime(UnaryOperator<Result> change) {
        return regimes.isEmpty()
                ? this
                : withRegimes(regimes.stream()
                        .map(regime -> regime.withResult(change.apply(regime.result())))
                        .toList());
    }

    /** This result with one more warning. */
    public Result warn(String warning) {
        return withWarnings(Stream.concat(warnings.stream(), Stream.of(warning)).toList());
    }

    /** NaN if it has none. */
    public double value(MeasureKey key) {
        return measures.get(key).orElse(Double.NaN);
    }

    /** 0 if it has no interval. */
    public double halfWidth(MeasureKey key) {
        return halfWidths.get(key).orElse(0);
    }
}
