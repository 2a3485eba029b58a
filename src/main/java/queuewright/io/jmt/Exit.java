package queuewright.io.jmt;

import java.util.List;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.Routing;
import queuewright.model.values.Quantity;

/** The routing of one class out of a JSIM node, before its arcs are assigned to the class. */
record Exit(Routing routing, @Nullable Quantity choices, List<Arc> arcs) {
    static Exit of(List<Arc> arcs) {
        return new Exit(Routing.PROBABILITY, null, arcs);
    }

    Exit renamed(String node, String name) {
        return new Exit(
                routing,
                choices,
                arcs.stream()
                        .map(arc -> arc.from().equals(node) ? arc.withFrom(name) : arc)
                        .map(arc -> arc.to().equals(node) ? arc.withTo(name) : arc)
                        .toList());
    }
}
