package queuewright.model;

import queuewright.model.words.Keyword;

/** How a node picks among its arcs. */
public enum Routing implements Keyword {
    PROBABILITY("By probability"),
    ROUND_ROBIN("Round robin"),
    SHORTEST_QUEUE("To the shortest queue"),
    /** To an empty center if there is one, and then by the response time of the class's last job there. */
    SHORTEST_RESPONSE("To the shortest response"),
    /** Likewise, by that job's time in service. */
    FASTEST_SERVICE("To the fastest service");

    private final String title;

    Routing(String title) {
        this.title = title;
    }

    /** Whether it compares the centers at the ends of the arcs. */
    public boolean compares() {
        return this == SHORTEST_QUEUE || usesLastTimes();
    }

    public boolean usesLastTimes() {
        return this == SHORTEST_RESPONSE || this == FASTEST_SERVICE;
    }

    @Override
    public String title() {
        return title;
    }
}
