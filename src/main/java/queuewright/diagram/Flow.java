package queuewright.diagram;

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

/** Tells a model's forward links from its returns, which the layout must ignore to read from left to right. */
final class Flow {
    private Flow() {}

    /** The links that close no cycle in a depth-first walk from the sources, then from where closed jobs start. */
    static List<Link> forward(Model model, List<Link> links) {
        Map<String, List<Link>> leaving =
                links.stream().collect(Collectors.groupingBy(link -> link.ends().from()));
        Collection<String> homes = Context.of(model, null).homes().values();
        List<Node> roots = model.nodes().stream()
                .sorted(Comparator.comparingInt(node -> node.type() == NodeType.SOURCE
                        ? 0
                        : model.isDemandForm() || homes.contains(node.name()) ? 1 : 2))
                .toList();
        Set<String> seen = new HashSet<>();
        Set<Link.Ends> returns = new HashSet<>();
        for (Node root : roots) {
            if (seen.add(root.name())) {
                walk(root.name(), leaving, seen, returns);
            }
        }
        return links.stream().filter(link -> !returns.contains(link.ends())).toList();
    }

    private static void walk(String root, Map<String, List<Link>> leaving, Set<String> seen, Set<Link.Ends> returns) {
        Map<String, Iterator<Link>> open =
                new HashMap<>(Map.of(root, leaving.getOrDefault(root, List.of()).iterator()));
        Deque<String> path = new ArrayDeque<>(List.of(root));
        while (!path.isEmpty()) {
            Iterator<Link> rest = Objects.requireNonNull(open.get(path.element()));
            if (!rest.hasNext()) {
                open.remove(path.pop());
                continue;
            }
            Link.Ends ends = rest.next().ends();
            if (open.containsKey(ends.to())) {
                returns.add(ends);
            } else if (seen.add(ends.to())) {
                open.put(ends.to(), leaving.getOrDefault(ends.to(), List.of()).iterator());
                path.push(ends.to());
            }
        }
    }
}
