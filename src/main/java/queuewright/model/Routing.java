package queuewright.model;

/** How a node picks among its arcs. */
public enum Routing implements Keyword {
    PROBABILITY,
    ROUND_ROBIN,
    SHORTEST_QUEUE,
    /** To an empty center if there is one, and then by the response time of the class's last job there. */
    SHORTEST_RESPONSE,
    /** Likewise, by that job's time in service. */
    FASTEST_SERVICE;

    /** Whether it compares the centers at the ends of the arcs. */
    public boolean compares() {
        return this == SHORTEST_QUEUE || usesLastTimes();
    }

    public boolean usesLastTimes() {
        return this == SHORTEST_RESPONSE || this == FASTEST_SERVICE;
    }
}
