package queuewright;

import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.Routing;
import queuewright.model.WaitingOrder;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;

/** Seeded random networks for property tests. */
public final class RandomModels {
    private final Random random;

    public RandomModels(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Closed, separable and small, with class switching, several servers and load-dependent speeds. */
    public Model separable() {
        List<JobClass> classes = closedClasses();
        List<Node> nodes = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            Node node = queue("Q" + k, mean());
            nodes.add(
                    switch (random.nextInt(5)) {
                        case 0 -> node.withType(NodeType.DELAY).withService(times(classes));
                        case 1 ->
                            node.withDiscipline(Discipline.PS)
                                    .withService(times(classes))
                                    .withServers(q(1 + random.nextInt(2)));
                        case 2 -> node.withDiscipline(Discipline.LCFS_PR).withService(times(classes));
                        case 3 ->
                            node.withDiscipline(any(Discipline.FCFS, Discipline.LCFS, Discipline.SIRO))
                                    .withServers(q(1 + random.nextInt(3)));
                        default -> node.withSpeed(new Speed.Table(List.of(q(1), q(1 + mean()), q(1 + mean()))));
                    });
        }
        List<Arc> arcs = mesh(nodes, "Q0");
        if (classes.size() > 1 && random.nextBoolean()) {
            arcs.add(Arc.of("Q2", "Q0").withBecomes("a"));
            arcs.add(Arc.of("Q2", "Q0").withBecomes("b"));
        }
        return model(classes, nodes, arcs);
    }

