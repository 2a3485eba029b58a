package queuewright.model.plan;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A saved question of {@code seek}.
 *
 * @param measure the path of the one to make least or most; empty where the varied value itself is
 * @param most whether the most or the largest is wanted
 * @param every the length of a schedule's stretches; 0 if one value holds throughout
 */
@RecordBuilder
public record Search(List<Span> vary, String measure, boolean most, double every) implements SearchBuilder.With {
    /** What is asked for. */
    public enum Kind {
        BEST_VALUES,
        ONE_VALUE,
        SCHEDULE
    }

    /** A quantity and its range. A {@code step} of 0 leaves it to the quantity whether it is whole. */
    public record Span(String path, double from, double to, double step) {}

    public Search {
        vary = List.copyOf(vary);
    }

    public Kind kind() {
        return every > 0 ? Kind.SCHEDULE : measure.isEmpty() ? Kind.ONE_VALUE : Kind.BEST_VALUES;
    }

    Search withPaths(UnaryOperator<String> change) {
        return new Search(
                vary.stream()
                        .map(span -> new Span(change.apply(span.path), span.from, span.to, span.step))
                        .toList(),
                measure.isEmpty() ? "" : change.apply(measure),
                most,
                every);
    }
}
