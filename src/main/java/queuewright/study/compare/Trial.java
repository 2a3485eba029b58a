package queuewright.study.compare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Readout;
import queuewright.model.units.TimeUnit;
import queuewright.model.words.Keyword;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;
import queuewright.solve.ResultWords;
import queuewright.solve.Solver;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/**
 * The outcome of one method on one model, in a comparison of methods.
 *
 * @param reason why there is no result; empty if there is one, or may yet be
 */
public record Trial(Solver method, State state, @Nullable Result result, String reason) {
    /** How far it has come. */
    public enum State implements Keyword {
        PENDING,
        SOLVED,
        /** It applies, but refused, or would take too long. */
        FAILED,
        INAPPLICABLE
    }

    static Trial without(Solver method, State state, String reason) {
        return new Trial(method, state, null, reason);
    }

    public Optional<Result> answer() {
        return Optional.ofNullable(result);
    }

    /** An exact method that the time limit cut short is no longer exact. */
    public Result.Kind kind() {
        return result == null ? method.kind() : result.kind();
    }

    /** The value with its unit, or each regime's; where the method only bounds it, its tightest bounds; else nothing. */
    String text(MeasureKey key, TimeUnit unit, TimeUnit shown) {
        Result found = result;
        if (found == null) {
            return "";
        }
        if (!found.hasLongRun()) {
            return found.regimes().stream()
                    .flatMap(regime -> ResultWords.marked(regime.result(), key, unit, shown).stream())
                    .collect(Collectors.joining(" or "));
        }
        if (found.measures().get(key).isPresent()) {
            return ResultWords.marked(found, key, unit, shown).orElseThrow();
        }
        Function<Double, String> text = bound -> key.measure().unit() == Measure.Unit.TIME
                ? new Readout(unit).time(bound, 0, shown)
                : key.text(bound, 0, unit);
        Optional<String> least = bounds(found, key, Measure.LEAST_THROUGHPUT, Measure.LEAST_RESPONSE_TIME)
                .max(Double::compare)
                .map(text);
        Optional<String> most = bounds(found, key, Measure.MOST_THROUGHPUT, Measure.MOST_RESPONSE_TIME)
                .min(Double::compare)
                .map(text);
        return least.map(low -> most.map(high -> low + " to " + high).orElse("≥ " + low))
                .or(() -> most.map(high -> "≤ " + high))
                .orElse("");
    }

    /** "0.42 ms"; nothing without a result. */
    public String time() {
        return answer().map(Result::seconds)
                .map(seconds ->
                        seconds < 1 ? Numbers.rounded(1000 * seconds, 2) + " ms" : Numbers.rounded(seconds, 3) + " s")
                .orElse("");
    }

    private static Stream<Double> bounds(Result result, MeasureKey key, Measure... side) {
        return result.measures().values().entrySet().stream()
                .filter(each -> each.getKey().section() == key.section()
                        && each.getKey().name().equals(key.name())
                        && each.getKey().measure().bounds(key.measure())
                        && List.of(side).contains(each.getKey().measure()))
                .map(Map.Entry::getValue);
    }
}
