package queuewright.edit.convert;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.edit.ArcEdits;
import queuewright.edit.FreshNames;
import queuewright.edit.Lists;
import queuewright.edit.Sums;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.keys.ClassKeys;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;

/**
 * Gives a demand-form model arcs that make the same visits. Where every visit count is 1, jobs pass the centers in order.
 * Otherwise a router sends them to center k with chance v(k) / (V + 1), and on with chance 1 / (V + 1), where V = Σ v(k).
 */
public final class RoutedForm {
    private static final Quantity ONE = Quantity.of(1);

    private final Model original;
    private final Map<String, String> added = new HashMap<>();
    private Model model;

    private RoutedForm(Model model) {
        this.original = model;
        this.model = model.withNodes(Lists.mapped(model.nodes(), node -> node.withVisits(null)));
    }

    public static boolean applies(Model model) {
        return model.isDemandForm()
                && !model.nodes().isEmpty()
                && model.nodes().stream().allMatch(node -> node.type().isCenter());
    }

    /** The nodes that it adds have no positions. */
    public static Model of(Model model) {
        RoutedForm form = new RoutedForm(model);
        Map<String, List<Arc>> routes = new LinkedHashMap<>();
        for (int r = 0; r < model.classes().size(); r++) {
            routes.put(model.classes().get(r).name(), form.route(r));
        }
        return form.model.withArcs(merged(routes));
    }

    private List<Arc> route(int index) {
        JobClass jobClass = original.classes().get(index);
        Map<String, Quantity> visits = visits(jobClass.name());
        if (visits.isEmpty() || (!jobClass.isOpen() && !jobClass.isClosed())) {
            return List.of();
        }
        String start = jobClass.isOpen() ? node("Source", NodeType.SOURCE) : reference(jobClass, visits);
        String end = jobClass.isOpen() ? node("Sink", NodeType.SINK) : start;
        model = ClassKeys.TABLE.update(model, index, each -> each.withReference(each.isClosed() ? start : null));
        visits.remove(start);
        List<Arc> arcs = new ArrayList<>();
        String last = start;
        if (visits.values().stream().allMatch(each -> Sums.is(each, 1))) {
            for (String center : visits.keySet()) {
                arcs.add(Arc.of(last, center));
                last = center;
            }
        } else {
            last = node("Next", NodeType.ROUTER);
            arcs.add(Arc.of(start, last));
            Quantity total = Sums.sum(Lists.plus(List.copyOf(visits.values()), ONE));
            for (Map.Entry<String, Quantity> center : visits.entrySet()) {
                arcs.add(Arc.of(last, center.getKey()).withProbability(Sums.quotient(center.getValue(), total)));
                arcs.add(Arc.of(center.getKey(), last));
            }
        }
        return Lists.plus(arcs, Arc.of(last, end));
    }

    private Map<String, Quantity> visits(String jobClass) {
        Map<String, Quantity> visits = new LinkedHashMap<>();
        for (Node node : original.nodes()) {
            Quantity count = node.visits() == null ? ONE : node.visits().of(jobClass);
            if (count != null
                    && !Sums.is(count, 0)
                    && node.service() != null
                    && node.service().of(jobClass) != null) {
                visits.put(node.name(), count);
            }
        }
        return visits;
    }

    /** With arcs, each visit to the reference ends a cycle. If it has other than one, a delay of no time takes its place. */
    private String reference(JobClass jobClass, Map<String, Quantity> visits) {
        String reference = jobClass.reference() != null
                ? jobClass.reference()
                : original.nodes().stream()
                        .filter(node -> node.type() == NodeType.DELAY)
                        .map(Node::name)
                        .filter(visits::containsKey)
                        .findFirst()
                        .orElse(visits.keySet().iterator().next());
        return Sums.is(visits.getOrDefault(reference, Quantity.of(0)), 1)
                ? reference
                : node("New cycle", NodeType.DELAY);
    }

    private String node(String wish, NodeType type) {
        return added.computeIfAbsent(wish, absent -> {
            Node node = Node.of(FreshNames.like(wish, FreshNames.rivals(model, Element.Kind.NODE)), type);
            model = model.withNodes(
                    Lists.plus(model.nodes(), type.isCenter() ? node.withService(ByClass.all(0)) : node));
            return node.name();
        });
    }

    /** Where all classes that come to a node leave it alike, they share its arcs. */
    private static List<Arc> merged(Map<String, List<Arc>> routes) {
        Map<String, Map<String, List<Arc>>> byNode = new LinkedHashMap<>();
        routes.forEach((jobClass, route) ->
                route.forEach(arc -> byNode.computeIfAbsent(arc.from(), absent -> new LinkedHashMap<>())
                        .computeIfAbsent(jobClass, absent -> new ArrayList<>())
                        .add(arc)));
        return byNode.values().stream()
                .flatMap(byClass -> ArcEdits.shared(byClass).stream())
                .toList();
    }
}
