package queuewright.render.diagram;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;

/** Finds a model's feedback arcs, which the layout must ignore so that the drawing reads from left to right. */
public final class FeedbackArcs {
    private static final int MANY_RETURNS = 20;

    private FeedbackArcs() {}

    /** The links that close no cycle in a depth-first walk from the sources, then from where closed jobs start. */
    public static List<ArcBundle> forward(Model model, List<ArcBundle> links) {
        Map<String, List<ArcBundle>> leaving =
                links.stream().collect(Collectors.groupingBy(link -> link.ends().from()));
        Collection<String> startNodes =
                CaptionContext.of(model, null).startNodes().values();
        List<Node> roots = model.nodes().stream()
                .sorted(Comparator.comparingInt(node -> node.type() == NodeType.SOURCE
                        ? 0
                        : model.isDemandForm() || startNodes.contains(node.name()) ? 1 : 2))
                .toList();
        Set<String> seen = new HashSet<>();
        Set<ArcBundle.Ends> returns = new HashSet<>();
        for (Node root : roots) {
            if (seen.add(root.name())) {
                walk(root.name(), leaving, seen, returns);
            }
        }
        return returns.size() > MANY_RETURNS && model.nodes().size() > MANY_RETURNS
                ? outward(roots, links, leaving)
                : links.stream().filter(link -> !returns.contains(link.ends())).toList();
    }

    /** A deep walk would string a tangled network out into one endless row. There, forward is away from the start. */
    private static List<ArcBundle> outward(
            List<Node> roots, List<ArcBundle> links, Map<String, List<ArcBundle>> leaving) {
        Map<String, Integer> depths = new HashMap<>();
        Deque<String> due = new ArrayDeque<>();
        for (Node root : roots) {
            if (depths.putIfAbsent(root.name(), 0) == null) {
                due.add(root.name());
            }
            while (!due.isEmpty()) {
                String from = due.remove();
                for (ArcBundle link : leaving.getOrDefault(from, List.of())) {
                    if (depths.putIfAbsent(link.ends().to(), depths.getOrDefault(from, 0) + 1) == null) {
                        due.add(link.ends().to());
                    }
                }
            }
        }
        return links.stream()
                .filter(link -> depths.getOrDefault(link.ends().to(), 0)
                        > depths.getOrDefault(link.ends().from(), 0))
                .toList();
    }

    private static void walk(
            String root, Map<String, List<ArcBundle>> leaving, Set<String> seen, Set<ArcBundle.Ends> returns) {
        Map<String, Iterator<ArcBundle>> open =
                new HashMap<>(Map.of(root, leaving.getOrDefault(root, List.of()).iterator()));
        Deque<String> path = new ArrayDeque<>(List.of(root));
        while (!path.isEmpty()) {
            Iterator<ArcBundle> rest = Objects.requireNonNull(open.get(path.element()));
            if (!rest.hasNext()) {
                open.remove(path.pop());
                continue;
            }
            ArcBundle.Ends ends = rest.next().ends();
            if (open.containsKey(ends.to())) {
                returns.add(ends);
            } else if (seen.add(ends.to())) {
                open.put(ends.to(), leaving.getOrDefault(ends.to(), List.of()).iterator());
                path.push(ends.to());
            }
        }
    }
}
