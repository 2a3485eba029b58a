package queuewright.io.jmt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import queuewright.edit.ArcEdits;
import queuewright.io.jmt.xml.Malformed;
import queuewright.model.Arc;
import queuewright.model.Limits;
import queuewright.model.Node;
import queuewright.model.Routing;
import queuewright.model.values.Quantity;
import queuewright.model.words.Words;

/**
 * Follows each class from where its jobs start. JMT stores settings for every class at every node, and only those of
 * the classes that come there count.
 */
final class JsimRoutes {

    private final JsimFile file;
    private final Map<String, Map<String, Exit>> exits = new HashMap<>();
    private final Set<String> reached = new HashSet<>();
    private final Set<String> forked = new LinkedHashSet<>();
    private final Set<String> joins = new LinkedHashSet<>();
    private final Set<String> switched = new HashSet<>();
    private final Deque<Stop> open = new ArrayDeque<>();
    private final Map<String, Integer> order = new HashMap<>();
    private int arcs;

    private record Stop(String node, String jobClass) {}

    JsimRoutes(JsimFile file) {
        this.file = file;
        file.classNames().all().forEach(name -> order.put(name, order.size()));
    }

    /** A join gives a job the class that it had at the fork, which tasks that switch class do not show. */
    void start(String node, String jobClass) {
        open.add(new Stop(node, jobClass));
        while (!open.isEmpty()) {
            while (!open.isEmpty()) {
                follow(open.remove());
            }
            for (String join : joins) {
                forked.stream()
                        .filter(each ->
                                switched.contains(each) && !exitsOf(join).containsKey(each))
                        .forEach(each -> open.add(new Stop(join, each)));
            }
        }
    }

    private void follow(Stop stop) {
        JsimNode node = file.node(stop.node());
        String jobClass = stop.jobClass();
        reached.add(jobClass);
        if (node.kind() == JsimNode.Kind.FORK) {
            forked.add(jobClass);
        } else if (node.kind() == JsimNode.Kind.JOIN) {
            joins.add(node.name());
            if (switched.contains(jobClass) && !forked.contains(jobClass)) {
                return;
            }
        }
        if (exitsOf(node.name()).containsKey(jobClass)) {
            return;
        }
        Exit exit = node.kind() == JsimNode.Kind.FORK
                ? new JsimForks(file).exit(node, jobClass)
                : new JsimRouting(file).exit(node, jobClass);
        exitsOf(node.name()).put(jobClass, exit);
        arcs += exit.arcs().size();
        if (arcs > Limits.ARCS) {
            throw new Malformed(
                    0, "The classes' routes have more than " + Words.counted(Limits.ARCS, "arc") + " together.");
        }
        for (Arc arc : exit.arcs()) {
            if (arc.becomes() != null) {
                switched.add(jobClass);
                switched.add(arc.becomes());
            }
            open.add(new Stop(arc.to(), Objects.requireNonNullElse(arc.becomes(), jobClass)));
        }
    }

    /** JMT's joins pass on a job that is no task. Call it when all classes have started. */
    void bypassJoins() {
        for (String join : joins) {
            List<String> passing = visitors(join).stream()
                    .filter(each -> !forked.contains(each))
                    .toList();
            if (passing.isEmpty()) {
                continue;
            }
            String bypass = file.addBypass(file.node(join));
            for (String jobClass : passing) {
                exitsOf(bypass)
                        .put(jobClass, Objects.requireNonNull(exitsOf(join).remove(jobClass)));
                exits.values()
                        .forEach(byClass ->
                                byClass.computeIfPresent(jobClass, (each, exit) -> exit.renamed(join, bypass)));
            }
        }
    }

    private Map<String, Exit> exitsOf(String node) {
        return exits.computeIfAbsent(
                node, absent -> new TreeMap<>(Comparator.comparing(name -> order.getOrDefault(name, 0))));
    }

    /** Whether jobs or tasks switch into or out of the class. */
    boolean switches(String jobClass) {
        return switched.contains(jobClass);
    }

    boolean hasJobs(String jobClass) {
        return reached.contains(jobClass);
    }

    /** The classes that come to a node, in the file's order; at a join, those that leave it. */
    Set<String> visitors(String node) {
        return exitsOf(node).keySet();
    }

    /** Classes that leave alike share their arcs. A connection that none takes stays, with probability 0 where it can. */
    List<Arc> arcs(JsimNode node) {
        Map<String, List<Arc>> routes = new LinkedHashMap<>();
        exitsOf(node.name()).forEach((jobClass, exit) -> routes.put(jobClass, exit.arcs()));
        if (routes.isEmpty()) {
            return node.arcsTo(node.targets());
        }
        List<Arc> arcs = new ArrayList<>(ArcEdits.shared(routes));
        if (!arcs.isEmpty()
                && exitsOf(node.name()).values().stream().allMatch(exit -> exit.routing() == Routing.PROBABILITY)) {
            Set<String> used = arcs.stream().map(Arc::to).collect(Collectors.toSet());
            String owner = arcs.get(0).jobClass();
            node.targets().stream()
                    .filter(target -> !used.contains(target))
                    .forEach(target -> arcs.add(
                            Arc.of(node.name(), target).withJobClass(owner).withProbability(Quantity.of(0))));
        }
        return arcs;
    }

    Node withRouting(Node node) {
        Map<String, Routing> rules = new LinkedHashMap<>();
        Map<String, Quantity> choices = new LinkedHashMap<>();
        exitsOf(node.name()).forEach((jobClass, exit) -> {
            rules.put(jobClass, exit.routing());
            if (exit.choices() != null) {
                choices.put(jobClass, exit.choices());
            }
        });
        Node chosen = node.withChoices(Quantities.byClassOrNone(choices, rules.keySet()));
        Optional<Routing> common = Quantities.common(rules.values());
        rules.values().removeIf(Routing.PROBABILITY::equals);
        return common.map(chosen::withRouting).orElseGet(() -> chosen.withRoutingByClass(rules));
    }
}
