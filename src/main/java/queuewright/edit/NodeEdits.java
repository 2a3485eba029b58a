package queuewright.edit;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Point;
import queuewright.model.keys.Key;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;

/** Adds and changes nodes. */
public final class NodeEdits {
    private NodeEdits() {}

    /** Adds a node that has a name and a time, and whatever class the model now needs. In a Markov chain, every node is a state. */
    public static Model add(Model model, NodeType wanted, @Nullable Point position) {
        NodeType type = model.isChain() ? NodeType.STATE : wanted;

        String name = FreshNames.like(
                type == NodeType.QUEUE || type == NodeType.STATE ? type.title() + " 1" : type.title(),
                FreshNames.rivals(model, Element.Kind.NODE));
        Node node = Node.of(name, type).withService(defaultTime(type)).withPosition(position);
        return DefaultClasses.afterAdding(model.withNodes(Lists.plus(model.nodes(), node)), node);
    }

    /** Changes a node's type, and clears the keys, arcs and references that the new type cannot have. */
    public static Model retype(Model model, int index, NodeType type) {
        Node old = model.nodes().get(index);
        if (old.type() == type) {
            return model;
        }
        String name = old.name();
        Node node = retyped(old, type);
        Model changed = old.type() == NodeType.SOURCE ? DefaultClasses.withoutSource(model, name) : model;
        changed = NodeKeys.TABLE.update(changed, index, unused -> node);
        List<Arc> arcs = Lists.without(
                changed.arcs(),
                arc -> ((type == NodeType.SINK || (arc.isLoss() && !type.isCenter()))
                                && arc.from().equals(name))
                        || (type == NodeType.SOURCE && arc.to().equals(name)));
        changed = changed.withArcs(Lists.mapped(
                arcs,
                arc -> Stream.of(type, old.type()).anyMatch(each -> each == NodeType.FORK || each == NodeType.STATE)
                                && arc.from().equals(name)
                        ? arc.withProbability(null).withTasks(null).withRate(null)
                        : arc));
        return DefaultClasses.afterAdding(
                type.isCenter() && old.type().isCenter() ? changed : Deletion.forgetRole(changed, name), node);
    }

    private static Node retyped(Node old, NodeType type) {
        // A fork's choices are not those of a routing rule.
        Node from = old.type() == NodeType.FORK || type == NodeType.FORK ? old.withChoices(null) : old;
        Node node = Node.of(old.name(), type);
        for (Key<Node> key : NodeKeys.TABLE.keys()) {
            node = key.appliesTo(node) && !key.is(Key.Trait.IDENTIFYING) ? key.set(node, key.in(from)) : node;
        }
        return node.service() == null ? node.withService(defaultTime(type)) : node;
    }

    private static @Nullable ByClass defaultTime(NodeType type) {
        return type.isCenter() && type != NodeType.STATE ? ByClass.all(type == NodeType.DELAY ? 5 : 1) : null;
    }
}
