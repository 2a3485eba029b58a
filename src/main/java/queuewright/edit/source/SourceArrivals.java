package queuewright.edit.source;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ClassKeys;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/**
 * How an open class arrives at one source: at a rate, at intervals, or not at all. The class holds the arrivals at its
 * own source, and any other source holds its own; these methods hide that difference.
 */
public record SourceArrivals(
        @Nullable Quantity rate, @Nullable Quantity gap) {
    public static final SourceArrivals NONE = new SourceArrivals(null, null);

    /** The class's reference, or else the first source. */
    public static Optional<String> home(Model model, JobClass jobClass) {
        return Optional.ofNullable(jobClass.reference())
                .or(() -> sources(model).findFirst().map(Node::name));
    }

    public static SourceArrivals at(Model model, Node source, JobClass jobClass) {
        return isHome(model, source.name(), jobClass)
                ? new SourceArrivals(jobClass.arrivalRate(), jobClass.interarrival())
                : further(source, jobClass);
    }

    /** Those that the source itself holds. */
    public static SourceArrivals further(Node source, JobClass jobClass) {
        return new SourceArrivals(jobClass.arrivalIn(source.arrivalRate()), jobClass.arrivalIn(source.interarrival()));
    }

    /** Every source at which the class arrives. */
    public static Stream<Node> sourcesOf(Model model, JobClass jobClass) {
        return sources(model).filter(source -> !at(model, source, jobClass).equals(NONE));
    }

    /** A class that leaves its own source makes another of its sources its own. Its last one it cannot leave. */
    public Model setAt(Model model, String source, String className) {
        JobClass jobClass = model.classes().get(model.indexOfClass(className));
        if (!isHome(model, source, jobClass)) {
            return setFurther(model, source, className);
        }
        if (!equals(NONE)) {
            return with(model, jobClass.withArrivalRate(rate).withInterarrival(gap));
        }
        return sourcesOf(model, jobClass)
                .filter(other -> !other.name().equals(source))
                .findFirst()
                .map(other ->
                        further(other, jobClass).setAt(moved(model, jobClass, other.name()), other.name(), className))
                .orElse(model);
    }

    /** With the class's own arrivals at another source, in place of any that it had there. */
    public static Model moved(Model model, JobClass jobClass, String source) {
        return with(NONE.setFurther(model, source, jobClass.name()), jobClass.withReference(source));
    }

    private Model setFurther(Model model, String source, String className) {
        return NodeKeys.TABLE.update(
                model,
                model.indexOfNode(source),
                node -> node.withArrivalRate(withValue(model, node.arrivalRate(), className, rate))
                        .withInterarrival(withValue(model, node.interarrival(), className, gap)));
    }

    /** Always class by class, or a class that is added later would arrive here too. */
    private static @Nullable ByClass withValue(
            Model model, @Nullable ByClass old, String className, @Nullable Quantity value) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        for (JobClass each : model.classes()) {
            Quantity own = each.name().equals(className) ? value : each.arrivalIn(old);
            if (own != null) {
                values.put(each.name(), own);
            }
        }
        return values.isEmpty() ? null : new ByClass.Each(values);
    }

    private static Model with(Model model, JobClass changed) {
        return ClassKeys.TABLE.update(model, model.indexOfClass(changed.name()), unused -> changed);
    }

    private static boolean isHome(Model model, String source, JobClass jobClass) {
        return jobClass.isOpen() && home(model, jobClass).filter(source::equals).isPresent();
    }

    private static Stream<Node> sources(Model model) {
        return model.nodes().stream().filter(node -> node.type() == NodeType.SOURCE);
    }
}
