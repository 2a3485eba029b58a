package queuewright.edit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.model.keys.ArcKeys;
import queuewright.model.values.Quantity;

/** Adds and changes arcs. */
public final class ArcEdits {
    private ArcEdits() {}

    /** Why this arc cannot be added to the model, as a sentence. */
    public static Optional<String> fault(Model model, Arc arc) {
        if (model.hasNode(arc.from(), NodeType.SINK::equals)) {
            return Optional.of("No arc can leave a sink.");
        }
        if (model.hasNode(arc.to(), NodeType.SOURCE::equals)) {
            return Optional.of("No arc can enter a source.");
        }
        if (arc.isLoss() ? model.hasNode(arc.from(), type -> !type.isCenter()) : model.leavesTimeout(arc)) {
            return Optional.of(
                    arc.isLoss()
                            ? "Only a queue, a delay or a timeout loses jobs."
                            : "An arc from a timeout takes only the jobs that fail.");
        }
        boolean twin = model.arcs().stream()
                .anyMatch(other -> other.competesWith(arc)
                        && other.to().equals(arc.to())
                        && Objects.equals(other.becomes(), arc.becomes()));
        return twin ? Optional.of(arc.from() + " already leads to " + arc.to() + ".") : Optional.empty();
    }

    /** Whether a center can turn jobs away or lose them, so that a loss arc from it would take some. */
    public static boolean losesJobs(Model model, Node node) {
        return node.type().isCenter()
                && (node.isLimited()
                        || node.patience() != null
                        || node.balking() != null
                        || model.resources().stream()
                                .anyMatch(each -> each.covers().contains(node.name())
                                        && (each.whenFull() == WhenFull.DROP
                                                || each.whenFullByClass().containsValue(WhenFull.DROP))));
    }

    /** Adds an arc for all classes, unless it has a {@link #fault}. */
    public static Model connect(Model model, String from, String to) {
        return connect(model, from, to, null);
    }

    /**
     * Adds an arc for one class, or for all. A class with arcs of its own ignores the shared ones, so with its first
     * it gets copies of those, and keeps the routes that it had.
     */
    public static Model connect(Model model, String from, String to, @Nullable String jobClass) {
        Model owned = jobClass == null ? model : ownArcs(model, Arc.Exit.of(from), jobClass);
        Arc arc = Arc.of(from, to).withJobClass(jobClass);
        return fault(owned, arc).isPresent() ? model : owned.withArcs(Lists.plus(owned.arcs(), arc));
    }

    /** Sets the probability with which one class (null: whoever takes the arc) follows it, and that of no other. */
    public static Model setProbability(
            Model model, int index, @Nullable String jobClass, @Nullable Quantity probability) {
        Arc arc = model.arcs().get(index);
        Model owned = jobClass == null || arc.jobClass() != null ? model : ownArcs(model, arc.exit(), jobClass);
        int own = owned.arcs().size() == model.arcs().size()
                ? index
                : owned.arcs().indexOf(arc.withJobClass(jobClass));
        return ArcKeys.TABLE.update(owned, own, old -> old.withProbability(probability));
    }

    /** Gives an arc other ends, unless it would then have a {@link #fault}. */
    public static Model reconnect(Model model, int index, String from, String to) {
        Arc arc = model.arcs().get(index).withFrom(from).withTo(to).withBends(List.of());
        boolean alike = model.leavesFork(arc) == model.leavesFork(model.arcs().get(index));
        Arc fitting = arc.withProbability(alike && model.takesProbability(arc) ? arc.probability() : null)
                .withTasks(model.leavesFork(arc) ? arc.tasks() : null);
        return fault(model, arc).isPresent() ? model : ArcKeys.TABLE.update(model, index, unused -> fitting);
    }

    /** Whether a node of this type can stand in the middle of an arc. */
    public static boolean passesJobs(NodeType type) {
        return type != NodeType.SOURCE && type != NodeType.SINK;
    }

    /** Leads an arc through a node. The first half keeps the probability and the change of class. */
    public static Model insert(Model model, int index, String node) {
        Arc arc = model.arcs().get(index);
        return connect(
                ArcKeys.TABLE.update(model, index, old -> old.withTo(node).withBends(List.of())), node, arc.to());
    }

    /** Gives a class copies of the shared arcs out of an exit, unless it has arcs of its own there. */
    public static Model ownArcs(Model model, Arc.Exit exit, String jobClass) {
        List<Arc> out =
                model.arcs().stream().filter(arc -> arc.exit().equals(exit)).toList();
        if (out.stream().anyMatch(arc -> jobClass.equals(arc.jobClass()))) {
            return model;
        }
        return model.withArcs(Lists.joined(
                model.arcs(),
                out.stream()
                        .filter(arc -> arc.jobClass() == null)
                        .map(arc -> arc.withJobClass(jobClass))
                        .toList()));
    }

    /** The arcs out of one node, from those of each class. Classes that all leave alike share theirs. */
    public static List<Arc> shared(Map<String, List<Arc>> byClass) {
        if (Set.copyOf(byClass.values()).size() == 1) {
            return byClass.values().iterator().next();
        }
        return byClass.entrySet().stream()
                .flatMap(own -> own.getValue().stream().map(arc -> arc.withJobClass(own.getKey())))
                .toList();
    }
}
