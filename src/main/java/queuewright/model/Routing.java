package queuewright.model;

import java.util.Arrays;
import queuewright.model.words.Keyword;

/** How a node picks among its arcs, or a queue among its replicas. */
public enum Routing implements Keyword {
    PROBABILITY("By probability"),
    /** Only among replicas, which have no arcs to carry probabilities. */
    RANDOM("At random"),
    ROUND_ROBIN("Round robin"),
    SHORTEST_QUEUE("To the shortest queue"),
    /** By the jobs less the servers. */
    SHORTEST_LINE("To the shortest line"),
    /** By the service time that the jobs there still need. */
    LEAST_WORK("To the least work"),
    /** To an empty center if there is one, and then by the response time of the class's last job there. */
    SHORTEST_RESPONSE("To the shortest response"),
    /** Likewise, by that job's time in service. */
    FASTEST_SERVICE("To the fastest service");

    private final String title;

    Routing(String title) {
        this.title = title;
    }

    public static Routing[] allBut(Routing other) {
        return Arrays.stream(values()).filter(each -> each != other).toArray(Routing[]::new);
    }

    /** Whether it compares the centers at the ends of the arcs. */
    public boolean compares() {
        return this == SHORTEST_QUEUE || this == SHORTEST_LINE || this == LEAST_WORK || usesLastTimes();
    }

    public boolean usesLastTimes() {
        return this == SHORTEST_RESPONSE || this == FASTEST_SERVICE;
    }

    @Override
    public String title() {
        return title;
    }
}
