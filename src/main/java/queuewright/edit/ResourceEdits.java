package queuewright.edit;

import java.util.List;
import java.util.function.UnaryOperator;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Quantity;
import queuewright.model.Resource;

/** Adds and changes passive resources. */
public final class ResourceEdits {
    private ResourceEdits() {}

    /** Adds a resource over those of the nodes that are centers. */
    public static Model add(Model model, List<String> nodes) {
        String name = FreshNames.like("Resource", FreshNames.taken(model, Element.Kind.RESOURCE));
        List<String> covers =
                nodes.stream().filter(node -> isCenter(model, node)).distinct().toList();
        return model.withResources(Lists.plus(model.resources(), Resource.of(name, Quantity.of(4), covers)));
    }

    /** For anything but the name. */
    public static Model update(Model model, int index, UnaryOperator<Resource> change) {
        return model.withResources(Lists.updated(model.resources(), index, change));
    }

    /** Changes nothing if the node is no center, or is covered already. */
    public static Model cover(Model model, int index, String node) {
        return !isCenter(model, node) || model.resources().get(index).covers().contains(node)
                ? model
                : update(model, index, resource -> resource.withCovers(Lists.plus(resource.covers(), node)));
    }

    public static Model uncover(Model model, int index, String node) {
        return update(model, index, resource -> resource.withCovers(Lists.without(resource.covers(), node::equals)));
    }

    private static boolean isCenter(Model model, String name) {
        int index = model.indexOfNode(name);
        return index >= 0 && model.nodes().get(index).type().isCenter();
    }
}
