package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.ServerGroup;
import queuewright.model.values.Speed;

/**
 * A center, source, sink, router, fork or join.
 *
 * @param serverGroups in place of {@code servers}
 * @param separateLines each of the {@code servers} is a replica (Mecklenburg's multiple server), but they have one {@code n} and one capacity
 * @param balanceChoices how many replicas are drawn at random and compared
 * @param polling a word, or the most jobs that are served at one visit to a line
 * @param weights the classes' shares under {@code dps} and {@code gps}
 * @param speedAtStart each job keeps the speed with which its service began
 * @param classCapacity the most jobs of each class here
 * @param whenFullByClass overrides {@code whenFull}; ask {@link #whenFullOf}
 * @param balking the chance that an arriving open job leaves at once
 * @param routingByClass overrides {@code routing}; ask {@link #routingOf}
 * @param choices how many arcs are drawn at random, for a fork to use or for shortest-queue routing to compare
 * @param arrivalRate of a source: arrivals besides those that a class has of its own; likewise {@code interarrival}
 * @param guard the copies of each class that release a job from a join
 * @param stalls of a source: it keeps a job that is held, and sends no other meanwhile
 * @param position the middle of its symbol
 * @param flipped drawn so that jobs pass from right to left
 */
@RecordBuilder
public record Node(
        String name,
        NodeType type,
        @Nullable ByClass service,
        @Nullable ByClass visits,
        Discipline discipline,
        @Nullable Quantity servers,
        List<ServerGroup> serverGroups,
        boolean separateLines,
        @Nullable Quantity replicas,
        Routing balance,
        @Nullable Quantity balanceChoices,
        @Nullable Quantity polling,
        @Nullable Quantity breakdownUp,
        @Nullable Quantity breakdownRepair,
        boolean breakdownWhileBusy,
        @Nullable Quantity setup,
        @Nullable ByClass changeover,
        @Nullable Quantity vacation,
        @Nullable Quantity bulkLeast,
        @Nullable Quantity bulkMost,
        @Nullable ByClass weights,
        @Nullable Speed speed,
        boolean speedAtStart,
        @Nullable Quantity capacity,
        @Nullable ByClass classCapacity,
        @Nullable WhenFull whenFull,
        Map<String, WhenFull> whenFullByClass,
        @Nullable ByClass patience,
        @Nullable ByClass balking,
        Routing routing,
        Map<String, Routing> routingByClass,
        @Nullable ByClass choices,
        @Nullable Quantity quorum,
        @Nullable ByClass guard,
        @Nullable ByClass arrivalRate,
        @Nullable ByClass interarrival,
        boolean stalls,
        @Nullable Point position,
        boolean flipped)
        implements NodeBuilder.With {

    /** The words that {@code polling} takes. */
    public static final String EXHAUSTIVE = "exhaustive";

    public static final String GATED = "gated";

    public Node {
        serverGroups = List.copyOf(serverGroups);
        whenFullByClass = Collections.unmodifiableMap(new LinkedHashMap<>(whenFullByClass));
        routingByClass = Collections.unmodifiableMap(new LinkedHashMap<>(routingByClass));
    }

    /** A node with every optional key left out. */
    public static Node of(String name, NodeType type) {
        return NodeBuilder.builder()
                .name(name)
                .type(type)
                .discipline(Discipline.FCFS)
                .serverGroups(List.of())
                .balance(Routing.RANDOM)
                .whenFullByClass(Map.of())
                .routing(Routing.PROBABILITY)
                .routingByClass(Map.of())
                .build();
    }

    public Routing routingOf(String jobClass) {
        return routingByClass.getOrDefault(jobClass, routing);
    }

    /** Whether some class is routed so. */
    public boolean routesBy(Routing rule) {
        return routing == rule || routingByClass.containsValue(rule);
    }

    /** Whether some class is routed by another rule than the arcs' probabilities. */
    public boolean hasRoutingRule() {
        return routing != Routing.PROBABILITY
                || routingByClass.values().stream().anyMatch(rule -> rule != Routing.PROBABILITY);
    }

    /** Whether the arcs' probabilities are shares of one, for a class or (null) for those without arcs of their own. */
    public boolean sharesByProbability(@Nullable String jobClass) {
        return type != NodeType.FORK
                && type != NodeType.STATE
                && (jobClass == null ? routing : routingOf(jobClass)) == Routing.PROBABILITY;
    }

    /** Whether a source has arrivals besides those of the classes. */
    public boolean hasArrivals() {
        return arrivalRate != null || interarrival != null;
    }

    /** Null for the default, which depends on whether the class is open. */
    public @Nullable WhenFull whenFullOf(String jobClass) {
        return whenFullByClass.getOrDefault(jobClass, whenFull);
    }

    /** With room for any number of jobs. */
    public Node withoutLimits() {
        return withCapacity(null).withClassCapacity(null).withWhenFull(null).withWhenFullByClass(Map.of());
    }

    /** Whether the center limits its jobs, in all or by class. */
    public boolean isLimited() {
        return capacity != null || classCapacity != null;
    }
}
