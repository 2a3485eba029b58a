package queuewright.model;

/** How a node picks among its arcs. */
public enum Routing implements Keyword {
    PROBABILITY,
    ROUND_ROBIN,
    SHORTEST_QUEUE
}
