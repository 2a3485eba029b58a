package queuewright.solve.approximate.service;

import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.open;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import queuewright.network.Network;
import queuewright.solve.approximate.metamodel.Family;

/** Random models with general times, unequal times and priorities. */
public final class ServiceFamilies {
    private static final String[] ONE_CLASS = {
        "marie", "chandy-herzog-woo", "fcfs-mva", "response-time-preservation", "corrected-mva"
    };
    private static final String[] CLASSES = {"local-chains", "fcfs-mva", "response-time-preservation", "corrected-mva"};
    private static final String[] RANKS = {
        "local-chains", "bryant-krzesinski", "chandy-lakshmi", "response-time-preservation", "corrected-mva"
    };
    private static final double[] HIGH = {2, 3, 5};
    private static final double[] ANY = {0.5, 1, 2, 4};
    private static final double[] EXPONENTIAL = {1};

    public static final Family HIGH_VARIANCE = Family.exact(
            "high-variance",
            random -> ring(random, 1, 1, 1, 2, 3, 5),
            and(ONE_CLASS, "shum-buzen", "zahorjan-lazowska-garner"));
    public static final Family ANY_VARIANCE =
            Family.exact("any-variance", random -> ring(random, 2, 0.5, 0.5, 1, 2, 4), ONE_CLASS);
    public static final Family UNEQUAL =
            Family.exact("unequal", random -> small(random, Discipline.FCFS, 1, EXPONENTIAL), CLASSES);
    public static final Family PREEMPTIVE = Family.exact(
            "preemptive", random -> small(random, Discipline.PREEMPTIVE, 1, EXPONENTIAL), and(RANKS, "sevcik"));
    public static final Family NON_PREEMPTIVE =
            Family.exact("non-preemptive", random -> small(random, Discipline.PRIORITY, 1, EXPONENTIAL), RANKS);
    public static final Family PRIORITY_AND_VARIANCE = Family.exact(
            "priority-variance", random -> small(random, ranked(random), 1 + random.nextInt(2), ANY), RANKS);
    public static final Family OPEN =
            Family.simulated("open", ServiceFamilies::feedForward, "flow-covariance", "two-moment");
    public static final Family MIXED = Family.simulated("mixed", ServiceFamilies::mixed, RANKS);
    public static final Family MEMORY =
            Family.exact("memory-priority-variance", ServiceFamilies::inMemory, "decomposition", "lazowska-zahorjan");

    public static final List<Family> ALL = List.of(
            HIGH_VARIANCE,
            ANY_VARIANCE,
            UNEQUAL,
            PREEMPTIVE,
            NON_PREEMPTIVE,
            PRIORITY_AND_VARIANCE,
            OPEN,
            MIXED,
            MEMORY,
            Family.simulated(
                    "large-variance",
                    random -> large(random, 12, 3, 30, Discipline.FCFS, ANY),
                    "convoy-mva",
                    "fcfs-mva",
                    "corrected-mva"),
            Family.simulated(
                    "large-priority",
                    random -> large(random, 12, 3, 30, ranked(random), EXPONENTIAL),
                    "bryant-krzesinski",
                    "chandy-lakshmi",
                    "corrected-mva"));

    private ServiceFamilies() {}

