package queuewright.solve.approximate.forks;

import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import queuewright.Models;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.ByClass;
import queuewright.solve.approximate.metamodel.Family;

/** Random networks with forks. */
public final class ForkFamilies {
    private static final String[] WITH_JOIN = {"expected-maximum", "complementary-delays", "task-aggregation"};

    public static final Family SMALL = Family.exact(
            "fork-join", random -> closed(random, 2 + random.nextInt(2), 1, false, 1 + random.nextInt(4)), WITH_JOIN);
    public static final Family LARGE = Family.simulated(
            "fork-join-large",
            random -> closed(random, 2 + random.nextInt(5), 3, true, 5 + random.nextInt(40)),
            "expected-maximum",
            "complementary-delays");
    public static final Family SHARED =
            Family.exact("fork-join-shared", random -> shared(random, 1 + random.nextInt(3)), WITH_JOIN);
    public static final Family OPEN = Family.simulated(
            "fork-join-open",
            random -> open(random, 2 + random.nextInt(5), random.nextDouble(0.1, 0.55)),
            "expected-maximum",
            "complementary-delays");
    public static final Family SIDE = Family.simulated(
            "side-branches",
            random -> spawning(random, 1 + random.nextInt(3), 2 + random.nextInt(9)),
            "asynchronous-tasks");
    public static final List<Family> ALL = List.of(SMALL, LARGE, SHARED, OPEN, SIDE);

    private ForkFamilies() {}

    /** Terminals, a fork whose branches have up to {@code longest} centers, and a queue. A class for each population. */
    public static Model closed(Random random, int branches, int longest, boolean nested, int... populations) {
        List<Object> parts = new ArrayList<>();
        IntStream.range(0, populations.length).forEach(c -> parts.add(Models.closed("class " + c, populations[c])));
        parts.add(delay(
                "Think",
                random.nextDouble(0.3, 1.5) * (1 + Arrays.stream(populations).sum())));
        fork(random, parts, "", branches, longest, nested);
        parts.add(queue("Merge", random.nextDouble(0.1, 0.5)));
        parts.add(path("Join", "Merge", "Think", "Fork"));
        return model(parts.toArray());
    }

    public static Model open(Random random, int branches, double rate) {
        List<Object> parts = new ArrayList<>(
                List.of(Models.open("jobs", rate), Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK)));
        fork(random, parts, "", branches, 2, true);
        parts.add(List.of(Arc.of("In", "Fork"), Arc.of("Join", "Out")));
        return model(parts.toArray());
    }

    /** Two tasks that each use the one CPU and then a disk of their own. */
    public static Model shared(Random random, int jobs) {
        List<Object> parts = new ArrayList<>(List.of(
                Models.closed("jobs", jobs),
                delay("Think", random.nextDouble(1, 4)),
                queue("Merge", random.nextDouble(0.1, 0.5)),
                Node.of("Fork", NodeType.FORK),
                Node.of("Join", NodeType.JOIN),
                queue("CPU", random.nextDouble(0.1, 1)).withDiscipline(Discipline.PS),
                path("Join", "Merge", "Think", "Fork")));
        for (String task : List.of("a", "b")) {
            parts.add(JobClass.of(task));
            parts.add(queue("Disk " + task, random.nextDouble(0.2, 1)));
            parts.add(List.of(
                    Arc.of("Fork", "CPU").withBecomes(task),
                    Arc.of("CPU", "Disk " + task).withJobClass(task),
                    Arc.of("Disk " + task, "Join")));
        }
        return model(parts.toArray());
    }

    /** Each cycle spawns a task, which uses the jobs' own CPU and then one of a few devices. */
    public static Model spawning(Random random, int devices, int jobs) {
        double think = random.nextDouble(0.6, 1.5) * jobs;
        List<Object> parts = new ArrayList<>(List.of(
                Models.closed("jobs", jobs),
                JobClass.of("tasks"),
                delay("Think", think),
                queue("CPU", 1)
                        .withDiscipline(Discipline.PS)
                        .withService(new ByClass.Each(Map.of(
                                "jobs", q(random.nextDouble(0.2, 0.7)), "tasks", q(random.nextDouble(0.1, 0.5))))),
                Node.of("Fork", NodeType.FORK),
                Node.of("Done", NodeType.SINK),
                List.of(
                        Arc.of("Think", "CPU"),
                        Arc.of("CPU", "Fork").withJobClass("jobs"),
                        Arc.of("Fork", "Think"),
                        Arc.of("Fork", "CPU").withBecomes("tasks"))));
        for (int d = 0; d < devices; d++) {
            parts.add(queue("Device " + d, random.nextDouble(0.2, 0.8) * devices * think / jobs));
            parts.add(List.of(Arc.of("CPU", "Device " + d).withJobClass("tasks"), Arc.of("Device " + d, "Done")));
        }
        return model(parts.toArray());
    }

    private static void fork(
            Random random, List<Object> parts, String suffix, int branches, int longest, boolean nested) {
        parts.add(List.of(Node.of("Fork" + suffix, NodeType.FORK), Node.of("Join" + suffix, NodeType.JOIN)));
        for (int b = 0; b < branches; b++) {
            String last = "Fork" + suffix;
            for (int step = 1 + random.nextInt(longest); step > 0; step--) {
                String name = "Q" + suffix + " " + b + "." + step;
                int servers = random.nextInt(6) == 0 ? 2 : 1;
                parts.add(queue(name, servers * random.nextDouble(0.2, 1.5))
                        .withServers(q(servers))
                        .withDiscipline(random.nextBoolean() ? Discipline.FCFS : Discipline.PS));
                parts.add(Arc.of(last, name));
                last = name;
            }
            if (nested && random.nextInt(5) == 0) {
                fork(random, parts, " " + b, 2, 1, false);
                parts.add(Arc.of(last, "Fork " + b));
                last = "Join " + b;
            }
            parts.add(Arc.of(last, "Join" + suffix));
        }
    }
}
