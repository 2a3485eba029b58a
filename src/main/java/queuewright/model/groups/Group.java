package queuewright.model.groups;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.List;

/**
 * Nodes that are drawn and read as one. A group lies inside any other that has all its nodes; of two with the same nodes,
 * the earlier is the inner.
 *
 * @param folded drawn as one box in place of its nodes
 */
@RecordBuilder
public record Group(String name, List<String> nodes, boolean folded) implements GroupBuilder.With {
    public Group {
        nodes = List.copyOf(nodes);
    }
}