    /** One class of 2 to 9 jobs at 3 or 4 queues, in a ring with short cuts. The first has a general time. */
    static Model ring(Random random, int mostServers, double... cvs) {
        int count = 3 + random.nextInt(2);
        List<Node> nodes = new ArrayList<>();
        List<Arc> arcs = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int servers = 1 + random.nextInt(mostServers);
            double cv = pick(
                    random,
                    k == 0 ? Arrays.stream(cvs).filter(each -> each != 1).toArray() : cvs);
            nodes.add(queue("Q" + k, time(servers * random.nextDouble(0.2, 1.5), cv))
                    .withServers(q(servers)));
            arcs.add(Models.arc("Q" + k, "Q" + (k + 2) % count, random.nextDouble(0, 0.5)));
            arcs.add(Arc.of("Q" + k, "Q" + (k + 1) % count));
        }
        return model(closed("jobs", 2 + random.nextInt(mostServers > 1 ? 5 : 8)), nodes, arcs);
    }

    /** Two classes of 1 to 4 jobs at terminals, a CPU whose times differ by class, and two disks. */
    static Model small(Random random, Discipline order, int servers, double[] cvs) {
        int most = cvs.length > 1 ? 3 : 4;
        return centralServer(
                List.of(
                        ranked(closed("c0", 1 + random.nextInt(most)), 0),
                        ranked(closed("c1", 2 + random.nextInt(most - 1)), 1)),
                delay("Think", 1).withService(byClass(2, () -> q(random.nextDouble(1, 12)))),
                queue("CPU", 1)
                        .withDiscipline(order)
                        .withServers(q(servers))
                        .withService(byClass(2, () -> time(servers * random.nextDouble(0.1, 1), pick(random, cvs)))),
                List.of(
                        queue("D1", time(random.nextDouble(0.2, 1), pick(random, cvs))),
                        queue("D2", random.nextDouble(0.2, 1))));
    }

    /** A central server with so many centers and jobs, at which the CPU and the disks are about equally busy. */
    public static Model large(Random random, int centers, int classes, int jobs, Discipline order, double... cvs) {
        int disks = centers - 2;
        double cycle = 10.0 * (jobs + disks) / disks;
        return centralServer(
                IntStream.range(0, classes)
                        .mapToObj(c -> closed("c" + c, jobs / classes))
                        .map(each -> order.usesPriorities()
                                ? ranked(each, each.name().charAt(1) - '0')
                                : each)
                        .toList(),
                delay("Think", 1).withService(byClass(classes, () -> q(cycle * random.nextDouble(0.2, 1)))),
                queue("CPU", 1)
                        .withDiscipline(order)
                        .withService(byClass(
                                classes, () -> time(random.nextDouble(0.5, 1.8) / disks, pick(random, cvs)))),
                IntStream.range(0, disks)
                        .mapToObj(k -> queue("D" + k, time(random.nextDouble(0.4, 1.2), pick(random, cvs))))
                        .toList());
    }

    /** An open class that takes 15% to 45% of the CPU, above or below a closed one that leaves it room. */
    static Model mixed(Random random) {
        Model closed = small(random, ranked(random), 1, EXPONENTIAL);
        boolean first = random.nextBoolean();
        double time = random.nextDouble(0.1, 1);
        Node cpu = closed.nodes()
                .get(1)
                .withService(
                        new ByClass.Each(Map.of("c1", q(random.nextDouble(0.05, first ? 0.6 : 0.15)), "c0", q(time))));
        return closed.withClasses(List.of(
                        ranked(open("c0", random.nextDouble(0.15, 0.45) / time), first ? 0 : 2),
                        closed.classes().get(1)))
                .withNodes(List.of(
                        closed.nodes().get(0),
                        cpu,
                        closed.nodes().get(2),
                        closed.nodes().get(3),
                        Node.of("In", NodeType.SOURCE),
                        Node.of("Out", NodeType.SINK)))
                .withArcs(Stream.concat(
                                closed.arcs().stream(),
                                Models.path("In", "CPU", "Out").stream().map(arc -> arc.withJobClass("c0")))
                        .toList());
    }

    /** 3 to 5 queues of 1 to 3 servers, 30% to 80% busy, with general arrivals, jumps ahead and some feedback. */
    static Model feedForward(Random random) {
        return openNetwork(random, 3 + random.nextInt(3));
    }

    public static Model openNetwork(Random random, int count) {
        List<Arc> arcs = new ArrayList<>(List.of(Arc.of("In", "Q0")));
        for (int k = 0; k < count; k++) {
            arcs.add(Models.arc("Q" + k, "Q" + random.nextInt(count), random.nextDouble(0, 0.3)));
            arcs.add(Arc.of("Q" + k, k + 1 < count ? "Q" + (k + 1) : "Out"));
        }
        List<Node> ends = List.of(Node.of("In", NodeType.SOURCE), Node.of("Out", NodeType.SINK));
        JobClass jobs = JobClass.of("jobs").withInterarrival(time(1, pick(random, new double[] {0.5, 1, 2})));
        Network unit = Models.network(model(
                jobs, IntStream.range(0, count).mapToObj(k -> queue("Q" + k, 1)).toList(), ends, arcs));
        List<Node> queues = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            int servers = random.nextBoolean() ? 1 : 2 + random.nextInt(2);
            double mean = servers * random.nextDouble(0.3, 0.8) / unit.visits(k, 0);
            queues.add(queue("Q" + k, time(mean, pick(random, new double[] {0.5, 1, 2})))
                    .withServers(q(servers)));
        }
        return model(jobs, queues, ends, arcs);
    }

    /** A priority CPU and a disk of high variance, inside a memory for 2 or 3 jobs. */
    static Model inMemory(Random random) {
        Model model = small(random, ranked(random), 1, EXPONENTIAL);
        List<Node> nodes = new ArrayList<>(model.nodes());
        nodes.set(2, queue("D1", time(random.nextDouble(0.2, 1), pick(random, HIGH))));
        return model.withNodes(nodes)
                .withResources(List.of(Resource.of("Memory", q(2 + random.nextInt(2)), List.of("CPU", "D1", "D2"))));
    }

    /** Ten visits to the CPU in a cycle, with one to a disk between any two. */
    private static Model centralServer(List<JobClass> classes, Node think, Node cpu, List<Node> disks) {
        return model(
                classes,
                think,
                cpu,
                disks,
                Arc.of("Think", "CPU"),
                Models.arc("CPU", "Think", 0.1),
                disks.stream()
                        .flatMap(disk -> Models.path("CPU", disk.name(), "CPU").stream())
                        .toList());
    }

    private static String[] and(String[] methods, String... more) {
        return Stream.concat(Stream.of(methods), Stream.of(more)).toArray(String[]::new);
    }

    private static ByClass byClass(int classes, Supplier<Quantity> value) {
        Map<String, Quantity> values = new LinkedHashMap<>();
        IntStream.range(0, classes).forEach(c -> values.put("c" + c, value.get()));
        return new ByClass.Each(values);
    }

    private static JobClass ranked(JobClass jobClass, int rank) {
        return jobClass.withPriority(q(-rank));
    }

    private static Discipline ranked(Random random) {
        return random.nextBoolean() ? Discipline.PRIORITY : Discipline.PREEMPTIVE;
    }

    private static double pick(Random random, double[] values) {
        return values[random.nextInt(values.length)];
    }

    private static Quantity time(double mean, double cv) {
        return cv == 1
                ? q(mean)
                : q(
                        cv > 1
                                ? "hyperexponential(" + mean + ", " + cv + ")"
                                : "erlang(" + mean + ", " + Math.round(1 / (cv * cv)) + ")");
    }
}
