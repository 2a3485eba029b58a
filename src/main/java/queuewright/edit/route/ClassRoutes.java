package queuewright.edit.route;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.edit.Lists;
import queuewright.edit.source.SourceArrivals;
import queuewright.model.Arc;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.numerics.Walk;

/** Which arcs each class takes, and which nodes it reaches. Unlike the compiler, this also answers for a half-drawn model. */
public final class ClassRoutes {
    private static final int MOST_STARTS_TRIED = 20;

    /** Deeper forks are forgotten, which bounds the search where a cycle passes a fork without a join. */
    private static final int DEEPEST_FORKS = 3;

    private final Model model;
    private final Map<String, NodeType> types = new HashMap<>();
    private final Map<Arc.Exit, List<Arc>> leaving;
    private @Nullable Map<String, Set<String>> visitors;

    /** A job at a node, with the classes that it had at the forks around it. */
    private record Whereabouts(String node, String jobClass, List<String> forked) {}

    public ClassRoutes(Model model) {
        this.model = model;
        model.nodes().forEach(node -> types.putIfAbsent(node.name(), node.type()));
        leaving = model.arcs().stream().collect(Collectors.groupingBy(Arc::exit));
    }

    /** A class's own arcs out of a node, or else the shared ones, which are also those of no class. */
    public List<Arc> taken(String from, @Nullable String jobClass) {
        return taken(Arc.Exit.of(from), jobClass);
    }

    /** Likewise for either exit. */
    public List<Arc> taken(Arc.Exit exit, @Nullable String jobClass) {
        List<Arc> out = leaving.getOrDefault(exit, List.of());
        List<Arc> own = Lists.without(out, arc -> !Objects.equals(arc.jobClass(), jobClass));
        return own.isEmpty() ? Lists.without(out, arc -> arc.jobClass() != null) : own;
    }

    /** Whether the class would take the arc, if it got there. */
    public boolean takes(String jobClass, Arc arc) {
        return arc.jobClass() != null
                ? jobClass.equals(arc.jobClass())
                : leaving.getOrDefault(arc.exit(), List.of()).stream()
                        .noneMatch(other -> jobClass.equals(other.jobClass()));
    }

    /** The classes that reach a node or a timeout. */
    public Set<String> visitors(String node) {
        if (visitors == null) {
            List<Whereabouts> starts = model.classes().stream()
                    .flatMap(each -> starts(each).map(start -> new Whereabouts(start, each.name(), List.of())))
                    .toList();
            visitors = closure(starts, at -> Lists.joined(next(at), onFailure(at))).stream()
                    .collect(Collectors.groupingBy(
                            Whereabouts::node, Collectors.mapping(Whereabouts::jobClass, Collectors.toSet())));
        }
        return visitors.getOrDefault(node, Set.of());
    }

    private Stream<String> starts(JobClass jobClass) {
        if (jobClass.isClosed()) {
            return Stream.concat(cycleStart(jobClass).stream(), jobClass.start().keySet().stream());
        }
        return jobClass.isOpen() ? SourceArrivals.sourcesOf(model, jobClass).map(Node::name) : Stream.empty();
    }

    /** Of a closed class: its reference, or as in the compiler the first delay or center to which its jobs keep coming back. */
    Optional<String> cycleStart(JobClass jobClass) {
        String name = jobClass.name();
        List<String> candidates = model.nodes().stream()
                .filter(node -> node.service() != null && node.service().of(name) != null)
                .sorted(Comparator.comparing(node -> node.type() != NodeType.DELAY))
                .map(Node::name)
                .toList();
        List<String> connected =
                Lists.without(candidates, node -> taken(node, name).isEmpty());
        return Optional.ofNullable(jobClass.reference())
                .or(() -> connected.stream()
                        .limit(MOST_STARTS_TRIED)
                        .filter(node -> isRecurrent(new Whereabouts(node, name, List.of())))
                        .findFirst())
                .or(() -> Stream.concat(connected.stream(), candidates.stream()).findFirst());
    }

    /** Whether every way from here leads back, apart from those of side branches, which end in sinks. */
    private boolean isRecurrent(Whereabouts start) {
        Set<Whereabouts> all = closure(List.of(start), this::next);
        Map<Whereabouts, List<Whereabouts>> before = new HashMap<>();
        all.forEach(from -> next(from)
                .forEach(to ->
                        before.computeIfAbsent(to, absent -> new ArrayList<>()).add(from)));
        Set<Whereabouts> returning = closure(
                all.stream().filter(each -> each.node().equals(start.node())).toList(),
                each -> before.getOrDefault(each, List.of()));
        return all.stream()
                .allMatch(each -> returning.contains(each) || !each.forked().isEmpty());
    }

    private List<Whereabouts> next(Whereabouts at) {
        NodeType type = types.get(at.node());
        List<String> outer = at.forked();
        boolean joins = type == NodeType.JOIN && !outer.isEmpty();
        String jobClass = joins ? outer.get(0) : at.jobClass();
        List<String> forked = type == NodeType.FORK
                ? Stream.concat(Stream.of(jobClass), outer.stream())
                        .limit(DEEPEST_FORKS)
                        .toList()
                : joins ? outer.subList(1, outer.size()) : outer;
        // A job that a join gives back in another class has thereby been at the join in that class too.
        return !jobClass.equals(at.jobClass())
                ? List.of(new Whereabouts(at.node(), jobClass, outer))
                : taken(at.node(), jobClass).stream()
                        .map(arc ->
                                new Whereabouts(arc.to(), Objects.requireNonNullElse(arc.becomes(), jobClass), forked))
                        .toList();
    }

    /** The ends of the loss arcs, and the timeouts around a node, whose loss arcs are then followed in turn. */
    private List<Whereabouts> onFailure(Whereabouts at) {
        return Stream.concat(
                        model.timeouts().stream()
                                .filter(each -> each.covers().contains(at.node()))
                                .map(each -> new Whereabouts(each.name(), at.jobClass(), at.forked())),
                        taken(new Arc.Exit(at.node(), Arc.On.LOSS), at.jobClass()).stream()
                                .map(arc -> new Whereabouts(
                                        arc.to(),
                                        Objects.requireNonNullElse(arc.becomes(), at.jobClass()),
                                        at.forked())))
                .toList();
    }

    private static <T> Set<T> closure(Collection<T> starts, Function<T, List<T>> next) {
        return new HashSet<>(Walk.reach(starts.stream(), at -> next.apply(at).stream()));
    }
}
