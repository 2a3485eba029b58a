package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way from one node to another.
 *
 * @param probability null to share equally what the other arcs leave
 * @param jobClass the only class that takes it; null for every class without arcs of its own
 * @param becomes the class after it
 * @param bends points that the user has made it pass through
 */
@RecordBuilder
public record Arc(
        String from,
        String to,
        @Nullable Quantity probability,
        @Nullable String jobClass,
        @Nullable String becomes,
        List<Point> bends)
        implements ArcBuilder.With {

    public Arc {
        bends = List.copyOf(bends);
    }

    public static Arc of(String from, String to) {
        return new Arc(from, to, null, null, null, List.of());
    }
}
