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
    JOIN;

    /** Whether jobs spend service time here. */
    public boolean isCenter() {
        return this == QUEUE || this == DELAY;
    }
}
