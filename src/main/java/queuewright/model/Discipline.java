package queuewright.model;

/** The order in which a queue serves its jobs. */
public enum Discipline implements Keyword {
    FCFS("First come, first served"),
    PS("Processor sharing"),
    LCFS("Last come, first served"),
    LCFS_PR("Last come, preemptive"),
    SIRO("Random order"),
    PRIORITY("Priority"),
    PREEMPTIVE("Preemptive priority"),
    SJF("Shortest job first"),
    SRPT("Shortest remaining time");

    private final String title;

    Discipline(String title) {
        this.title = title;
    }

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
        return this == SJF || this == SRPT;
    }
}
