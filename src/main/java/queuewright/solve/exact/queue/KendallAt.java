package queuewright.solve.exact.queue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import queuewright.model.Discipline;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.WhenFull;
import queuewright.model.words.Numbers;
import queuewright.network.Arrivals;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.CompiledTimeout;
import queuewright.network.Feature;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.Time;

/**
 * The Kendall notation of a center inside any network. A dot stands where the rest of the network decides, as it does
 * for the arrivals at every center that other centers feed.
 */
public final class KendallAt {
    private static final String UNKNOWN = "·";

    private final Network network;
    private final CompiledNode center;
    private final List<CompiledClass> classes;
    private final List<CompiledResource> limits;

    private KendallAt(Network network, CompiledNode center) {
        this.network = network;
        this.center = center;
        classes = network.classesAt(center.index());
        limits = limitsOf(center);
    }

    /** Such as "M/E2/3/10" or "·/G/1-PS"; empty for a node that is no center, or that no job reaches. */
    public static Optional<String> of(Network network, CompiledNode center) {
        return center.isCenter() && !network.classesAt(center.index()).isEmpty()
                ? Optional.of(new KendallAt(network, center).notation())
                : Optional.empty();
    }

    private String notation() {
        Set<CompiledNode> feeders = feeders(center);
        // Replicas are named by one of them, and so are separate lines unless they share one n or one capacity.
        boolean replicated = center.replicas() > 1
                && (!network.model().nodes().get(center.index()).separateLines()
                        || (limits.isEmpty() && center.speed().isConstant()));
        Optional<CompiledNode> terminals = feeders.stream()
                .filter(each -> feeders.size() == 1 && !replicated && alternatesWith(each))
                .findFirst();
        List<Time> times = classes.stream()
                .map(each -> center.time(each.index()))
                .distinct()
                .toList();
        List<String> fields = new ArrayList<>(List.of(
                terminals
                        .map(each -> Kendall.letter(each.time(classes.get(0).index())))
                        .orElseGet(() -> replicated ? atOneReplica(arrivals(feeders)) : arrivals(feeders)),
                (times.size() > 1 ? "G" : Kendall.letter(times.get(0)))
                        + (center.speed().isConstant() ? "" : "(n)")
                        + Kendall.bulk(center),
                center.isDelay() ? "∞" : String.valueOf(replicated ? center.servers() : center.serverCount())));
        if (!limits.isEmpty() || terminals.isPresent()) {
            fields.add(
                    limits.isEmpty()
                            ? "∞"
                            : hasOwnLimitOnly()
                                    ? String.valueOf(
                                            replicated
                                                    ? center.balancing().room()
                                                    : limits.get(0).capacity())
                                    : UNKNOWN);
        }
        terminals.ifPresent(each -> fields.add(Numbers.exact(classes.get(0).population())));
        Time patience = network.patience(center).orElse(null);
        Discipline discipline = center.discipline();
        return (replicated ? center.replicas() + " × " : "")
                + String.join("/", fields)
                + (patience != null && uses(Feature.PATIENCE)
                        ? "+" + (uses(Feature.CLASS_PATIENCE) ? "G" : Kendall.letter(patience))
                        : "")
                + (discipline == Discipline.FCFS || center.isDelay()
                        ? ""
                        : "-" + discipline.word().toUpperCase(Locale.ROOT))
                + (center.replicas() > 1 && !replicated ? ", separate lines" : "")
                + Kendall.ofServers(center).stream().map(word -> ", " + word).collect(Collectors.joining())
                + (uses(Feature.BALKING) ? ", balking" : "")
                + (network.timeoutsAt(center.index()).isEmpty() ? "" : ", in a timeout");
    }

    /** Only Poisson arrivals stay what they are, and only if they are split at random. */
    private String atOneReplica(String arrivals) {
        return arrivals.equals("M") && center.balancing().rule() == Routing.RANDOM ? arrivals : UNKNOWN;
    }

