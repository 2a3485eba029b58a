package queuewright.study.compare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.words.Keyword;
import queuewright.model.words.Numbers;
import queuewright.solve.Result;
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
    public String text(MeasureKey key, Model model) {
        Result found = result;
        if (found == null) {
            return "";
        }
        if (!found.hasLongRun()) {
            return found.regimes().stream()
                    .flatMap(regime -> regime.result().text(key, model.timeUnit()).stream())
                    .collect(Collectors.joining(" or "));
        }
        OptionalDouble value = found.measures().get(key);
        if (value.isPresent()) {
            return key.text(value.getAsDouble(), found.halfWidth(key), model.timeUnit());
        }
        Optional<String> least = bounds(found, key, Measure.LEAST_THROUGHPUT, Measure.LEAST_RESPONSE_TIME)
                .max(Double::compare)
                .map(bound -> key.text(bound, 0, model.timeUnit()));
        Optional<String> most = bounds(found, key, Measure.MOST_THROUGHPUT, Measure.MOST_RESPONSE_TIME)
                .min(Double::compare)
                .map(bound -> key.text(bound, 0, model.timeUnit()));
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
