package queuewright.model;

/** The order in which a resource lets its waiting jobs in. */
public enum WaitingOrder implements Keyword {
    FCFS,
    PRIORITY,
    FIRST_FIT
}