    /** Finite and with phase-type times, but otherwise with anything: every discipline and rule, forks, routers, zero times. */
    public Model finite() {
        boolean isOpen = random.nextInt(3) == 0;
        List<JobClass> classes = isOpen ? openClasses() : closedClasses();
        List<Node> centers =
                List.of(center("Q0", classes, isOpen), center("Q1", classes, isOpen), center("Q2", classes, isOpen));
        List<Node> nodes = new ArrayList<>(centers);
        List<Arc> arcs = mesh(centers, "Back");
        nodes.add(Node.of("Back", NodeType.ROUTER)
                .withRouting(any(Routing.PROBABILITY, Routing.PROBABILITY, Routing.ROUND_ROBIN)));
        List<Resource> resources = new ArrayList<>();
        if (isOpen) {
            nodes.addAll(List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK)));
            arcs.addAll(List.of(Arc.of("In", "Q0"), Arc.of("Back", "Out"), Arc.of("Back", "Q1")));
            resources.add(Resource.of("Door", q(3), List.of("Q0", "Q1", "Q2")).withWhenFull(WhenFull.DROP));
        } else if (random.nextInt(4) == 0) {
            nodes.addAll(List.of(
                    Node.of("Fork", NodeType.FORK),
                    queue("A", mean()),
                    queue("B", time()).withDiscipline(Discipline.PS),
                    Node.of("Join", NodeType.JOIN)));
            arcs.addAll(path("Back", "Fork", "A", "Join", "Q0"));
            arcs.addAll(path("Fork", "B", "Join"));
            classes = classes.stream()
                    .map(each -> each.withPopulation(q(1 + random.nextInt(2))).withReference("Q0"))
                    .limit(1)
                    .toList();
            nodes.replaceAll(node -> node.type().isCenter()
                    ? node.withService(
                            ByClass.all(Objects.requireNonNull(node.service().of("a"))))
                    : node);
        } else {
            arcs.addAll(List.of(Arc.of("Back", "Q0"), Arc.of("Back", any("Back", "Q1"))));
        }
        Map<String, Quantity> demands = new LinkedHashMap<>();
        for (JobClass each : classes) {
            demands.put(each.name(), q(1 + random.nextInt(2)));
        }
        WhenFull rule = any(WhenFull.WAIT, WhenFull.WAIT, WhenFull.HOLD, WhenFull.REPEAT, WhenFull.SKIP);
        resources.add(Resource.of("Pool", q(2 + random.nextInt(2)), any(List.of("Q1"), List.of("Q1", "Q2")))
                .withDemand(new ByClass.Each(demands))
                .withWhenFull(rule)
                .withOrder(rule == WhenFull.WAIT ? any(WaitingOrder.values()) : WaitingOrder.FCFS));
        return model(classes, nodes, arcs, resources);
    }

    /** One open queue, with any of the losses and orders that closed forms cover. */
    public Model singleQueue() {
        int servers = 1 + random.nextInt(3);
        Node node = queue("Q", 1).withServers(q(servers));
        return Models.single(
                open("a", servers * (20 + random.nextInt(55)) / 100.0),
                switch (random.nextInt(7)) {
                    case 0 -> node.withCapacity(q(servers + random.nextInt(5)));
                    case 1 -> node.withPatience(ByClass.all(q(mean())));
                    case 2 -> node.withPatience(ByClass.all(q(mean()))).withCapacity(q(servers + 3));
                    case 3 -> node.withDiscipline(any(Discipline.PS, Discipline.LCFS, Discipline.SIRO));
                    case 4 -> node.withService(ByClass.all(q(any("erlang(1, 3)", "hyperexponential(1, 1.5)"))));
                    default -> node;
                });
    }

    private Node center(String name, List<JobClass> classes, boolean isOpen) {
        Node node = queue(name, 1)
                .withService(!name.equals("Q0") && random.nextInt(12) == 0 ? ByClass.all(0) : times(classes));
        if (random.nextInt(6) == 0) {
            return node.withType(NodeType.DELAY);
        }
        node = node.withDiscipline(any(Arrays.stream(Discipline.values())
                        .filter(each -> !each.usesSizes() && each != Discipline.LAS && each != Discipline.POLLING)
                        .toArray(Discipline[]::new)))
                .withServers(q(any(1, 1, 2)));
        return switch (random.nextInt(8)) {
            case 0 -> node.withSpeed(new Speed.Rule(q("(1 + n) / (2 + n('Q1'))")));
            case 1 ->
                name.equals("Q2")
                        ? node.withCapacity(q(1)).withWhenFull(any(WhenFull.HOLD, WhenFull.WAIT, WhenFull.SKIP))
                        : node;
            case 2, 3 -> isOpen ? node.withPatience(ByClass.all(q(time()))) : node;
            default -> node;
        };
    }

    private List<JobClass> closedClasses() {
        return random.nextBoolean()
                ? List.of(closed("a", 2 + random.nextInt(3)))
                : List.of(closed("a", 2), closed("b", 1 + random.nextInt(2)).withPriority(q(1)));
    }

    private List<JobClass> openClasses() {
        JobClass first = JobClass.of("a").withInterarrival(q(time())).withBatch(q(any(1, 1, 2)));
        return random.nextBoolean()
                ? List.of(first)
                : List.of(first, open("b", "0.5 / (n + 1)").withPriority(q(1)));
    }

    /** A chain from first to last with a random further arc out of each, and from the last to {@code end}. */
    private List<Arc> mesh(List<Node> nodes, String end) {
        List<Arc> arcs = new ArrayList<>();
        for (int k = 0; k < nodes.size(); k++) {
            arcs.add(Arc.of(
                    nodes.get(k).name(), k + 1 < nodes.size() ? nodes.get(k + 1).name() : end));
            // A way for jobs to pass each other, without which their order would be kept for ever.
            arcs.add(arc(
                    nodes.get(k).name(),
                    nodes.get(k == 0 ? 2 : random.nextInt(nodes.size())).name(),
                    (10 + random.nextInt(40)) / 100.0));
        }
        return arcs;
    }

    private ByClass times(List<JobClass> classes) {
        Map<String, Quantity> times = new LinkedHashMap<>();
        classes.forEach(each -> times.put(each.name(), q(time())));
        return new ByClass.Each(times);
    }

    private String time() {
        return any("%s", "%s", "%s", "erlang(%s, 2)", "hyperexponential(%s, 1.5)")
                .replace("%s", String.valueOf(mean()));
    }

    private double mean() {
        return (20 + random.nextInt(130)) / 100.0;
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
