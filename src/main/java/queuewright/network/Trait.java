package queuewright.network;

/** What follows from a {@link Feature}. The first ones are effects, and the last three are guarantees. */
public enum Trait {
    /** Jobs can be lost. A job that is to repeat its service is dropped if it comes from a source. */
    LOSES_JOBS,
    /** Jobs stray from the fixed chances of their arcs, so the traffic equations do not give their visits. */
    CHANGES_VISITS,
    /** The rate of arrivals depends on the jobs present. */
    CHANGES_ARRIVALS,
    /** A server can be kept from useful work by a job that cannot move on, which lowers its capacity. */
    BLOCKS_SERVERS,
    /** A center's capacity depends on the jobs present. */
    CHANGES_SPEED,
    /** A long queue can bring in more work or get less done, and so keep itself long. */
    FEEDS_BACK,
    /** The states may be finite although no capacity says so. */
    MAY_BOUND_JOBS,
    /** A fork's copies or a timeout's orphans can outlive their job, so they can pile up even in a closed network. */
    LEAVES_COPIES,
    /** Every job makes the visits of the traffic equations and gets its service, as the asymptotic bounds assume. */
    KNOWN_DEMANDS,
    /** The means follow from the visits alone, in whatever order they are made. */
    ROUTE_BLIND,
    /** At a center, it treats all classes alike, so that they can share the rates of one flow-equivalent server. */
    CLASS_BLIND
}
