package queuewright.edit.convert;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Deletion;
import queuewright.edit.Lists;
import queuewright.edit.StudyPaths;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ClassKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/** Replaces a model's arcs by the visits that they make. */
public final class DemandForm {

    private DemandForm() {}

    /** The solution of a model's traffic equations. */
    public interface Traffic {
        double visits(int node, int jobClass);
    }

    /** What visits cannot express, as a sentence. */
    public static Optional<String> fault(Model model) {
        if (!model.timeouts().isEmpty()) {
            return Optional.of("What " + model.timeouts().get(0).name()
                    + " limits depends on the order of the visits, which only arcs can give.");
        }
        for (Arc arc : model.arcs()) {
            if (arc.isLoss()) {
                return Optional.of(
                        "Jobs that fail at " + arc.from() + " go on to " + arc.to() + ", which visits cannot express.");
            }
        }
        for (Node node : model.nodes()) {
            if (node.type() == NodeType.FORK || node.hasRoutingRule()) {
                String what = node.type() == NodeType.FORK ? " sends jobs several ways at once" : " routes by a rule";
                return Optional.of(node.name() + what + ", which visits cannot express.");
            }
            if (node.hasArrivals()) {
                return Optional.of(node.name() + " is a further source, which visits cannot express.");
            }
        }
        return model.arcs().stream()
                .filter(arc -> arc.becomes() != null)
                .findFirst()
                .map(arc -> "Jobs change class between " + arc.from() + " and " + arc.to()
                        + ", which visits cannot express.");
    }

    /** For a model without a {@link #fault}. {@code references} names, by closed class, the center that counts its cycles. */
    public static Model of(Model model, Traffic traffic, Map<String, String> references) {
        List<Node> centers = IntStream.range(0, model.nodes().size())
                .filter(k -> model.nodes().get(k).type().isCenter())
                .mapToObj(k -> model.nodes().get(k).withVisits(visits(model, traffic, k)))
                .toList();
        Model changed = model.withNodes(centers)
                .withArcs(List.of())
                .withClasses(Lists.mapped(model.classes(), each -> each.withReference(references.get(each.name()))));
        return StudyPaths.without(Deletion.withGroupsOfNodesLeft(changed), path -> path.startsWith("arcs/"));
    }

    private static @Nullable ByClass visits(Model model, Traffic traffic, int node) {
        Map<String, Quantity> visits = new LinkedHashMap<>();
        for (int r = 0; r < model.classes().size(); r++) {
            if (traffic.visits(node, r) > 0) {
                visits.put(model.classes().get(r).name(), Quantity.rounded(traffic.visits(node, r)));
            }
        }
        ByClass counts = ByClass.from(visits, ClassKeys.TABLE.namesIn(model));
        return counts.equals(ByClass.all(1)) ? null : counts;
    }
}
