package queuewright.edit;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import queuewright.edit.source.SourceArrivals;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/** The classes that appear by themselves, so that a drawing can be solved before anyone has thought of classes. */
public final class DefaultClasses {
    static final JobClass CLOSED = JobClass.of("jobs").withPopulation(Quantity.of(10));

    /** Keeps a new queue half busy. */
    static final JobClass OPEN = JobClass.of("jobs").withArrivalRate(Quantity.of(0.5));

    public static final SourceArrivals FURTHER = new SourceArrivals(OPEN.arrivalRate(), null);

    private DefaultClasses() {}

    /** The model already holds the node. The first source gets a class if none is open, and a further one gets arrivals of the first open class. */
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
        List<JobClass> open = model.classes().stream().filter(JobClass::isOpen).toList();
        if (!open.isEmpty()) {
            return open.stream()
                            .allMatch(
                                    each -> SourceArrivals.at(model, node, each).equals(SourceArrivals.NONE))
                    ? FURTHER.setAt(model, node.name(), open.get(0).name())
                    : model;
        }
        String name = FreshNames.like("arrivals", FreshNames.taken(model, Element.Kind.CLASS));
        return model.withClasses(Lists.plus(model.classes(), OPEN.withName(name).withReference(node.name())));
    }

    /** Gives the arrivals that {@link #afterAdding} put at a further source to another class, if that is open. */
    public static Model forClass(Model model, Node source, @Nullable String jobClass) {
        return jobClass != null
                        && source.hasArrivals()
                        && model.classes().get(model.indexOfClass(jobClass)).isOpen()
                ? FURTHER.setAt(withoutFurther(model, source.name()), source.name(), jobClass)
                : model;
    }

    /** Takes back the arrivals that {@link #afterAdding} put at a further source, unless they were edited, for a class that comes to it. */
    public static Model withoutFurther(Model model, String source) {
        return model.classes().stream()
                .filter(JobClass::isOpen)
                .findFirst()
                .map(first -> new ByClass.Each(Map.of(first.name(), Objects.requireNonNull(FURTHER.rate()))))
                .flatMap(given -> model.node(source).filter(node -> given.equals(node.arrivalRate())))
                .map(node -> NodeKeys.TABLE.set(model, model.indexOfNode(source), NodeKeys.ARRIVAL_RATE, null))
                .orElse(model);
    }

    /**
     * Takes back what {@link #afterAdding} did for a source that is still in the model, unless it was edited since. A class
     * that has other sources keeps only its arrivals there.
     */
    static Model withoutSource(Model model, String source) {
        if (model.classes().equals(List.of(OPEN)) && sources(model) == 1) {
            return model.withClasses(List.of(CLOSED));
        }
        Model changed = model;
        for (JobClass each : model.classes()) {
            changed = SourceArrivals.NONE.setAt(changed, source, each.name());
        }
        for (JobClass each : changed.classes()) {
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
