package queuewright.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import queuewright.io.reading.Reading;
import queuewright.model.expr.Names;
import queuewright.solve.Regime;
import queuewright.solve.Result;
import queuewright.solve.measure.Measures;
import queuewright.study.Outcome;

/**
 * The long-run averages of a model, in its time unit. Each has a path, which is its place in the JSON result of {@code
 * solve}: {@code system/users/responseTime}, {@code centers/CPU/utilization}, {@code resources/Memory/waiting}.
 * Immutable.
 */
public final class Solution {
    /** How far a solution can be trusted. */
    public enum Kind {
        /** Right but for rounding. */
        EXACT,
        /** With an error that is not known. */
        APPROXIMATE,
        /** With confidence intervals: see {@link Solution#halfWidth}. */
        SIMULATED
    }

    private final Result result;
    private final Map<String, Double> values;
    private final Map<String, Double> halfWidths;

    private Solution(Result result) {
        this.result = result;
        Map<String, Double> numbers = byPath(result, Result::measures);
        for (Regime regime : result.regimes()) {
            numbers.put(Regime.path(regime.name(), "probability"), regime.probability());
            numbers.put(Regime.path(regime.name(), "meanStay"), regime.meanStay());
        }
        numbers.values().removeIf(value -> !Double.isFinite(value));
        values = Collections.unmodifiableMap(numbers);
        halfWidths = byPath(result, Result::halfWidths);
    }

    static Solution of(Outcome outcome, Reading reading) throws InvalidModelException, NoAnswerException {
        if (outcome instanceof Outcome.Invalid invalid) {
            throw new InvalidModelException(reading.messages(invalid.problems()));
        }
        Result result =
                outcome.answer().filter(Result::hasLongRun).orElseThrow(() -> new NoAnswerException(outcome.failure()));
        return new Solution(result.withWarnings(Stream.concat(reading.warnings().stream(), result.warnings().stream())
                .toList()));
    }

    /** The id of the method that gave it; never {@code auto}. */
    public String method() {
        return result.method();
    }

    /** Whether it is exact, approximate or simulated. */
    public Kind kind() {
        return switch (result.kind()) {
            case EXACT -> Kind.EXACT;
            case APPROXIMATE -> Kind.APPROXIMATE;
            case SIMULATED -> Kind.SIMULATED;
        };
    }

    /** The name of the queue or resource to relieve first; empty if the model has none that is ever busy. */
    public Optional<String> bottleneck() {
        return result.bottlenecks().stream().findFirst();
    }

    /** Reasons for doubt, as sentences for the user: what an import changed, or a precision that was not reached. */
    public List<String> warnings() {
        return result.warnings();
    }

    /** Every number by its path, in a stable order. One that does not exist, or that the method lacks, is left out. */
    public Map<String, Double> values() {
        return values;
    }

    /**
     * One number.
     *
     * @throws NoSuchElementException if the path is not among {@link #values}
     */
    public double value(String path) {
        Double value = values.get(path);
        if (value == null) {
            throw new NoSuchElementException("This solution by " + method() + " has no `" + path + "`"
                    + Names.didYouMean(path, List.copyOf(values.keySet())));
        }
        return value;
    }

    /**
     * Half the width of a simulated number's confidence interval; empty if it has none.
     *
     * @throws NoSuchElementException if the path is not among {@link #values}
     */
    public OptionalDouble halfWidth(String path) {
        value(path);
        Double width = halfWidths.get(path);
        return width == null ? OptionalDouble.empty() : OptionalDouble.of(width);
    }

    /** A sentence on how it was found, such as "Markov chain, 275 states." */
    @Override
    public String toString() {
        return result.summary();
    }

    private static Map<String, Double> byPath(Result result, Function<Result, Measures> part) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        part.apply(result).values().forEach((key, value) -> numbers.put(key.path(), value));
        for (Regime regime : result.regimes()) {
            part.apply(regime.result())
                    .values()
                    .forEach((key, value) -> numbers.put(Regime.path(regime.name(), key.path()), value));
        }
        return numbers;
    }
}
