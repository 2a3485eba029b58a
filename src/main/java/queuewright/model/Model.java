package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import queuewright.model.exercise.Exercise;
import queuewright.model.groups.Group;
import queuewright.model.plan.Plan;
import queuewright.model.units.TimeUnit;
import queuewright.model.values.Quantity;
import queuewright.model.values.Span;

/**
 * A whole model, as a file holds it.
 *
 * @param span the time that results are asked for. It is the question, and no file holds it
 */
@RecordBuilder
public record Model(
        String name,
        String description,
        TimeUnit timeUnit,
        List<String> card,
        @Nullable Quantity horizon,
        boolean repeats,
        @Nullable Span span,
        Map<String, Quantity> parameters,
        List<JobClass> classes,
        List<Node> nodes,
        List<Arc> arcs,
        List<Resource> resources,
        List<Timeout> timeouts,
        List<Group> groups,
        List<Note> notes,
        SolverSettings solver,
        List<Study> studies,
        List<Scenario> scenarios,
        Plan plan,
        Exercise exercise)
        implements ModelBuilder.With {

    public static final Model EMPTY = new Model(
            "",
            "",
            TimeUnit.S,
            List.of(),
            null,
            false,
            null,
            Map.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            SolverSettings.DEFAULT,
            List.of(),
            List.of(),
            Plan.NONE,
            Exercise.NONE);

    public Model {
        parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
        card = List.copyOf(card);
        classes = List.copyOf(classes);
        nodes = List.copyOf(nodes);
        arcs = List.copyOf(arcs);
        resources = List.copyOf(resources);
        timeouts = List.copyOf(timeouts);
        groups = List.copyOf(groups);
        notes = List.copyOf(notes);
        studies = List.copyOf(studies);
        scenarios = List.copyOf(scenarios);
    }

    /** Without arcs, each center gives its visits per cycle. */
    public boolean isDemandForm() {
        return arcs.isEmpty() && !isChain();
    }

    /** Whether it is a Markov chain that is drawn directly. */
    public boolean isChain() {
        return !nodes.isEmpty() && nodes.get(0).type() == NodeType.STATE;
    }

    /** Whether its results are those of an instant or a stretch, and not of the long run. */
    public boolean isTimed() {
        return horizon != null || span != null;
    }

    /** The index of the first node of this name, or -1. */
    public int indexOfNode(String name) {
        return nodes.stream().map(Node::name).toList().indexOf(name);
    }

    /** The index of the first class of this name, or -1. */
    public int indexOfClass(String name) {
        return classes.stream().map(JobClass::name).toList().indexOf(name);
    }

    /** The index of the first timeout of this name, or -1. */
    public int indexOfTimeout(String name) {
        return timeouts.stream().map(Timeout::name).toList().indexOf(name);
    }

    /** The first node of this name. */
    public Optional<Node> node(String name) {
        return nodes.stream().filter(node -> node.name().equals(name)).findFirst();
    }

    public boolean hasNode(String name, Predicate<NodeType> type) {
        return node(name).map(Node::type).filter(type).isPresent();
    }

    public boolean leavesFork(Arc arc) {
        return hasNode(arc.from(), NodeType.FORK::equals);
    }

    public boolean leavesTimeout(Arc arc) {
        return !timeouts.isEmpty() && indexOfTimeout(arc.from()) >= 0 && indexOfNode(arc.from()) < 0;
    }

    public boolean leavesState(Arc arc) {
        return hasNode(arc.from(), NodeType.STATE::equals);
    }

    /** False where a rule of its node decides in place of a probability. */
    public boolean takesProbability(Arc arc) {
        return arc.isLoss()
                || leavesFork(arc)
                || node(arc.from())
                        .map(from -> from.sharesByProbability(arc.jobClass()))
                        .orElse(true);
    }

    /** Only what results depend on: two models with equal essences need one solution between them. */
    public Model essence() {
        List<Node> unplaced = nodes.stream()
                .map(node -> node.withPosition(null).withFlipped(false))
                .toList();
        List<Arc> straight =
                arcs.stream().map(arc -> arc.withLabel("").withBends(List.of())).toList();
        return new Model(
                "",
                "",
                timeUnit,
                List.of(),
                horizon,
                repeats,
                span,
                parameters,
                classes,
                unplaced,
                straight,
                resources,
                timeouts,
                List.of(),
                List.of(),
                solver,
                List.of(),
                List.of(),
                plan.essence(),
                Exercise.NONE);
    }
}
