package queuewright.model;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.values.Speed;

/**
 * A center, source, sink, router, fork or join.
 *
 * @param separateLines each of the {@code servers} has its own line (Mecklenburg's multiple server)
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
        boolean separateLines,
        @Nullable ByClass weights,
        @Nullable Speed speed,
        boolean speedAtStart,
        @Nullable Quantity capacity,
        @Nullable ByClass classCapacity,
        @Nullable WhenFull whenFull,
        Map<String, WhenFull> whenFullByClass,
        @Nullable Quantity patience,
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

    public Node {
        whenFullByClass = Collections.unmodifiableMap(new LinkedHashMap<>(whenFullByClass));
        routingByClass = Collections.unmodifiableMap(new LinkedHashMap<>(routingByClass));
    }

    /** A node with every optional key left out. */
    public static Node of(String name, NodeType type) {
        return NodeBuilder.builder()
                .name(name)
                .type(type)
                .discipline(Discipline.FCFS)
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
        return type != NodeType.FORK && (jobClass == null ? routing : routingOf(jobClass)) == Routing.PROBABILITY;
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
