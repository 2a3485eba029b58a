package queuewright.edit;

import java.util.List;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.keys.ResourceKeys;
import queuewright.model.values.Quantity;

/** Adds and changes passive resources. */
public final class ResourceEdits {
    private ResourceEdits() {}

    /** Adds a resource over those of the nodes that are centers, or else over the first fork. */
    public static Model add(Model model, List<String> nodes) {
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

    /** Changes nothing if the node is no center, or is covered already, or if the resource is that of a fork. */
    public static Model cover(Model model, int index, String node) {
        return !model.hasNode(node, NodeType::isCenter)
                        || model.resources().get(index).covers().stream()
                                .anyMatch(covered ->
                                        covered.equals(node) || model.hasNode(covered, NodeType.FORK::equals))
                ? model
                : ResourceKeys.TABLE.update(
                        model, index, resource -> resource.withCovers(Lists.plus(resource.covers(), node)));
    }

    public static Model uncover(Model model, int index, String node) {
        return ResourceKeys.TABLE.update(
                model, index, resource -> resource.withCovers(Lists.without(resource.covers(), node::equals)));
    }
}
