package queuewright.solve.exact.markov.transients;

/**
 * A Markov chain whose rates follow a timetable. Its states are numbered as they are met, and there may be no end of
 * them. Some are states of the network; the others are those of one job that is followed from its arrival.
 */
public interface Dynamics {
    /** The chances of the states at time 0. This and the rows are for the values that the timetable holds. */
    Row start();

    Row row(int state);

    /** The chances of what a state becomes as the servers change. */
    Row restaffed(int state);

    boolean isFollowed(int state);

    /** Whether it is that of a job which is followed through the whole network, and may be lost on the way. */
    boolean needsAge(int state);

    /** Whether jobs that arrive after a followed one make no difference to it. */
    boolean ignoresLaterArrivals();

    /** Of a state of the network. */
    int jobsAt(int state, int center);

    /** The work of finding a row, in the unit of {@code Solver.cost}. */
    double cost(int state);
}
