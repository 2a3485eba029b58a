package queuewright.solve.exact.blocking;

import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;

/** Small closed networks with limits, many of which only nearly meet the conditions of a product form. */
final class RandomLimits {
    private static final List<Discipline> DISCIPLINES = List.of(
            Discipline.FCFS, Discipline.FCFS, Discipline.PS, Discipline.SIRO, Discipline.LCFS, Discipline.LCFS_PR);

    private final Random random;
    private final List<String> centers;
    private final List<String> classes;
    private final WhenFull rule;
    /** Every center is finite, and nearly every place is taken. */
    private final boolean tight;
    /** Tight, with one class at single servers on a route that is not reversible. */
    private final boolean plain;

    private final List<Object> parts = new ArrayList<>();

    private RandomLimits(long seed) {
        random = new Random(seed);
        centers = List.of("A", "B", "C", "D").subList(0, 2 + random.nextInt(3));
        tight = random.nextInt(3) == 0;
        plain = tight && centers.size() > 2 && random.nextInt(3) == 0;
        classes = List.of("a", "b").subList(0, plain ? 1 : 1 + random.nextInt(2));
        rule = !plain && random.nextInt(3) == 0 ? WhenFull.SKIP : WhenFull.REPEAT;
    }

    static Model draw(long seed) {
        return new RandomLimits(seed).build();
    }

    private Model build() {
        int room = centers.stream().mapToInt(this::center).sum();
        boolean switching = classes.size() > 1 && random.nextInt(4) == 0;
        int jobs = tight ? Math.max(classes.size(), room - 1 - random.nextInt(2)) : 2 + random.nextInt(4);
        int second = classes.size() == 1 || switching ? 0 : 1 + random.nextInt(Math.min(2, jobs - 1));
        parts.add(closed("a", jobs - second));
        if (classes.size() > 1) {
            parts.add(switching ? JobClass.of("b") : closed("b", second));
        }
        (switching ? List.of(classes) : classes.stream().map(List::of).toList()).forEach(this::route);
        for (int p = plain ? 0 : random.nextInt(tight ? 2 : 3); p > 0; p--) {
            parts.add(Resource.of(
                            "R" + p,
                            q(2 + random.nextInt(3)),
                            centers.stream()
                                    .filter(each -> random.nextBoolean())
                                    .toList())
                    .withDemand(byClass(() -> random.nextInt(3)))
                    .withWhenFull(rule));
        }
        return model(parts);
    }

    /** Returns its capacity, or 0. */
    private int center(String name) {
        Node node = queue(name, time());
        boolean isDelay = !plain && random.nextInt(6) == 0;
        if (isDelay) {
            node = node.withType(NodeType.DELAY);
        } else if (random.nextInt(10) == 0) {
            node = node.withServers(q(3)).withSeparateLines(true);
        } else {
            node = node.withDiscipline(DISCIPLINES.get(random.nextInt(DISCIPLINES.size())))
                    .withServers(q(!plain && random.nextInt(4) == 0 ? 2 : 1));
        }
        if (isDelay || node.discipline() == Discipline.PS || node.discipline() == Discipline.LCFS_PR) {
            node = node.withService(byClass(() -> random.nextInt(5) == 0 ? "erlang(" + time() + ", 2)" : time()));
        }
        if (random.nextInt(5) == 0) {
            node = node.withSpeed(new Speed.Table(List.of(q(time()), q(time())).subList(0, 1 + random.nextInt(2))));
        }
        int room = tight || random.nextInt(3) == 0 ? 1 + random.nextInt(centers.size() == 2 ? 3 : 2) : 0;
        parts.add(room == 0 ? node : node.withCapacity(q(room)).withWhenFull(rule));
        return room;
    }

    /** A ring or a row with some chords. Weights that are the same both ways make the routing reversible. */
    private void route(List<String> chain) {
        int count = centers.size() * chain.size();
        boolean reversible = !plain && random.nextInt(3) > 0;
        double[][] weight = new double[count][count];
        for (int v = 0; v < count; v++) {
            for (int u = v; u < count; u++) {
                weight[v][u] = u == v + 1 || random.nextInt(5) == 0 ? time() : 0;
                weight[u][v] = reversible || u == v ? weight[v][u] : random.nextInt(5) == 0 ? time() : 0;
            }
        }
        weight[count - 1][0] += reversible ? 0 : 1;
        for (int v = 0; v < count; v++) {
            String jobClass = chain.get(v / centers.size());
            String from = centers.get(v % centers.size());
            if (random.nextInt(5) == 0) {
                String router = from + " onward " + jobClass;
                parts.add(Node.of(router, NodeType.ROUTER));
                parts.add(Arc.of(from, router).withJobClass(jobClass));
                from = router;
            }
            double sum = Arrays.stream(weight[v]).sum();
            for (int u = 0; u < count; u++) {
                if (weight[v][u] > 0) {
                    parts.add(arc(from, centers.get(u % centers.size()), weight[v][u] / sum)
                            .withJobClass(jobClass)
                            .withBecomes(chain.size() == 1 ? null : chain.get(u / centers.size())));
                }
            }
        }
    }

    private ByClass byClass(Supplier<Object> value) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        classes.forEach(name -> values.put(name, q(value.get())));
        return new ByClass.Each(values);
    }

    private double time() {
        return (2 + random.nextInt(19)) / 10.0;
    }
}
