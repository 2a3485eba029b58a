package queuewright.model;

/** What becomes of a job that a resource cannot give its units. */
public enum WhenFull implements Keyword {
    /** It leaves its center and waits in the resource's queue. */
    WAIT,
    /** It stays where it is and keeps its server: blocking after service. */
    HOLD,
    /** It is served again where it came from: Markovian blocking. */
    REPEAT,
    /** It passes the destination in no time. */
    SKIP,
    /** It is lost. */
    DROP
}
