package queuewright.model;

import queuewright.model.words.Keyword;

/** The kinds of node. */
public enum NodeType implements Keyword {
    QUEUE,
    DELAY,
    SOURCE,
    SINK,
    ROUTER,
    FORK,
    JOIN,
    /** Of a Markov chain that is drawn directly. It is compiled as a delay. */
    STATE;

    /** Whether jobs spend service time here. */
    public boolean isCenter() {
        return this == QUEUE || this == DELAY || this == STATE;
    }
}
