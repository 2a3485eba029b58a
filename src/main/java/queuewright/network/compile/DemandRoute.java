package queuewright.network.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.Model;
import queuewright.model.NodeType;
import queuewright.model.keys.NodeKeys;
import queuewright.model.values.ByClass;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.Topology;
import queuewright.numerics.Vectors;

/**
 * The route that stands for a model without arcs.
 *
 * <p>A cycle is a geometric number of rounds, with the largest visit count M as its mean. A round passes the centers in
 * order and stops at each with chance visits / M. So visits of 1 give a plain cycle, and a much visited CPU gives a
 * central server. A reference with one visit stands before the rounds.
 */
final class DemandRoute {
    private final Model model;
    private final ProblemLog findings;
    private final int classCount;
    private final List<CompiledNode> nodes;
    private final List<Route[]> routes = new ArrayList<>();
    private final Map<String, Integer> hidden = new HashMap<>();
    private final double[][] visits;

    DemandRoute(Model model, ProblemLog findings, Evaluator evaluator, List<CompiledNode> drawn) {
        this.model = model;
        this.findings = findings;
        this.classCount = model.classes().size();
        this.nodes = new ArrayList<>(drawn);
        this.visits = new double[drawn.size()][classCount];
        for (CompiledNode node : drawn) {
            routes.add(noRoutes());
            if (node.isCenter()) {

                readVisits(node, evaluator);
            } else {
                findings.unfinished(
                        node.element(),
                        "",
                        "it has no arcs yet. A model without arcs can hold only queues and delays.");
            }
        }
    }

    /** Visits per cycle, as written. */
    double visits(int node, int jobClass) {
        return visits[node][jobClass];
    }

    Topology topology() {
        return new Topology(nodes, routes.toArray(Route[][]::new));
    }

    /** Lays a class's route, and returns the node at which it starts, or -1 if it has none. */
    int lay(CompiledClass jobClass) {
        int r = jobClass.index();
        List<Integer> visited = IntStream.range(0, visits.length)
                .filter(k -> visits[k][r] > 0)
                .boxed()
                .collect(Collectors.toList());
        if (visited.isEmpty()) {
            if (nodes.stream().anyMatch(CompiledNode::isCenter)) {
                findings.unfinished(jobClass.element(), "", "it visits no center; give it a service time at one.");
            }
            return -1;
        }
        if (jobClass.arrivals() != null) {
            int source = hidden("the source", NodeType.SOURCE);
            connect(source, r, rounds(visited, r, hidden("the sink", NodeType.SINK)));
            return source;
        }
        int reference = jobClass.start() >= 0
                ? jobClass.start()
                : visited.stream()
                        .filter(k -> nodes.get(k).isDelay())
                        .findFirst()
                        .orElse(visited.get(0));
        if (visits[reference][r] == 0) {
            findings.error(
                    jobClass.element(),
                    "reference",
                    "it does not visit its reference, " + nodes.get(reference).name() + ".");
            return -1;
        }
        if (visits[reference][r] == 1) {
            visited.remove(Integer.valueOf(reference));
            connect(reference, r, rounds(visited, r, reference));
        } else {
            int again = hidden("the start of a round", NodeType.ROUTER);
            connect(again, r, round(visited, r, most(visited, r), again));
        }
        return reference;
    }

    private void readVisits(CompiledNode center, Evaluator evaluator) {
        ByClass written = model.nodes().get(center.index()).visits();
        for (int r = 0; r < classCount; r++) {
            String name = model.classes().get(r).name();
            double count =
                    written == null ? 1 : evaluator.number(written.of(name), NodeKeys.VISITS, 0, center.element());
            if (count > 0 && !center.serves(r) && written instanceof ByClass.Each) {
                findings.unfinished(
                        center.element(), "service", "class " + name + " has visits here but no service time.");
            }
            visits[center.index()][r] = center.serves(r) ? count : 0;
        }
    }

    private double most(List<Integer> centers, int r) {
        return Vectors.max(centers, k -> visits[k][r], 1);
    }

    /** Lays the rounds that end at {@code exit}, and returns their entry. */
    private int rounds(List<Integer> centers, int r, int exit) {
        double mean = most(centers, r);
        if (mean <= 1) {
            return round(centers, r, 1, exit);
        }
        int end = hidden("the end of a round", NodeType.ROUTER);
        int entry = round(centers, r, mean, end);
        split(end, r, 1 / mean, exit, entry);
        return entry;
    }

    private int round(List<Integer> centers, int r, double rounds, int exit) {
        int next = exit;
        for (int i = centers.size() - 1; i >= 0; i--) {
            int center = centers.get(i);
            connect(center, r, next);
            if (visits[center][r] == rounds) {
                next = center;
            } else {
                int gate = hidden("the way into " + nodes.get(center).name(), NodeType.ROUTER);
                split(gate, r, visits[center][r] / rounds, center, next);
                next = gate;
            }
        }
        return next;
    }

    private void connect(int from, int r, int to) {
        routes.get(from)[r] = new Route(new RouteBranch[] {RouteBranch.hidden(to, r, 1)}, false);
    }

    private void split(int from, int r, double chance, int to, int otherwise) {
        routes.get(from)[r] = new Route(
                new RouteBranch[] {RouteBranch.hidden(to, r, chance), RouteBranch.hidden(otherwise, r, 1 - chance)},
                false);
    }

    private int hidden(String name, NodeType type) {
        return hidden.computeIfAbsent(name, absent -> {
            nodes.add(CompiledNode.hidden(nodes.size(), name, type, classCount));
            routes.add(noRoutes());
            return nodes.size() - 1;
        });
    }

    private Route[] noRoutes() {
        Route[] none = new Route[classCount];
        Arrays.fill(none, Route.NONE);
        return none;
    }
}
