package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A center, source, sink, router, fork or join.
 *
 * @param separateLines each of the {@code servers} has its own line (Mecklenburg's multiple server)
 * @param position the middle of its symbol
 * @param flipped drawn so that jobs pass from right to left
 */
@RecordBuilder
public record Node(
        String name,
        NodeType type,
        @Nullable ByClass service,
        @Nullable ByClass visits,
        Discipline discipline,
        @Nullable Quantity servers,
        boolean separateLines,
        @Nullable Speed speed,
        @Nullable Quantity capacity,
        @Nullable WhenFull whenFull,
        @Nullable Quantity patience,
        Routing routing,
        @Nullable Quantity quorum,
        @Nullable Point position,
        boolean flipped)
        implements NodeBuilder.With {

    /** A node with every optional key left out. */
    public static Node of(String name, NodeType type) {
        return new Node(
                name,
                type,
                null,
                null,
                Discipline.FCFS,
                null,
                false,
                null,
                null,
                null,
                null,
                Routing.PROBABILITY,
                null,
                null,
                false);
    }
}
