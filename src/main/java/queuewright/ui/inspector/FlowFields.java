package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.edit.NodeEdits;
import queuewright.model.ByClass;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.WhenFull;

/** The fields that say which jobs come to a node, and how they leave it. */
record FlowFields(Model model, int index, @Nullable String focusedClass) {

    List<Field> routing() {
        Node node = node();
        List<Field> fields = new ArrayList<>();
        if ((node.type() != NodeType.SINK && node.type() != NodeType.FORK) || node.hasRoutingRule()) {
            fields.addAll(new RuleFields<>(
                            model,
                            "routing",
                            "Routing",
                            "How a job that leaves picks among the arcs.",
                            List.of(Routing.values()),
                            Titles::of,
                            null)
                    .fields(node.routing(), node.routingByClass(), each -> node.routingOf(each.name()), this::route));
        }
        if (node.type() == NodeType.FORK) {
            fields.addAll(byClass("choices", "Arcs used", node.choices(), Node::withChoices)
                    .optional(
                            Field.Style.NUMBER,
                            "all",
                            "So many arcs are drawn at random for each job, such as 2 or uniform(1, 3)."));
        } else if (node.routesBy(Routing.SHORTEST_QUEUE) || node.choices() != null) {
            fields.addAll(byClass("choices", "Compares", node.choices(), Node::withChoices)
                    .optional(
                            Field.Style.NUMBER,
                            "all queues",
                            "So many queues are drawn at random, and the job joins the shortest of them."));
        }
        return fields;
    }

    List<Field> balking() {
        return node().type() != NodeType.QUEUE && node().balking() == null
                ? List.of()
                : byClass("balking", "Balking", node().balking(), Node::withBalking)
                        .optional(
                                Field.Style.NUMBER,
                                "never, or n / (n + 1)",
                                "The chance that an open job which finds n others here leaves at once.");
    }

    List<Field> guard() {
        return (node().type() != NodeType.JOIN || model.classes().size() < 2) && node().guard() == null
                ? List.of()
                : byClass("guard", "Waits for", node().guard(), Node::withGuard)
                        .forEach(
                                each -> true,
                                Field.Style.NUMBER,
                                "any number",
                                "In place of a quorum: the job goes on when so many copies of each class have come.");
    }

    /** Offered only once something holds jobs. */
    List<Field> stalling() {
        boolean holds = model.classes().stream()
                .map(JobClass::name)
                .anyMatch(name -> model.nodes().stream().anyMatch(each -> each.whenFullOf(name) == WhenFull.HOLD)
                        || model.resources().stream().anyMatch(each -> each.whenFullOf(name) == WhenFull.HOLD));
        return (node().type() != NodeType.SOURCE || !holds) && !node().stalls()
                ? List.of()
                : List.of(
                        Field.choice(
                                        "stalls",
                                        "When blocked",
                                        List.of(false, true),
                                        stalls -> stalls ? "Stalls" : "Goes on",
                                        node().stalls(),
                                        (current, stalls) ->
                                                NodeEdits.update(current, index, old -> old.withStalls(stalls)))
                                .withHelp(
                                        "Whether arrivals go on and wait in line when a job from here is held, or stop until it has got in."));
    }

    /** A class's first source is its own business, so these are offered only once there is a second. */
    List<Field> arrivals() {
        Node node = node();
        boolean offered = node.type() == NodeType.SOURCE
                && model.nodes().stream()
                                .filter(each -> each.type() == NodeType.SOURCE)
                                .count()
                        > 1;
        List<Field> fields = new ArrayList<>();
        if (offered || node.arrivalRate() != null) {
            fields.addAll(byClass("arrivalRate", "Extra rate", node.arrivalRate(), Node::withArrivalRate)
                    .forEach(
                            JobClass::isOpen,
                            Field.Style.RATE,
                            "none",
                            "Jobs of this class also arrive here, at this rate."));
        }
        if (offered || node.interarrival() != null) {
            fields.addAll(byClass("interarrival", "Extra gaps", node.interarrival(), Node::withInterarrival)
                    .optionalTimes("None"));
        }
        return fields;
    }

    private Model route(Model current, @Nullable Routing shared, Map<String, Routing> byClass) {
        return NodeEdits.update(current, index, old -> {
            Node routed = old.withRouting(Objects.requireNonNullElse(shared, Routing.PROBABILITY))
                    .withRoutingByClass(byClass);
            return routed.routesBy(Routing.SHORTEST_QUEUE) ? routed : routed.withChoices(null);
        });
    }

    private ByClassFields byClass(String id, String label, @Nullable ByClass value, ByClassFields.Key<Node> key) {
        return new ByClassFields(
                model,
                focusedClass,
                id,
                label,
                value,
                (current, changed) -> NodeEdits.update(current, index, old -> key.set(old, changed)));
    }

    private Node node() {
        return model.nodes().get(index);
    }
}
