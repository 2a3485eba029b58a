package queuewright.render.chart;

import queuewright.model.words.Keyword;

/** Which function of a distribution is drawn. */
public enum DistributionView implements Keyword {
    /** Of a count, the probability of each value. */
    DENSITY,
    CUMULATIVE,
    TAIL
}