    private String arrivals(Set<CompiledNode> feeders) {
        if (feeders.stream().anyMatch(each -> each.type() != NodeType.SOURCE)
                || !losesWhenFull()
                || network.timeoutsAt(center.index()).stream().anyMatch(CompiledTimeout::hasRetries)) {
            return UNKNOWN;
        }
        List<Arrivals> streams = classes.stream()
                .flatMap(each -> each.inflows().stream())
                .map(Inflow::arrivals)
                .toList();
        if (network.has(Feature.CLASS_SWITCHING) || streams.isEmpty()) {
            return UNKNOWN;
        }
        // Poisson streams stay so when they are split at random or merged; others do not even stay independent.
        if (streams.stream().allMatch(Arrivals::isPoisson)) {
            return "M";
        }
        Arrivals only = streams.get(0);
        boolean whole = streams.size() == 1
                && !network.has(Feature.SEVERAL_SOURCES)
                && Math.abs(network.visits(center.index(), classes.get(0).index()) - 1) < 1e-12;
        return whole
                ? Kendall.letter(only.gap())
                        + (only.rate().isConstant() ? "" : "(n)")
                        + (only.batch().most() > 1 || !only.batch().isFixed() ? "[X]" : "")
                : "G";
    }

    /** Whether a fixed population goes back and forth between here and a delay. */
    private boolean alternatesWith(CompiledNode other) {
        return other.isDelay()
                && !center.isDelay()
                && other.speed().isConstant()
                && classes.size() == 1
                && classes.get(0).population() > 0
                && network.classesAt(other.index()).size() == 1
                && !network.has(Feature.CLASS_SWITCHING)
                && feeders(other).equals(Set.of(center))
                && limitsOf(other).isEmpty()
                && !network.has(Feature.TIMEOUT)
                && losesWhenFull();
    }

    /** The nodes that jobs come from, looking back through routers that choose by fixed chances. */
    private Set<CompiledNode> feeders(CompiledNode to) {
        Set<CompiledNode> found = new HashSet<>();
        Set<Integer> seen = new HashSet<>();
        for (Deque<Integer> open = new ArrayDeque<>(List.of(to.index())); !open.isEmpty(); ) {
            int next = open.pop();
            for (CompiledNode from : network.nodes()) {
                for (CompiledClass jobs : network.classesAt(from.index())) {
                    Route route = network.route(from.index(), jobs.index());
                    if (Arrays.stream(route.branches()).noneMatch(branch -> branch.to() == next)) {
                        continue;
                    }
                    if (route.branches().length > 1
                            && (route.dependsOnState() || route.routing() != Routing.PROBABILITY)) {
                        found.add(to);
                    } else if (from.type() != NodeType.ROUTER || network.isLossRouter(from)) {
                        found.add(from);
                    } else if (seen.add(from.index())) {
                        open.push(from.index());
                    }
                }
            }
        }
        return found;
    }

    private List<CompiledResource> limitsOf(CompiledNode node) {
        return network.resources().stream()
                .filter(resource -> resource.covers(node.index()) && network.canFill(resource))
                .toList();
    }

    private boolean hasOwnLimitOnly() {
        return limits.size() == 1 && limits.get(0).isOwnCapacity() && !uses(Feature.CLASS_CAPACITY);
    }

    /** The notation's capacity turns jobs away; one that makes them wait elsewhere shapes the arrivals. */
    private boolean losesWhenFull() {
        return limits.isEmpty()
                || (hasOwnLimitOnly()
                        && classes.stream()
                                .map(each -> limits.get(0).whenFull()[each.index()])
                                .allMatch(rule -> rule != WhenFull.WAIT && rule != WhenFull.HOLD));
    }

    private boolean uses(Feature feature) {
        return network.uses().stream()
                .anyMatch(use -> use.feature() == feature && use.element().equals(center.element()));
    }
}
