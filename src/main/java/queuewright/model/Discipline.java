package queuewright.model;

import queuewright.model.words.Keyword;

/** The order in which a queue serves its jobs. */
public enum Discipline implements Keyword {
    FCFS("First come, first served (FIFO)"),
    PS("Processor sharing"),
    DPS("Weighted by job (DPS)"),
    GPS("Weighted by class (GPS)"),
    LCFS("Last come, first served (LIFO)"),
    LCFS_PR("Last come, preemptive"),
    SIRO("Random order"),
    PRIORITY("Priority"),
    PREEMPTIVE("Preemptive priority"),
    SJF("Shortest job first"),
    LJF("Longest job first"),
    SRPT("Shortest remaining time"),
    LAS("Least attained service"),
    POLLING("Polling");

    private final String title;

    Discipline(String title) {
        this.title = title;
    }

    @Override
    public String title() {
        return title;
    }

    /** Whether an arrival can take the server from a job, which later resumes. */
    public boolean preempts() {
        return this == LCFS_PR || this == PREEMPTIVE || this == SRPT;
    }

    /** Whether the classes' priorities decide who is next. */
    public boolean usesPriorities() {
        return this == PRIORITY || this == PREEMPTIVE;
    }

    /** Whether the jobs' remaining work decides who is next. */
    public boolean usesSizes() {
        return this == SJF || this == LJF || this == SRPT;
    }

    /** Whether every job's service begins as it arrives, on a share of the servers. */
    public boolean shares() {
        return this == PS || this == LAS || usesWeights();
    }

    /** Whether the classes' weights decide the shares: discriminatory and generalized processor sharing. */
    public boolean usesWeights() {
        return this == DPS || this == GPS;
    }

    /** Whether a server that is freed can take a job before those that have waited longer, whatever their classes and sizes. */
    public boolean choosesNewcomers() {
        return this == LCFS || this == SIRO;
    }
}
