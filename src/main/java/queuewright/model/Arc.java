package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A way from one node to another.
 *
 * @param probability null to share equally what the other arcs leave
 * @param jobClass the only class that takes it; null for every class without arcs of its own
 * @param becomes the class after it
 */
@RecordBuilder
public record Arc(
        String from,
        String to,
        @Nullable Quantity probability,
        @Nullable String jobClass,
        @Nullable String becomes) implements ArcBuilder.With {

    public static Arc of(String from, String to) {
        return new Arc(from, to, null, null, null);
    }
}
