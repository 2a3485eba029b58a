package queuewright.network;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.Element;

/**
 * What a network may have beyond one class, exponential single servers, delays and fixed routing probabilities. A
 * solver lists those that it accepts, so a feature added here is refused until a solver has learnt it. Code that
 * reasons about a network without solving it asks for {@link Trait}s, which each feature states here.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Feature {
    OPEN_CLASS(Trait.KNOWN_DEMANDS, Trait.ROUTE_BLIND),
    CLOSED_CLASS(Trait.KNOWN_DEMANDS, Trait.ROUTE_BLIND),
    SEVERAL_CHAINS(Trait.KNOWN_DEMANDS, Trait.ROUTE_BLIND),
    CLASS_SWITCHING(Trait.KNOWN_DEMANDS),
    /** A horizon, or a question about an instant or a stretch. Only such a network can read the clock. */
    OVER_TIME(Trait.CHANGES_ARRIVALS, Trait.CHANGES_SPEED),
    FRACTIONAL_POPULATION(Trait.KNOWN_DEMANDS, Trait.ROUTE_BLIND),
    NON_POISSON_ARRIVALS(Trait.KNOWN_DEMANDS),
    BATCH_ARRIVALS(Trait.KNOWN_DEMANDS),
    /** Batches whose size varies. */
    RANDOM_BATCH(Trait.KNOWN_DEMANDS),
    STATE_DEPENDENT_ARRIVALS(Trait.CHANGES_ARRIVALS, Trait.FEEDS_BACK, Trait.MAY_BOUND_JOBS, Trait.ROUTE_BLIND),
    /** A class that comes from more than one source. */
    SEVERAL_SOURCES,
    MULTI_SERVER(Trait.KNOWN_DEMANDS, Trait.ROUTE_BLIND, Trait.CLASS_BLIND),
    /** A speed that depends on the center's own jobs, replicas included. */
    LOAD_DEPENDENT_SPEED(
            Trait.CHANGES_SPEED, Trait.FEEDS_BACK, Trait.KNOWN_DEMANDS, Trait.ROUTE_BLIND, Trait.CLASS_BLIND),
    /** A speed that depends on other centers. */
    JOINT_SPEED(Trait.CHANGES_SPEED, Trait.FEEDS_BACK, Trait.MAY_BOUND_JOBS, Trait.KNOWN_DEMANDS),
    /** A speed that a job keeps from the start of its service. */
    SPEED_AT_START,
    /** A speed, rate or probability that depends on the jobs of one class at a center. */
    CLASS_COUNT,
    /** A source that stops while one of its jobs is held. */
    STALLING_SOURCE(Trait.CHANGES_ARRIVALS),
    /** A time that is not exponential at a queue that is not {@linkplain CompiledNode#isSymmetric() symmetric}. */
    GENERAL_SERVICE(Trait.KNOWN_DEMANDS),
    /** Means that differ by class at a queue that is not symmetric. */
    UNEQUAL_CLASS_TIMES(Trait.KNOWN_DEMANDS),
    /** Any time, anywhere, that has no {@linkplain Time#phases() phases}. */
    TIME_WITHOUT_PHASES(Trait.KNOWN_DEMANDS, Trait.ROUTE_BLIND, Trait.CLASS_BLIND),
    /** Any time, anywhere, that {@linkplain Time#isCorrelated() depends on those before it}. */
    CORRELATED_TIME(Trait.KNOWN_DEMANDS),
    /** An interarrival time, or a service time at a queue that is not symmetric, whose variance is infinite. */
    INFINITE_VARIANCE(Trait.KNOWN_DEMANDS),
    /** A priority discipline at a queue that classes of different priority visit. */
    PRIORITY(Trait.KNOWN_DEMANDS),
    SIZE_BASED_DISCIPLINE(Trait.KNOWN_DEMANDS),
    LEAST_ATTAINED_SERVICE(Trait.KNOWN_DEMANDS),
    BREAKDOWN(Trait.KNOWN_DEMANDS),
    SETUP(Trait.KNOWN_DEMANDS),
    /** Outside polling. */
    CHANGEOVER(Trait.KNOWN_DEMANDS),
    VACATION(Trait.KNOWN_DEMANDS),
    POLLING(Trait.KNOWN_DEMANDS),
    BULK_SERVICE(Trait.KNOWN_DEMANDS),
    SERVER_GROUPS(Trait.KNOWN_DEMANDS),
    /** Replicas other than single servers that are alike and always ready, go by FCFS or PS, and lose no impatient jobs. */
    GENERAL_REPLICAS(Trait.KNOWN_DEMANDS, Trait.ROUTE_BLIND),
    /** Replicas that are not picked at random, or of which each has a capacity or a speed that goes by its own jobs. */
    BALANCING(Trait.KNOWN_DEMANDS),
    /** Processor sharing with weights, at a queue where they make a difference. */
    WEIGHTED_SHARING(Trait.KNOWN_DEMANDS),
    PATIENCE(Trait.LOSES_JOBS, Trait.CHANGES_VISITS),
    /** A patience that differs among the open classes at a queue. */
    CLASS_PATIENCE,
    /** Jobs that would be lost go on elsewhere. */
    LOSS_ARC(Trait.CHANGES_VISITS, Trait.FEEDS_BACK),
    TIMEOUT(Trait.LOSES_JOBS, Trait.CHANGES_VISITS),
    RETRY(Trait.FEEDS_BACK),
    /** Work that goes on after its timeout. */
    ORPHANS(Trait.LEAVES_COPIES),
    BALKING(Trait.LOSES_JOBS, Trait.CHANGES_VISITS, Trait.FEEDS_BACK, Trait.MAY_BOUND_JOBS),
    /** Any fork. */
    FORK_JOIN,
    /** A fork that does not send exactly one copy down each arc. */
    VARIABLE_FORK,
    /** A fork with a branch that ends in a sink. */
    UNJOINED_BRANCH(Trait.LEAVES_COPIES),
    /** A join that may release a job before all of its copies have come. */
    QUORUM(Trait.MAY_BOUND_JOBS, Trait.LEAVES_COPIES),
    /** One that counts them by class. */
    GUARD,
    /** A resource that covers a fork. */
    FORK_LIMIT(Trait.MAY_BOUND_JOBS),
    ROUND_ROBIN,
    SHORTEST_QUEUE(Trait.CHANGES_VISITS),
    SHORTEST_LINE(Trait.CHANGES_VISITS),
    /** Routing or balancing by the work that is left. */
    ROUTING_BY_WORK(Trait.CHANGES_VISITS),
    /** Routing or balancing by the times of the last jobs at the targets. */
    ROUTING_BY_TIMES(Trait.CHANGES_VISITS),
    STATE_DEPENDENT_ROUTING(Trait.CHANGES_VISITS, Trait.FEEDS_BACK, Trait.MAY_BOUND_JOBS),
    /** A resource with a limit, or a rule for when it is full, that differs by class. */
    CLASS_CAPACITY(Trait.KNOWN_DEMANDS),
    /** This and the next four: a resource that {@linkplain Network#canFill can fill}, by its rule. */
    WAITING_FOR_RESOURCE(Trait.KNOWN_DEMANDS),
    BLOCKING_AFTER_SERVICE(Trait.BLOCKS_SERVERS, Trait.KNOWN_DEMANDS),
    REPEATED_SERVICE(Trait.LOSES_JOBS, Trait.CHANGES_VISITS, Trait.BLOCKS_SERVERS, Trait.FEEDS_BACK),
    SKIPPING(Trait.CHANGES_VISITS),
    DROPPING(Trait.LOSES_JOBS, Trait.CHANGES_VISITS);

    /** What a separable network may have. A time without phases is separable wherever a general one is. */
    public static final Set<Feature> SEPARABLE = Set.of(
            OPEN_CLASS,
            CLOSED_CLASS,
            SEVERAL_CHAINS,
            CLASS_SWITCHING,
            SEVERAL_SOURCES,
            MULTI_SERVER,
            LOAD_DEPENDENT_SPEED,
            TIME_WITHOUT_PHASES);

    private final Set<Trait> traits;

    Feature(Trait... traits) {
        this.traits = Set.of(traits);
    }

    public static Set<Feature> plus(Set<Feature> base, Feature... more) {
        return Stream.concat(base.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
    }

    public static Set<Feature> minus(Set<Feature> base, Feature... less) {
        return base.stream().filter(each -> !Set.of(less).contains(each)).collect(Collectors.toUnmodifiableSet());
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** One place where a network has a feature, with a sentence that says so. */
    public record Use(Feature feature, Element element, String sentence) {}
}
