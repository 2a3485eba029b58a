package queuewright.solve.exact.separable;

import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;

/** Random separable models with every kind of center. */
public final class RandomNetworks {
    private RandomNetworks() {}

    /** In demand form, with up to three closed chains of up to {@code jobs} jobs, and perhaps an open one. */
    public static Model demandForm(long seed, int jobs, boolean mixed) {
        Random random = new Random(seed);
        List<JobClass> classes = new ArrayList<>();
        for (int r = random.nextInt(3); r >= 0; r--) {
            classes.add(closed("c" + r, random.nextInt(jobs + 1)));
        }
        if (mixed) {
            classes.add(open("web", 0.05 + 0.25 * random.nextDouble()));
        }
        List<Node> nodes = new ArrayList<>();
        int count = 1 + random.nextInt(5);
        for (int k = 0; k < count; k++) {
            Map<String, Quantity> times = new LinkedHashMap<>();
            for (int r = 0; r < classes.size(); r++) {
                if (k == r % count || random.nextInt(4) > 0) {
                    times.put(classes.get(r).name(), q(0.1 + random.nextDouble()));
                } else if (random.nextBoolean()) {
                    times.put(classes.get(r).name(), q(0));
                }
            }
            nodes.add(center(random, "K" + k).withService(new ByClass.Each(times)));
        }
        return model(classes, nodes);
    }

    /** One closed chain of two classes, which jobs switch between at random, beside a plain one. */
    static Model switching(long seed) {
        Random random = new Random(seed);
        List<Node> nodes = new ArrayList<>();
        List<Arc> arcs = new ArrayList<>();
        int count = 2 + random.nextInt(4);
        for (int k = 0; k < count; k++) {
            nodes.add(center(random, "K" + k)
                    .withService(new ByClass.Each(Map.of(
                            "a",
                            q(0.1 + random.nextDouble()),
                            "b",
                            q(0.1 + random.nextDouble()),
                            "c",
                            q(0.1 + random.nextDouble())))));
            String next = "K" + (k + 1) % count;
            arcs.add(Arc.of("K" + k, next));
            for (String from : List.of("a", "b")) {
                arcs.add(arc("K" + k, "K" + random.nextInt(count), 0.1 + 0.5 * random.nextDouble())
                        .withJobClass(from)
                        .withBecomes(from.equals("a") ? "b" : "a"));
                arcs.add(Arc.of("K" + k, next).withJobClass(from));
            }
        }
        return model(
                closed("a", 1 + random.nextInt(12)), JobClass.of("b"), closed("c", random.nextInt(8)), nodes, arcs);
    }

    static Speed rule(String expression) {
        return new Speed.Rule(q(expression));
    }

    private static Node center(Random random, String name) {
        Node queue = queue(name, 1).withDiscipline(Discipline.PS);
        return switch (random.nextInt(11)) {
            case 0, 1 -> delay(name, 1);
            case 2 -> delay(name, 1).withSpeed(rule("(n + 1) / (2 * n)"));
            case 3 -> queue.withServers(q(2 + random.nextInt(4)));
            case 4 ->
                queue.withSpeed(
                        new Speed.Table(List.of(q(1), q(1 + random.nextDouble()), q(0.8 + 2 * random.nextDouble()))));
            case 5 -> queue.withSpeed(rule(random.nextBoolean() ? "n ^ 0.5" : "min(n, 2.5)"));
            case 6 ->
                queue.withServers(q(3))
                        .withSeparateLines(true)
                        .withSpeed(rule(random.nextBoolean() ? "2" : "1 + 1 / n"));
            case 7 -> queue.withServers(q(2)).withSpeed(rule("0.7 + 1 / n"));
            case 8 -> queue.withSpeed(rule("1.5"));
            default -> queue;
        };
    }
}
