package queuewright.solve.approximate;

import static queuewright.Models.arc;
import static queuewright.Models.closed;
import static queuewright.Models.delay;
import static queuewright.Models.model;
import static queuewright.Models.network;
import static queuewright.Models.path;
import static queuewright.Models.q;
import static queuewright.Models.queue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import queuewright.Models;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.Resource;
import queuewright.model.WhenFull;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.network.Network;
import queuewright.solve.approximate.buffers.BufferFamilies;
import queuewright.solve.approximate.forks.ForkFamilies;
import queuewright.solve.approximate.metamodel.Family;

/** Random models that have two behaviours at once. */
public final class CombinedFamilies {
    static final Family CLOSED_LINES =
            Family.exact("closed-lines-erlang", random -> timed(closedLine(random), random, 2, 3, 4), "closed-buffers");
    static final Family OPEN_LINES =
            Family.exact("open-lines-erlang", random -> timed(openLine(random), random, 2, 3, 4), "open-buffers");
    static final Family CLOSED_ERRATIC = Family.exact(
            "closed-lines-erratic", random -> timed(closedLine(random), random, -2, -3, 1, 2), "closed-buffers");
    static final Family OPEN_ERRATIC =
            Family.exact("open-lines-erratic", random -> timed(openLine(random), random, -2, -3, 1, 2), "open-buffers");
    static final Family DROPPING = Family.exact(
            "open-dropping-erlang",
            random -> timed(BufferFamilies.open(random, 2 + random.nextInt(2), WhenFull.DROP, false), random, 2, 3, 4),
            "open-buffers");
    static final Family CONSTANT =
            Family.simulated("closed-lines-constant", random -> timed(closedLine(random), random, 0), "closed-buffers");
    static final Family LONG = Family.simulated(
            "open-lines-long",
            random -> timed(BufferFamilies.open(random, 4 + random.nextInt(5), WhenFull.HOLD, true), random, 2, 3, 4),
            "open-buffers");
    static final Family REPEATING = Family.exact("open-repeating", CombinedFamilies::repeating, "labetoulle-pujolle");
    static final Family REPEATING_GENERAL = Family.exact(
            "open-repeating-general", random -> timed(repeating(random), random, -2, 1, 2, 3), "labetoulle-pujolle");
    static final Family SOURCES = Family.exact("buffers-two-sources", CombinedFamilies::twoSources, "open-buffers");
    static final Family BUFFERS_IN_MEMORY =
            Family.exact("buffers-in-memory", CombinedFamilies::buffersInMemory, "nested-decomposition");
    static final Family FORK_AND_MEMORY =
            Family.exact("fork-beside-memory", CombinedFamilies::forkBesideMemory, "nested-decomposition");
    public static final List<Family> ALL = List.of(
            CLOSED_LINES,
            OPEN_LINES,
            CLOSED_ERRATIC,
            OPEN_ERRATIC,
            DROPPING,
            CONSTANT,
            LONG,
            REPEATING,
            REPEATING_GENERAL,
            SOURCES,
            BUFFERS_IN_MEMORY,
            FORK_AND_MEMORY);

    private CombinedFamilies() {}

    private static Model closedLine(Random random) {
        return BufferFamilies.closed(random, 3 + random.nextInt(2), 4 + random.nextInt(4));
    }

    private static Model openLine(Random random) {
        return BufferFamilies.open(random, 2 + random.nextInt(2), WhenFull.HOLD, false);
    }

    /** Each queue gets one of the shapes: so many Erlang stages, 0 for a constant, or minus the cv of a hyperexponential time. */
    static Model timed(Model model, Random random, int... shapes) {
        Network network = network(model);
        List<Node> nodes = new ArrayList<>(model.nodes());
        network.centers().stream().filter(center -> !center.isDelay()).forEach(center -> {
            int shape = shapes[random.nextInt(shapes.length)];
            double mean = center.time(0).mean();
            Quantity time = q(
                    shape == 0
                            ? "constant(" + mean + ")"
                            : (shape > 0 ? "erlang(" : "hyperexponential(") + mean + ", " + Math.abs(shape) + ")");
            Node node = nodes.get(center.index());
            nodes.set(
                    center.index(),
                    node.withService(Objects.requireNonNull(node.service()).map(old -> time)));
        });
        return model.withNodes(nodes);
    }

    /** A line of single servers with short cuts, whose jobs repeat their service when the next one is full. */
    static Model repeating(Random random) {
        int count = 2 + random.nextInt(2);
        List<Object> parts = new ArrayList<>(List.of(
                Models.open("jobs", 1),
                Node.of("In", NodeType.SOURCE),
                Node.of("Out", NodeType.SINK),
                Arc.of("In", "Q0")));
        for (int k = 0; k < count; k++) {
            parts.add(queue("Q" + k, random.nextDouble(0.4, 0.95))
                    .withCapacity(q(3 + random.nextInt(5)))
                    .withWhenFull(WhenFull.REPEAT));
            parts.add(arc("Q" + k, "Out", random.nextDouble(0, 0.2)));
            parts.add(Arc.of("Q" + k, k + 1 < count ? "Q" + (k + 1) : "Out"));
        }
        return model(parts.toArray());
    }

    /** A second source feeds the last center of a line. */
    private static Model twoSources(Random random) {
        int centers = 2 + random.nextInt(2);
        Model line = BufferFamilies.open(random, centers, WhenFull.DROP, false);
        return model(
                line.classes(),
                line.nodes(),
                line.arcs(),
                Node.of("Side", NodeType.SOURCE)
                        .withArrivalRate(new ByClass.Each(Map.of("jobs", q(random.nextDouble(0.1, 0.5))))),
                Arc.of("Side", "Q" + (centers - 1)));
    }

    private static Model buffersInMemory(Random random) {
        int jobs = 5 + random.nextInt(4);
        return model(
                closed("jobs", jobs),
                delay("Think", random.nextDouble(0.3, 1.5) * jobs),
                queue("CPU", random.nextDouble(0.2, 0.8)),
                queue("A", random.nextDouble(0.3, 1.2)).withCapacity(q(1 + random.nextInt(2))),
                queue("B", random.nextDouble(0.3, 1.2)).withCapacity(q(1 + random.nextInt(2))),
                path("Think", "CPU", "A", "B", "Think"),
                arc("B", "CPU", random.nextDouble(0.1, 0.6)),
                Resource.of("Memory", q(3 + random.nextInt(2)), List.of("CPU", "A", "B")));
    }

    /** The jobs gather their branches' results at a CPU and a disk, in a memory for 1 to 3. */
    private static Model forkBesideMemory(Random random) {
        int room = 1 + random.nextInt(3);
        Model forked = ForkFamilies.closed(random, 2, 1, false, room + 1 + random.nextInt(2));
        return model(
                forked.classes(),
                forked.nodes(),
                forked.arcs(),
                queue("Disk", random.nextDouble(0.3, 1.2)),
                arc("Merge", "Disk", random.nextDouble(0.4, 0.7)),
                Arc.of("Disk", "Merge"),
                Resource.of("Memory", q(room), List.of("Merge", "Disk")));
    }
}
