package queuewright.io.jmt;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import queuewright.io.jmt.xml.Remarks;
import queuewright.model.NodeType;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.Split;
import queuewright.network.values.Count;
import queuewright.network.values.Guard;

/** Refuses joins whose quorum or guard a job may never meet. Here it goes on when all its tasks have come, and in JMT it stays. */
public record JsimJoins(Network network) {
    public void check(Remarks remarks) {
        for (CompiledNode fork : network.nodes()) {
            for (CompiledClass each : network.classesAt(fork.index())) {
                Split split = fork.type() == NodeType.FORK ? network.split(fork.index(), each.index()) : null;
                if (split != null && split.join() >= 0 && !isSure(split)) {
                    remarks.refuse(
                            fork.name(),
                            "a job may get fewer tasks than "
                                    + network.node(split.join()).name()
                                    + " asks for, and in JMT it then never leaves that join.");
                }
            }
        }
    }

    /** The fewest tasks that a job gets on the branches that count. */
    public static int fewestTasks(Route route, Predicate<RouteBranch> counts) {
        Count choices = route.choices();
        return Arrays.stream(route.branches())
                .mapToInt(branch -> branch.probability() == 1 && counts.test(branch)
                        ? branch.tasks().values()[0]
                        : 0)
                .sorted()
                .limit(choices == null ? route.branches().length : choices.values()[0])
                .sum();
    }

    private boolean isSure(Split split) {
        CompiledNode join = network.node(split.join());
        Guard guard = join.guard();
        return guard == null
                ? fewestTasks(split.route(), branch -> true) >= join.quorum()
                : IntStream.range(0, guard.needed().length)
                        .allMatch(r -> guard.needed()[r] == 0
                                || fewestTasks(split.route(), branch -> joinsOnlyAs(branch, r)) >= guard.needed()[r]);
    }

    private boolean joinsOnlyAs(RouteBranch first, int jobClass) {
        Set<RouteBranch> seen = new HashSet<>();
        Deque<RouteBranch> open = new ArrayDeque<>(List.of(first));
        while (!open.isEmpty()) {
            RouteBranch branch = open.pop();
            NodeType type = network.node(branch.to()).type();
            if (type == NodeType.JOIN && branch.jobClass() != jobClass) {
                return false;
            }
            if (type != NodeType.JOIN && seen.add(branch)) {
                int inner = type == NodeType.FORK
                        ? network.split(branch.to(), branch.jobClass()).join()
                        : -1;
                open.addAll(List.of(network.route(inner < 0 ? branch.to() : inner, branch.jobClass())
                        .branches()));
            }
        }
        return true;
    }
}
