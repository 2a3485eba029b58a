package queuewright.solve.approximate;

import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.Family;

/** Random models of the shapes that users draw. The methods were developed on the models from number 1000 on. */
public final class EverydayFamilies {
    public static final List<Family> ALL = List.of(
            Family.simulated("fan-out", EverydayFamilies::fanOut, "expected-maximum", "complementary-delays"),
            Family.simulated("pools", EverydayFamilies::pool, "counted-line", "lazowska-zahorjan"),
            Family.simulated("priorities-in-line", EverydayFamilies::priorities, "flow-covariance", "two-moment"),
            Family.simulated("re-entrant", EverydayFamilies::reentrant, "flow-covariance", "two-moment"),
            Family.simulated("shared-memory", EverydayFamilies::sharedMemory, "counted-line", "lazowska-zahorjan"),
            Family.simulated("short-and-long", EverydayFamilies::shortAndLong, "convoy-mva", "corrected-mva"));

    private static final List<Node> ENDS = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));

    private EverydayFamilies() {}

    private static Model fanOut(Random random) {
        int servers = pick(random, 1, 1, 2, 4);
        Quantity time = anyTime(random, servers * random.nextDouble(0.4, 0.85));
        List<Object> parts = new ArrayList<>(List.of(Node.of("Fork", NodeType.FORK), Node.of("Join", NodeType.JOIN)));
        for (int b = pick(random, 2, 4, 8, 16); b > 0; b--) {
            parts.add(queue("Shard " + b, time).withServers(q(servers)));
            parts.add(path("Fork", "Shard " + b, "Join"));
        }
        int jobs = 3 + random.nextInt(38);
        parts.addAll(
                random.nextInt(5) < 2
                        ? List.of(closed("c0", jobs), delay("Think", 0.7 * jobs), path("Join", "Think", "Fork"))
                        : List.of(open("c0", 1), ENDS, path("In", "Fork"), path("Join", "Out")));
        return model(parts.toArray());
    }

    private static Model pool(Random random) {
        int cores = 1 + random.nextInt(4);
        int connections = 1 + random.nextInt(3);
        double work = cores * random.nextDouble(0.45, 0.8);
        return model(
                open("c0", 0.6),
                open("c1", 0.4),
                ENDS,
                queue("App", 1)
                        .withDiscipline(Discipline.PS)
                        .withServers(q(cores))
                        .withService(byClass(2, c -> q(work * (c == 0 ? 0.6 : 1.3) / 0.88))),
                queue("DB", time(random, connections * random.nextDouble(0.45, 0.8)))
                        .withServers(q(connections)),
                path("In", "App", "DB", "Out"),
                Resource.of("Threads", q(cores + connections + 2 + random.nextInt(8)), List.of("App", "DB")));
    }

    private static Model priorities(Random random) {
        int servers = pick(random, 1, 1, 2, 4);
        double busy = servers * random.nextDouble(0.6, 0.85);
        double[] shares = Vectors.normalize(random.doubles(3, 0.3, 1).toArray());
        double[] means = random.doubles(3).map(u -> 0.2 * Math.pow(20, u)).toArray();
        double[] rates = Vectors.of(3, c -> busy * shares[c] / means[c]);
        return model(
                IntStream.range(0, 3)
                        .mapToObj(c -> open("c" + c, rates[c]).withPriority(q(c)))
                        .toList(),
                ENDS,
                queue("A", 1)
                        .withDiscipline(ranked(random))
                        .withServers(q(servers))
                        .withService(byClass(3, c -> time(random, means[c]))),
                queue("B", time(random, random.nextDouble(0.55, 0.8) / Vectors.sum(rates))),
                path("In", "A", "B", "Out"));
    }

    private static Model reentrant(Random random) {
        int first = random.nextInt(2);
        Discipline order = ranked(random);
        List<Node> machines = new ArrayList<>();
        for (String name : List.of("M1", "M2")) {
            double busy = random.nextDouble(0.6, 0.85);
            double share = random.nextDouble(0.25, 0.75);
            machines.add(queue(name, 1)
                    .withDiscipline(order)
                    .withService(byClass(2, c -> time(random, busy * (c == 0 ? share : 1 - share)))));
        }
        return model(
                open("c0", 1).withPriority(q(first)),
                JobClass.of("c1").withPriority(q(1 - first)),
                ENDS,
                machines,
                path("In", "M1", "M2"),
                Arc.of("M2", "M1").withJobClass("c0").withBecomes("c1"),
                Arc.of("M2", "Out").withJobClass("c1"));
    }

    private static Model sharedMemory(Random random) {
        int[] jobs = random.ints(3, 4, 16).toArray();
        double[] sizes = {random.nextDouble(0.5, 1.5), random.nextDouble(0.8, 4), random.nextDouble(2, 9)};
        int[] units = {1, 2, 2 + random.nextInt(2)};
        double pause = random.nextDouble(2.5, 5);
        return model(
                IntStream.range(0, 3).mapToObj(c -> closed("c" + c, jobs[c])).toList(),
                delay("Think", 1).withService(byClass(3, c -> q(pause * jobs[c] * sizes[c]))),
                queue("CPU", 1)
                        .withDiscipline(Discipline.PS)
                        .withService(byClass(3, c -> q(sizes[c] * random.nextDouble(0.8, 1.2)))),
                queue("Disk", 1).withService(byClass(3, c -> q(sizes[c] * random.nextDouble(0.8, 1.2)))),
                path("Think", "CPU", "Disk", "Think"),
                Resource.of("Memory", q(5 + random.nextInt(6)), List.of("CPU", "Disk"))
                        .withDemand(byClass(3, c -> q(units[c]))));
    }

    private static Model shortAndLong(Random random) {
        int[] jobs = {20 + random.nextInt(31), 4 + random.nextInt(9), 1 + random.nextInt(4)};
        int[] sizes = {1, pick(random, 3, 10), pick(random, 10, 30)};
        List<Node> queues = new ArrayList<>();
        List<String> ring = new ArrayList<>(List.of("Think"));
        double most = 0;
        for (int k = 2 + random.nextInt(3); k > 0; k--) {
            int servers = pick(random, 1, 1, 1, 2, 6);
            double[] loads = random.doubles(3, 0.3, 1).toArray();
            most = Math.max(most, Vectors.sum(loads));
            ring.add("Q" + k);
            queues.add(queue("Q" + k, 1)
                    .withServers(q(servers))
                    .withService(byClass(3, c -> anyTime(random, servers * sizes[c] * loads[c]))));
        }
        ring.add("Think");
        double pause = most / random.nextDouble(0.6, 1);
        return model(
                IntStream.range(0, 3).mapToObj(c -> closed("c" + c, jobs[c])).toList(),
                delay("Think", 1).withService(byClass(3, c -> q(pause * jobs[c] * sizes[c]))),
                queues,
                path(ring.toArray(String[]::new)));
    }

    private static ByClass byClass(int classes, IntFunction<Quantity> value) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        IntStream.range(0, classes).forEach(c -> values.put("c" + c, value.apply(c)));
        return new ByClass.Each(values);
    }

    private static Discipline ranked(Random random) {
        return random.nextBoolean() ? Discipline.PRIORITY : Discipline.PREEMPTIVE;
    }

    private static int pick(Random random, int... values) {
        return values[random.nextInt(values.length)];
    }

    /** With a cv of 0, 0.5, 1 or 2. */
    private static Quantity anyTime(Random random, double mean) {
        return random.nextInt(4) == 0 ? q("constant(" + mean + ")") : time(random, mean);
    }

    /** With a cv of 0.5, 1 or 2. */
    private static Quantity time(Random random, double mean) {
        return q(List.of("erlang(" + mean + ", 4)", mean, "hyperexponential(" + mean + ", 2)")
                .get(random.nextInt(3)));
    }
}
