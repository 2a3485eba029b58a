package queuewright.model;

import java.util.Optional;
import queuewright.model.words.Numbers;

/** How large a model may be. docs/limits.md lists these with the other limits. */
public final class Limits {
    public static final int NODES = 100_000;
    public static final int ARCS = 500_000;
    public static final int CLASSES = 10_000;

    /** Results, and the tables behind them, have an entry for each class at each node. */
    public static final int NODES_TIMES_CLASSES = 10_000_000;

    public static final int ARCS_TIMES_CLASSES = 100_000_000;

    public static final String OUT_OF_MEMORY =
            "The model is too large for the memory that Java was given. Start it with more, as in `java -Xmx4g`.";

    private Limits() {}

    /** The sentence that refuses a model past a limit. */
    public static Optional<String> excess(Model model) {
        return excess(model.nodes().size(), model.classes().size(), model.arcs().size());
    }

    public static Optional<String> excess(int nodes, int classes, int arcs) {
        return excess(nodes, "nodes", NODES)
                .or(() -> excess(classes, "classes", CLASSES))
                .or(() -> excess(arcs, "arcs", ARCS))
                .or(() -> excess((long) nodes * classes, "pairs of a node and a class", NODES_TIMES_CLASSES))
                .or(() -> excess((long) arcs * classes, "pairs of an arc and a class", ARCS_TIMES_CLASSES));
    }

    private static Optional<String> excess(long count, String things, int most) {
        return count <= most
                ? Optional.empty()
                : Optional.of("The model has " + Numbers.count((double) count) + " " + things + ", and the most is "
                        + Numbers.count(most) + ".");
    }
}
