package queuewright.edit.route;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import queuewright.edit.ArcEdits;
import queuewright.edit.DefaultClasses;
import queuewright.edit.Deletion;
import queuewright.edit.Lists;
import queuewright.edit.source.SourceArrivals;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ClassKeys;

/** Changes the route of one class and leaves those of the others alone. No class stands for the shared arcs. */
public final class RouteEdits {
    private RouteEdits() {}

    /** Adds an arc, unless it has a {@link ArcEdits#fault}. A class's first own arc out of a node replaces the shared ones for it. */
    public static Model lead(Model model, String from, String to, @Nullable String jobClass) {
        return lead(model, Arc.Exit.of(from), to, jobClass);
    }

    /** Likewise from either exit. */
    public static Model lead(Model model, Arc.Exit from, String to, @Nullable String jobClass) {
        Arc arc = from.to(to).withJobClass(jobClass);
        return ArcEdits.fault(model, arc).isPresent()
                ? model
                : withoutUnused(model.withArcs(Lists.plus(model.arcs(), arc)), from, jobClass);
    }

    /**
     * Makes these the ways on from each node that they leave. Those that the class had keep their settings, and also their
     * probabilities if it loses none.
     */
    public static Model follow(Model model, List<Arc> steps, @Nullable String jobClass) {
        Map<Arc.Exit, List<Arc>> byNode = steps.stream()
                .distinct()
                .collect(Collectors.groupingBy(Arc::exit, LinkedHashMap::new, Collectors.toList()));
        ClassRoutes routes = new ClassRoutes(model);
        Model changed = model;
        for (Map.Entry<Arc.Exit, List<Arc>> out : byNode.entrySet()) {
            List<Arc> old = routes.taken(out.getKey(), jobClass);
            List<Arc> kept = Lists.without(old, arc -> !hasEnd(out.getValue(), arc.to()));
            boolean rescaled =
                    kept.size() < old.size() && !model.leavesFork(out.getValue().get(0));
            List<Arc> wanted = Lists.joined(
                    Lists.mapped(kept, arc -> rescaled ? arc.withProbability(null) : arc),
                    Lists.without(out.getValue(), step -> hasEnd(kept, step.to())));
            if (!wanted.equals(old)) {
                changed = sharedIfAlike(withOwn(changed, out.getKey(), jobClass, wanted), out.getKey());
            }
        }
        return jobClass == null || steps.isEmpty()
                ? changed
                : started(model, changed, jobClass, steps.get(0).from());
    }

    /** Deletes elements. Of arcs, it only takes the class off those that it takes. */
    public static Model delete(Model model, Collection<Element> elements, @Nullable String jobClass) {
        if (jobClass == null) {
            return Deletion.delete(model, elements);
        }
        Set<Arc> doomed = elements.stream()
                .filter(each -> each.kind() == Element.Kind.ARC)
                .map(each -> model.arcs().get(each.index()))
                .collect(Collectors.toSet());
        ClassRoutes routes = new ClassRoutes(model);
        Model changed = model;
        for (Arc.Exit from : model.arcs().stream()
                .filter(doomed::contains)
                .map(Arc::exit)
                .distinct()
                .toList()) {
            List<Arc> old = routes.taken(from, jobClass);
            List<Arc> kept = Lists.without(old, doomed::contains);
            if (kept.size() < old.size()) {
                changed = withOwn(kept.isEmpty() ? unshared(changed, routes, from) : changed, from, jobClass, kept);
            }
        }
        return Deletion.delete(
                changed,
                elements.stream()
                        .filter(each -> each.kind() != Element.Kind.ARC)
                        .toList());
    }

    /** Changes one arc for a class, which first gets arcs of its own if it shares this one. No arc changes its index. */
    public static Model change(Model model, int index, @Nullable String jobClass, ArcChange change) {
        Arc arc = model.arcs().get(index);
        if (jobClass == null || arc.jobClass() != null) {
            return change.apply(model, index);
        }
        Model owned = ArcEdits.ownArcs(model, arc.exit(), jobClass);
        int own = owned.arcs().indexOf(arc.withJobClass(jobClass));
        Model changed = own < 0 ? owned : change.apply(owned, own);
        return changed.equals(owned) ? model : changed;
    }

