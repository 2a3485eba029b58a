package queuewright.model.values;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import queuewright.model.words.Words;

/**
 * Some of a queue's servers, which are alike.
 *
 * @param classes those that they serve; null for all
 */
@RecordBuilder
public record ServerGroup(
        String name,
        @Nullable Quantity count,
        @Nullable Quantity speed,
        @Nullable List<String> classes) implements ServerGroupBuilder.With {
    /** With its count and its speed put through {@code change}. */
    public ServerGroup map(UnaryOperator<Quantity> change) {
        return withCount(count == null ? null : change.apply(count))
                .withSpeed(speed == null ? null : change.apply(speed));
    }

    @Override
    public String toString() {
        return Objects.toString(count, "1") + " " + name + (speed == null ? "" : " at speed " + speed)
                + (classes == null ? "" : " for " + Words.list(classes));
    }
}
