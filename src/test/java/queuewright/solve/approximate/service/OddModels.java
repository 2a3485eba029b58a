package queuewright.solve.approximate.service;

import static queuewright.Models.closed;
import static queuewright.Models.q;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import queuewright.Models;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;

/** Small random models with the corners that methods forget: empty classes, zero times, speeds, switching, memory. */
final class OddModels {
    private static final List<Discipline> ORDERS = List.of(
            Discipline.FCFS,
            Discipline.FCFS,
            Discipline.PRIORITY,
            Discipline.PREEMPTIVE,
            Discipline.PS,
            Discipline.SIRO);

    private OddModels() {}

    static Model draw(int number, int mostJobs) {
        Random random = new Random(new SplittableRandom(number).nextLong());
        int count = 1 + random.nextInt(3);
        boolean switching = count > 1 && random.nextInt(4) == 0;
        List<JobClass> classes = new ArrayList<>();
        for (int r = 0; r < count; r++) {
            JobClass each = switching && r == 1
                    ? JobClass.of("c1")
                    : closed("c" + r, (r == 0 ? 1 : 0) + random.nextInt(mostJobs));
            classes.add(each.withPriority(q(random.nextInt(3))));
        }
        List<Node> nodes = new ArrayList<>();
        for (int k = 1 + random.nextInt(4); k > 0; k--) {
            nodes.add(center("Q" + nodes.size(), classes, switching, random));
        }
        List<Arc> arcs = new ArrayList<>();
        for (int k = 0; switching && k < nodes.size(); k++) {
            String next = "Q" + (k + 1) % nodes.size();
            arcs.add(Arc.of("Q" + k, next));
            if (k == 0) {
                arcs.add(Arc.of("Q0", next).withJobClass("c0").withBecomes("c1"));
                arcs.add(Arc.of("Q0", next).withJobClass("c1").withBecomes("c0"));
            }
        }
        List<Resource> memory = nodes.size() > 1 && random.nextInt(5) == 0
                ? List.of(Resource.of(
                        "Memory",
                        q(1 + random.nextInt(mostJobs)),
                        nodes.stream().skip(1).map(Node::name).toList()))
                : List.of();
        return Models.model(classes, nodes, arcs, memory);
    }

    private static Node center(String name, List<JobClass> classes, boolean all, Random random) {
        Map<String, Quantity> times = new LinkedHashMap<>();
        for (JobClass each : classes) {
            double mean = random.nextDouble(0.1, 1.5);
            if (all || name.equals("Q0") || random.nextInt(5) > 0) {
                times.put(
                        each.name(),
                        q(
                                switch (random.nextInt(name.equals("Q0") ? 7 : 8)) {
                                    case 0 -> "erlang(" + mean + ", 2)";
                                    case 1 -> "hyperexponential(" + mean + ", 3)";
                                    case 7 -> 0;
                                    default -> mean;
                                }));
            }
        }
        Node node = Node.of(name, random.nextInt(4) == 0 ? NodeType.DELAY : NodeType.QUEUE)
                .withService(new ByClass.Each(times));
        if (node.type() == NodeType.QUEUE) {
            node = node.withDiscipline(ORDERS.get(random.nextInt(ORDERS.size())))
                    .withServers(q(random.nextInt(3) == 0 ? 2 : 1));
        }
        return switch (random.nextInt(10)) {
            case 0 -> node.withSpeed(new Speed.Rule(q(2)));
            case 1 -> node.withSpeed(new Speed.Table(List.of(q(1), q(1.4), q(1.6))));
            default -> node;
        };
    }
}
