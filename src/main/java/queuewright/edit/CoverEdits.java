package queuewright.edit;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import queuewright.edit.groups.Cover;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.Timeout;
import queuewright.model.keys.NodeKeys;
import queuewright.model.keys.TimeoutKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Distribution;
import queuewright.model.values.Quantity;
import queuewright.model.values.TimeForm;
import queuewright.network.compile.Parameters;

/** Adds and changes passive resources and timeouts. */
public final class CoverEdits {
    private CoverEdits() {}

    /** Adds a resource over those of the nodes that are centers, or else over the first fork. */
    public static Model addResource(Model model, List<String> nodes) {
        String name = FreshNames.like("Resource", FreshNames.taken(model, Element.Kind.RESOURCE));
        List<String> centers = nodes.stream()
                .filter(node -> model.hasNode(node, NodeType::isCenter))
                .distinct()
                .toList();
        List<String> covers = !centers.isEmpty()
                ? centers
                : nodes.stream()
                        .filter(node -> model.hasNode(node, NodeType.FORK::equals))
                        .limit(1)
                        .toList();
        return model.withResources(Lists.plus(model.resources(), Resource.of(name, Quantity.of(4), covers)));
    }

    /** Adds a timeout over the centers among the nodes. Its limit is constant: the power of ten that is at least ten times their service times. */
    public static Model addTimeout(Model model, Collection<String> nodes) {
        List<Node> centers =
                Lists.without(model.nodes(), node -> !node.type().isCenter() || !nodes.contains(node.name()));
        Parameters parameters = Parameters.of(model);
        double work = centers.stream()
                .mapToDouble(center -> model.classes().stream()
                        .flatMap(each -> Stream.ofNullable(
                                center.service() == null
                                        ? null
                                        : center.service().of(each.name())))
                        .mapToDouble(time -> VariableTimes.meanOf(time, parameters))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0))
                .sum();
        Quantity limit = Quantity.rounded(work > 0 ? Math.pow(10, Math.ceil(Math.log10(work) - 1e-9) + 1) : 1);
        Timeout timeout = Timeout.of(
                        FreshNames.like("Timeout", FreshNames.rivals(model, Element.Kind.TIMEOUT)),
                        centers.stream().map(Node::name).toList())
                .withAfter(ByClass.all(new TimeForm(Distribution.CONSTANT, List.of(limit)).toQuantity()));
        return model.withTimeouts(Lists.plus(model.timeouts(), timeout));
    }

    /** Puts a timeout in the place of a center's patience. The center's loss arcs then lead on from the timeout too, or alone if it loses no jobs itself. */
    public static Model replacePatience(Model model, int center) {
        Node node = model.nodes().get(center);
        Model added = addTimeout(model, List.of(node.name()));
        int last = model.timeouts().size();
        Model changed = NodeKeys.TABLE.set(
                TimeoutKeys.TABLE.set(added, last, TimeoutKeys.AFTER, node.patience()),
                center,
                NodeKeys.PATIENCE,
                null);
        List<Arc> losses =
                Lists.without(model.arcs(), arc -> !arc.isLoss() || !arc.from().equals(node.name()));
        return changed.withArcs(Lists.joined(
                ArcEdits.losesJobs(changed, changed.nodes().get(center))
                        ? model.arcs()
                        : Lists.without(model.arcs(), losses::contains),
                Lists.mapped(
                        losses,
                        arc -> arc.withFrom(added.timeouts().get(last).name()).withBends(List.of()))));
    }

    /** Changes nothing if the node is no center, or is covered already, or if the element is the resource of a fork. */
    public static Model cover(Model model, Element element, String node) {
        Cover cover = Cover.of(model, element);
        return !model.hasNode(node, NodeType::isCenter)
                        || cover.covers().stream()
                                .anyMatch(covered -> covered.equals(node)
                                        || (!cover.isTimeout() && model.hasNode(covered, NodeType.FORK::equals)))
                ? model
                : cover.set(model, Lists.plus(cover.covers(), node));
    }

    public static Model uncover(Model model, Element element, String node) {
        Cover cover = Cover.of(model, element);
        return cover.set(model, Lists.without(cover.covers(), node::equals));
    }
}
