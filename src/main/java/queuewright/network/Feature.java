package queuewright.network;

import static queuewright.network.Trait.BLOCKS_SERVERS;
import static queuewright.network.Trait.CHANGES_ARRIVALS;
import static queuewright.network.Trait.CHANGES_SPEED;
import static queuewright.network.Trait.CHANGES_VISITS;
import static queuewright.network.Trait.CLASS_BLIND;
import static queuewright.network.Trait.FEEDS_BACK;
import static queuewright.network.Trait.KNOWN_DEMANDS;
import static queuewright.network.Trait.LEAVES_COPIES;
import static queuewright.network.Trait.LOSES_JOBS;
import static queuewright.network.Trait.MAY_BOUND_JOBS;
import static queuewright.network.Trait.ROUTE_BLIND;

import java.util.Set;
import queuewright.model.Element;

/**
 * What a network may have beyond one class, exponential single servers, delays and fixed routing probabilities. A
 * solver lists those that it accepts, so a feature added here is refused until a solver has learnt it. Code that
 * reasons about a network without solving it asks for {@link Trait}s, which each feature states here.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Feature {
    OPEN_CLASS(KNOWN_DEMANDS, ROUTE_BLIND),
    CLOSED_CLASS(KNOWN_DEMANDS, ROUTE_BLIND),
    SEVERAL_CHAINS(KNOWN_DEMANDS, ROUTE_BLIND),
    CLASS_SWITCHING(KNOWN_DEMANDS),
    FRACTIONAL_POPULATION(KNOWN_DEMANDS, ROUTE_BLIND),
    NON_POISSON_ARRIVALS(KNOWN_DEMANDS),
    BATCH_ARRIVALS(KNOWN_DEMANDS),
    STATE_DEPENDENT_ARRIVALS(CHANGES_ARRIVALS, FEEDS_BACK, MAY_BOUND_JOBS, ROUTE_BLIND),
    /** A class that comes from more than one source. */
    SEVERAL_SOURCES,
    MULTI_SERVER(KNOWN_DEMANDS, ROUTE_BLIND, CLASS_BLIND),
    /** A speed that depends on the center's own jobs, separate lines included. */
    LOAD_DEPENDENT_SPEED(CHANGES_SPEED, FEEDS_BACK, KNOWN_DEMANDS, ROUTE_BLIND, CLASS_BLIND),
    /** A speed that depends on other centers. */
    JOINT_SPEED(CHANGES_SPEED, FEEDS_BACK, MAY_BOUND_JOBS, KNOWN_DEMANDS),
    /** A speed that a job keeps from the start of its service. */
    SPEED_AT_START,
    /** A speed, rate or probability that depends on the jobs of one class at a center. */
    CLASS_COUNT,
    /** A source that stops while one of its jobs is held. */
    STALLING_SOURCE(CHANGES_ARRIVALS),
    /** A time that is not exponential at a queue that is not {@linkplain Station#isSymmetric() symmetric}. */
    GENERAL_SERVICE(KNOWN_DEMANDS),
    /** Means that differ by class at a queue that is not symmetric. */
    UNEQUAL_CLASS_TIMES(KNOWN_DEMANDS),
    /** Any time, anywhere, that has no {@linkplain Time#phases() phases}. */
    TIME_WITHOUT_PHASES(KNOWN_DEMANDS, ROUTE_BLIND, CLASS_BLIND),
    /** Any time, anywhere, that {@linkplain Time#isCorrelated() depends on those before it}. */
    CORRELATED_TIME(KNOWN_DEMANDS),
    /** An interarrival time, or a service time at a queue that is not symmetric, whose variance is infinite. */
    INFINITE_VARIANCE(KNOWN_DEMANDS),
    /** A priority discipline at a queue that classes of different priority visit. */
    PRIORITY(KNOWN_DEMANDS),
    SIZE_BASED_DISCIPLINE(KNOWN_DEMANDS),
    /** Processor sharing with weights, at a queue where they make a difference. */
    WEIGHTED_SHARING(KNOWN_DEMANDS),
    PATIENCE(LOSES_JOBS, CHANGES_VISITS),
    BALKING(LOSES_JOBS, CHANGES_VISITS, FEEDS_BACK, MAY_BOUND_JOBS),
    /** Any fork. */
    FORK_JOIN,
    /** A fork that does not send exactly one copy down each arc. */
    VARIABLE_FORK,
    /** A fork with a branch that ends in a sink. */
    UNJOINED_BRANCH(LEAVES_COPIES),
    /** A join that may release a job before all of its copies have come. */
    QUORUM(MAY_BOUND_JOBS, LEAVES_COPIES),
    /** One that counts them by class. */
    GUARD,
    /** A pool that covers a fork. */
    FORK_LIMIT(MAY_BOUND_JOBS),
    ROUND_ROBIN,
    SHORTEST_QUEUE(CHANGES_VISITS),
    /** Routing by the times of the last jobs at the targets. */
    ROUTING_BY_TIMES(CHANGES_VISITS),
    STATE_DEPENDENT_ROUTING(CHANGES_VISITS, FEEDS_BACK, MAY_BOUND_JOBS),
    /** A pool with a limit, or a rule for when it is full, that differs by class. */
    CLASS_CAPACITY(KNOWN_DEMANDS),
    /** This and the next four: a pool that {@linkplain Network#canFill can fill}, by its rule. */
    WAITING_FOR_RESOURCE(KNOWN_DEMANDS),
    BLOCKING_AFTER_SERVICE(BLOCKS_SERVERS, KNOWN_DEMANDS),
    REPEATED_SERVICE(LOSES_JOBS, CHANGES_VISITS, BLOCKS_SERVERS, FEEDS_BACK),
    SKIPPING(CHANGES_VISITS),
    DROPPING(LOSES_JOBS, CHANGES_VISITS);

    private final Set<Trait> traits;

    Feature(Trait... traits) {
        this.traits = Set.of(traits);
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** One place where a network has a feature, with a sentence that says so. */
    public record Use(Feature feature, Element element, String sentence) {}
}
