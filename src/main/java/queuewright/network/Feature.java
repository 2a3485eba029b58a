package queuewright.network;

import queuewright.model.Element;

/**
 * What a network may have beyond one class, exponential single servers, delays and fixed routing probabilities. A
 * solver lists those that it accepts, so a feature added here is refused until a solver has learnt it.
 */
public enum Feature {
    OPEN_CLASS,
    CLOSED_CLASS,
    SEVERAL_CHAINS,
    CLASS_SWITCHING,
    FRACTIONAL_POPULATION,
    NON_POISSON_ARRIVALS,
    BATCH_ARRIVALS,
    STATE_DEPENDENT_ARRIVALS,
    /** A class that comes from more than one source. */
    SEVERAL_SOURCES,
    MULTI_SERVER,
    /** A speed that depends on the center's own jobs, separate lines included. */
    LOAD_DEPENDENT_SPEED,
    /** A speed that depends on other centers. */
    JOINT_SPEED,
    /** A speed that a job keeps from the start of its service. */
    SPEED_AT_START,
    /** A speed, rate or probability that depends on the jobs of one class at a center. */
    CLASS_COUNT,
    /** A source that stops while one of its jobs is held. */
    STALLING_SOURCE,
    /** A time that is not exponential at a queue that is not {@linkplain Station#isSymmetric() symmetric}. */
    GENERAL_SERVICE,
    /** Means that differ by class at a queue that is not symmetric. */
    UNEQUAL_CLASS_TIMES,
    /** Any time, anywhere, that has no {@linkplain Time#phases() phases}. */
    TIME_WITHOUT_PHASES,
    /** Any time, anywhere, that {@linkplain Time#isCorrelated() depends on those before it}. */
    CORRELATED_TIME,
    /** An interarrival time, or a service time at a queue that is not symmetric, whose variance is infinite. */
    INFINITE_VARIANCE,
    /** A priority discipline at a queue that classes of different priority visit. */
    PRIORITY,
    SIZE_BASED_DISCIPLINE,
    /** Processor sharing with weights, at a queue where they make a difference. */
    WEIGHTED_SHARING,
    PATIENCE,
    BALKING,
    /** Any fork. */
    FORK_JOIN,
    /** A fork that does not send exactly one copy down each arc. */
    VARIABLE_FORK,
    /** A fork with a branch that ends in a sink. */
    UNJOINED_BRANCH,
    /** A join that may release a job before all of its copies have come. */
    QUORUM,
    /** One that counts them by class. */
    GUARD,
    /** A pool that covers a fork. */
    FORK_LIMIT,
    ROUND_ROBIN,
    SHORTEST_QUEUE,
    /** Routing by the times of the last jobs at the targets. */
    ROUTING_BY_TIMES,
    STATE_DEPENDENT_ROUTING,
    /** A pool with a limit, or a rule for when it is full, that differs by class. */
    CLASS_CAPACITY,
    /** This and the next four: a pool that {@linkplain Network#canFill can fill}, by its rule. */
    WAITING_FOR_RESOURCE,
    BLOCKING_AFTER_SERVICE,
    REPEATED_SERVICE,
    SKIPPING,
    DROPPING;

    /** Whether jobs can be lost by it. A job that is to repeat is dropped if it comes from a source. */
    public boolean losesJobs() {
        return this == PATIENCE || this == BALKING || this == DROPPING || this == REPEATED_SERVICE;
    }

    /** Whether jobs can stray by it from the fixed chances of their arcs. */
    public boolean divertsJobs() {
        return losesJobs()
                || this == SKIPPING
                || this == SHORTEST_QUEUE
                || this == ROUTING_BY_TIMES
                || this == STATE_DEPENDENT_ROUTING;
    }

    /** Whether by it a long queue can bring in more work or get less done, and so keep itself long. */
    public boolean feedsBack() {
        return switch (this) {
            case STATE_DEPENDENT_ARRIVALS,
                    LOAD_DEPENDENT_SPEED,
                    JOINT_SPEED,
                    STATE_DEPENDENT_ROUTING,
                    BALKING,
                    REPEATED_SERVICE -> true;
            default -> false;
        };
    }

    /** One place where a network has a feature, with a sentence that says so. */
    public record Use(Feature feature, Element element, String sentence) {}
}