    /** An edit of the arc at an index. */
    public interface ArcChange {
        Model apply(Model model, int index);
    }

    private static boolean hasEnd(List<Arc> arcs, String to) {
        return arcs.stream().anyMatch(arc -> arc.to().equals(to));
    }

    private static Model withOwn(Model model, Arc.Exit from, @Nullable String jobClass, List<Arc> arcs) {
        return withoutUnused(
                model.withArcs(Lists.joined(
                        others(model, from, jobClass), Lists.mapped(arcs, arc -> arc.withJobClass(jobClass)))),
                from,
                jobClass);
    }

    private static List<Arc> others(Model model, Arc.Exit from, @Nullable String jobClass) {
        return Lists.without(model.arcs(), arc -> arc.exit().equals(from) && Objects.equals(arc.jobClass(), jobClass));
    }

    /** Shared arcs go once the last class has arcs of its own. */
    private static Model withoutUnused(Model model, Arc.Exit from, @Nullable String jobClass) {
        ClassRoutes routes = new ClassRoutes(model);
        boolean used = model.classes().stream().anyMatch(each -> routes.takes(each.name(), from.to(from.from())));
        return used || jobClass == null ? model : model.withArcs(others(model, from, null));
    }

    /** A class can lack a way on only where no arcs are shared, so those that come there get copies. */
    private static Model unshared(Model model, ClassRoutes routes, Arc.Exit from) {
        Model changed = model;
        for (JobClass each : model.classes()) {
            if (routes.visitors(from.from()).contains(each.name())) {
                changed = ArcEdits.ownArcs(changed, from, each.name());
            }
        }
        return changed.withArcs(others(changed, from, null));
    }

    private static Model sharedIfAlike(Model model, Arc.Exit from) {
        ClassRoutes routes = new ClassRoutes(model);
        List<Set<Arc>> ways = model.classes().stream()
                .map(each -> Set.copyOf(Lists.mapped(routes.taken(from, each.name()), arc -> arc.withJobClass(null))))
                .distinct()
                .toList();
        if (ways.size() != 1 || ways.get(0).isEmpty()) {
            return model;
        }
        List<Arc> arcs =
                new ArrayList<>(Lists.without(model.arcs(), arc -> arc.exit().equals(from)));
        routes.taken(from, model.classes().get(0).name()).forEach(arc -> arcs.add(arc.withJobClass(null)));
        return model.withArcs(arcs);
    }

    /** An open class arrives where its route begins. A closed one whose cycle has moved is told so, which puts its population there on the drawing. */
    private static Model started(Model before, Model model, String className, String first) {
        int index = model.indexOfClass(className);
        JobClass jobClass = model.classes().get(index);
        if (jobClass.isClosed()) {
            Optional<String> start = new ClassRoutes(model).cycleStart(jobClass);
            return start.equals(new ClassRoutes(before).cycleStart(jobClass))
                    ? model
                    : ClassKeys.TABLE.update(model, index, old -> old.withReference(start.orElse(null)));
        }
        Node source = model.node(first).orElseThrow();
        if (!jobClass.isOpen()
                || source.type() != NodeType.SOURCE
                || !SourceArrivals.at(model, source, jobClass).equals(SourceArrivals.NONE)) {
            return model;
        }
        Model moved = SourceArrivals.moved(model, jobClass, first);
        // What the source was given when it was placed goes, unless it has been edited or led on since.
        ClassRoutes routes = new ClassRoutes(moved);
        for (JobClass each : model.classes()) {
            if (SourceArrivals.further(source, each).equals(DefaultClasses.FURTHER)
                    && routes.taken(first, each.name()).isEmpty()) {
                moved = SourceArrivals.NONE.setAt(moved, first, each.name());
            }
        }
        return moved;
    }
}
