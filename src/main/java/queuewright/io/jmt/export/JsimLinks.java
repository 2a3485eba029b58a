package queuewright.io.jmt.export;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.NodeType;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.RouteBranch;

/** A network's connections as JMT has them: one between two nodes for all classes, with a node for each class switch. */
final class JsimLinks {
    private final Network network;
    private final Map<List<Integer>, Switch> switches = new LinkedHashMap<>();
    private final Map<String, Set<String>> targets = new LinkedHashMap<>();
    private final List<String> names = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();

    /** A node that is added between two stations. {@code weights} are by old and then by new class. */
    record Switch(String name, int from, int to, Map<Integer, Map<Integer, Double>> weights) {}

    JsimLinks(Network network) {
        this.network = network;
        for (CompiledNode station : network.nodes()) {
            boolean hidden = station.index() >= network.model().nodes().size();
            names.add(
                    fresh(hidden ? StringUtils.capitalize(station.name().replaceFirst("^the ", "")) : station.name()));
        }
        for (CompiledNode station : network.nodes()) {
            Set<String> own = new LinkedHashSet<>();
            targets.put(name(station.index()), own);
            for (int r : departingClasses(station)) {
                for (RouteBranch branch : network.route(station.index(), r).branches()) {
                    if (branch.jobClass() != r) {
                        switches.computeIfAbsent(key(station, branch), absent -> added(station.index(), branch.to()))
                                .weights()
                                .computeIfAbsent(r, absent -> new LinkedHashMap<>())
                                .merge(
                                        branch.jobClass(),
                                        station.type() == NodeType.FORK ? 1 : branch.probability(),
                                        Double::sum);
                    }
                    own.add(target(station, r, branch));
                }
            }
        }
    }

    private String fresh(String wish) {
        String name = Words.fresh(wish, taken);
        taken.add(name);
        return name;
    }

    /** A fork's tasks of different classes need a node each, as a class switch picks just one class. */
    private static List<Integer> key(CompiledNode from, RouteBranch branch) {
        return List.of(from.index(), branch.to(), from.type() == NodeType.FORK ? branch.jobClass() : -1);
    }

    private Switch added(int from, int to) {
        Switch node = new Switch(fresh(name(from) + " to " + name(to)), from, to, new HashMap<>());
        targets.put(node.name(), Set.of(name(to)));
        return node;
    }

    /** The classes whose routes out of a station count. At a join these are the classes that jobs had at a fork. */
    List<Integer> departingClasses(CompiledNode station) {
        boolean idle = network.classesAt(station.index()).isEmpty();
        return IntStream.range(0, network.classes().size())
                .filter(r -> idle
                        || (station.type() == NodeType.JOIN
                                ? isJoinedAt(station, r)
                                : network.reaches(station.index(), r)))
                .filter(r -> !network.route(station.index(), r).isEmpty())
                .boxed()
                .toList();
    }

    private boolean isJoinedAt(CompiledNode join, int r) {
        return network.nodes().stream()
                .anyMatch(fork -> fork.type() == NodeType.FORK
                        && network.reaches(fork.index(), r)
                        && network.split(fork.index(), r).join() == join.index());
    }

    String name(int station) {
        return names.get(station);
    }

    /** The node that a branch leads to first. */
    String target(CompiledNode from, int jobClass, RouteBranch branch) {
        return branch.jobClass() == jobClass
                ? name(branch.to())
                : Objects.requireNonNull(switches.get(key(from, branch))).name();
    }

    /** By node, the added ones included. */
    Map<String, Set<String>> targets() {
        return targets;
    }

    Set<String> targetsOf(CompiledNode station) {
        return targets.getOrDefault(name(station.index()), Set.of());
    }

    Collection<Switch> switches() {
        return switches.values();
    }

    /** Whether a node is a router or an added class switch. */
    Set<String> passing() {
        return Stream.concat(
                        network.nodes().stream()
                                .filter(each -> each.type() == NodeType.ROUTER)
                                .map(each -> name(each.index())),
                        switches().stream().map(Switch::name))
                .collect(Collectors.toSet());
    }
}
