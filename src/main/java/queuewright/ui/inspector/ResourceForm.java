package queuewright.ui.inspector;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ResourceEdits;
import queuewright.model.Element;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;

/** The fields of a passive resource. */
record ResourceForm(Model model, int index, @Nullable String focusedClass) {
    Form form() {
        Resource resource = model.resources().get(index);
        List<Field> main = new ArrayList<>();
        main.add(Field.name(Element.resource(index), resource.name()));
        main.add(Field.number(
                        "capacity",
                        "Capacity",
                        resource.capacity(),
                        (current, value) -> update(current, old -> old.withCapacity(value)))
                .withPrompt(resource.classCapacity() == null ? "" : "unlimited")
                .withHelp("The units that there are."));
        if (model.classes().size() > 1 || resource.classCapacity() != null) {
            main.addAll(new ByClassFields(
                            model,
                            focusedClass,
                            "classCapacity",
                            "At most",
                            resource.classCapacity(),
                            (current, value) -> update(current, old -> old.withClassCapacity(value)))
                    .forEach(
                            each -> true,
                            Field.Style.NUMBER,
                            "all units",
                            "The most units that the jobs of this class hold together."));
        }
        main.addAll(new ByClassFields(
                        model,
                        focusedClass,
                        "demand",
                        "Units per job",
                        resource.demand(),
                        (current, value) -> update(current, old -> old.withDemand(value)))
                .numbers("What a job holds while it is at a covered center."));
        List<String> centers = Stream.concat(
                        model.nodes().stream()
                                .filter(node -> node.type().isCenter() || node.type() == NodeType.FORK)
                                .map(Node::name),
                        resource.covers().stream())
                .distinct()
                .toList();
        main.add(Field.text(
                        "covers",
                        "Covers",
                        String.join("\n", resource.covers()),
                        (current, text) -> update(
                                current, old -> old.withCovers(text.lines().toList())))
                .withHelp(
                        "The centers at which a job holds this resource's units; or one fork, from which it holds them until the join.")
                .withStyle(Field.Style.SEVERAL)
                .withOptions(centers)
                .withPrompt("no center"));
        main.addAll(new RuleFields<>(
                        model,
                        "whenFull",
                        "When full",
                        "What becomes of a job that cannot have its units.",
                        List.of(WhenFull.values()),
                        Titles::of,
                        null)
                .fields(
                        resource.whenFull(),
                        resource.whenFullByClass(),
                        each -> resource.whenFullOf(each.name()),
                        (current, shared, byClass) -> update(
                                current,
                                old -> old.withWhenFull(Objects.requireNonNullElse(shared, WhenFull.WAIT))
                                        .withWhenFullByClass(byClass))));
        main.add(Field.choice(
                        "order",
                        "Order",
                        List.of(WaitingOrder.values()),
                        Titles::of,
                        resource.order(),
                        (current, order) -> update(current, old -> old.withOrder(order)))
                .withHelp("The order in which waiting jobs are let in."));
        int count = model.resources().size();
        if (count > 1) {
            main.add(
                    Field.choice(
                                    "place",
                                    "Taken",
                                    IntStream.range(0, count).boxed().toList(),
                                    place -> place == 0 ? "First" : "As number " + (place + 1),
                                    index,
                                    this::move)
                            .withHelp(
                                    "A job takes resources in this order, and keeps the earlier ones while it waits for a later."));
        }
        return new Form("Resource", main, "", List.of());
    }

    private Model move(Model current, int place) {
        List<Resource> resources = new ArrayList<>(current.resources());
        resources.add(place, resources.remove(index));
        return current.withResources(resources);
    }

    private Model update(Model current, UnaryOperator<Resource> change) {
        return ResourceEdits.update(current, index, change);
    }
}
