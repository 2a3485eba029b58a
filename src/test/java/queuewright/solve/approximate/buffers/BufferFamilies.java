package queuewright.solve.approximate.buffers;

import static queuewright.Models.*;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import queuewright.Models;
import queuewright.model.Arc;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.solve.approximate.metamodel.Family;

/** Random networks with finite buffers. */
public final class BufferFamilies {
    public static final Family RINGS = Family.exact(
            "closed-buffers", random -> closed(random, 3 + random.nextInt(3), 4 + random.nextInt(6)), "closed-buffers");
    public static final Family CLASSES =
            Family.exact("closed-buffers-two-classes", BufferFamilies::twoClasses, "closed-buffers");
    public static final Family LARGE = Family.simulated(
            "closed-buffers-large",
            random -> closed(random, 10 + random.nextInt(21), 20 + random.nextInt(81)),
            "closed-buffers");
    public static final Family HOLDING = Family.exact(
            "open-holding", random -> open(random, 2 + random.nextInt(3), WhenFull.HOLD, false), "open-buffers");
    public static final Family DROPPING = Family.exact(
            "open-dropping", random -> open(random, 2 + random.nextInt(3), WhenFull.DROP, false), "open-buffers");
    public static final Family LINES = Family.simulated(
            "open-lines", random -> open(random, 4 + random.nextInt(7), WhenFull.HOLD, true), "open-buffers");
    public static final List<Family> ALL = List.of(RINGS, CLASSES, LARGE, HOLDING, DROPPING, LINES);

    private BufferFamilies() {}

    /** A ring with short cuts. The first center is unlimited, so that it cannot deadlock. */
    public static Model closed(Random random, int centers, int jobs) {
        List<Node> nodes = new ArrayList<>();
        nodes.add(random.nextInt(4) == 0 ? delay("Q0", random.nextDouble(0.2, 1) * jobs) : center(random, 0));
        for (int k = 1; k < centers; k++) {
            nodes.add(
                    k > 1 && random.nextInt(8) == 0
                            ? center(random, k)
                            : center(random, k).withCapacity(q(2 + random.nextInt(3))));
        }
        return model(Models.closed("jobs", jobs), nodes, onward(random, centers, "Q0"));
    }

    /** Each class takes short cuts of its own. */
    private static Model twoClasses(Random random) {
        int centers = 3 + random.nextInt(2);
        Model ring = closed(random, centers, 5);
        return model(
                ring.nodes(),
                Models.closed("a", 2 + random.nextInt(2)),
                Models.closed("b", 1 + random.nextInt(3)),
                ring.arcs(),
                onward(random, centers, "Q0").stream()
                        .map(arc -> arc.withJobClass("b"))
                        .toList());
    }

    /** A line with short cuts. Its first center turns arrivals away, unless it is {@code unlimited}. */
    public static Model open(Random random, int centers, WhenFull rule, boolean unlimited) {
        List<Node> nodes = new ArrayList<>();
        for (int k = 0; k < centers; k++) {
            Node center = center(random, k);
            nodes.add(
                    k == 0 && unlimited
                            ? center
                            : center.withCapacity(q(2 + random.nextInt(3)))
                                    .withWhenFull(k == 0 ? WhenFull.DROP : rule));
        }
        return model(
                Models.open("jobs", unlimited ? random.nextDouble(0.2, 0.5) : random.nextDouble(0.4, 1.5)),
                Node.of("In", NodeType.SOURCE),
                nodes,
                Node.of("Out", NodeType.SINK),
                Arc.of("In", "Q0"),
                onward(random, centers, "Out"));
    }

    private static Node center(Random random, int k) {
        int servers = random.nextInt(5) == 0 ? 2 : 1;
        return queue("Q" + k, servers * random.nextDouble(0.25, 1.5)).withServers(q(servers));
    }

    private static List<Arc> onward(Random random, int centers, String end) {
        IntFunction<String> name = k -> k < centers ? "Q" + k : end;
        List<Arc> arcs = new ArrayList<>();
        for (int k = 0; k < centers; k++) {
            arcs.add(Arc.of(name.apply(k), name.apply(k + 1)));
            if (k + 1 < centers && random.nextBoolean()) {
                arcs.add(arc(name.apply(k), name.apply(k + 2 + random.nextInt(2)), random.nextDouble(0.2, 0.7)));
            }
        }
        return arcs;
    }
}
