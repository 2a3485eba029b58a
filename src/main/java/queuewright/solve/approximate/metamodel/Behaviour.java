package queuewright.solve.approximate.metamodel;

/** What keeps a network from being separable, and so what an approximation is for. */
public enum Behaviour {
    ANY("Any model"),
    SERVICE_TIMES("General and unequal times"),
    PRIORITIES("Priorities"),
    UNREADY_SERVERS("Breakdowns, setups and polling"),
    MEMORY("Memory limits"),
    SIMULTANEOUS_POSSESSION("Simultaneous possession"),
    LOCKS("Locks"),
    FORK_JOIN("Fork and join"),
    FINITE_BUFFERS("Finite buffers");

    private final String title;

    Behaviour(String title) {
        this.title = title;
    }

    /** A heading for a menu. */
    public String title() {
        return title;
    }
}
