package queuewright.edit;

import java.util.List;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.Quantity;

/** The classes that appear by themselves, so that a drawing can be solved before anyone has thought of classes. */
public final class DefaultClasses {
    static final JobClass CLOSED = JobClass.of("jobs").withPopulation(Quantity.of(10));

    /** Keeps a new queue half busy. */
    static final JobClass OPEN = JobClass.of("jobs").withArrivalRate(Quantity.of(0.5));

    private DefaultClasses() {}

    /** The model already holds the node. Every source gets a class that arrives there. */
    public static Model afterAdding(Model model, Node node) {
        long sources = sources(model);
        if (node.type() != NodeType.SOURCE) {
            return model.classes().isEmpty() && node.type().isCenter()
                    ? model.withClasses(List.of(sources > 0 ? OPEN : CLOSED))
                    : model;
        }
        if (model.classes().isEmpty() || model.classes().equals(List.of(CLOSED))) {
            return model.withClasses(List.of(OPEN));
        }
        if (sources == 1 && model.classes().stream().anyMatch(JobClass::isOpen)) {
            return model;
        }
        String name = FreshNames.like("arrivals", FreshNames.taken(model, Element.Kind.CLASS));
        return model.withClasses(Lists.plus(model.classes(), OPEN.withName(name).withReference(node.name())));
    }

    /** Takes back what {@link #afterAdding} did for a source that is still in the model, unless it was edited since. */
    static Model withoutSource(Model model, String source) {
        if (model.classes().equals(List.of(OPEN)) && sources(model) == 1) {
            return model.withClasses(List.of(CLOSED));
        }
        Model changed = model;
        for (JobClass each : model.classes()) {
            if (changed.classes().size() > 1
                    && each.name().startsWith("arrivals")
                    && each.equals(OPEN.withName(each.name()).withReference(source))) {
                changed = Deletion.deleteClass(changed, changed.indexOfClass(each.name()));
            }
        }
        return changed;
    }

    private static long sources(Model model) {
        return model.nodes().stream()
                .filter(node -> node.type() == NodeType.SOURCE)
                .count();
    }
}
