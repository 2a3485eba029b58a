package queuewright.network.rules;

import org.jspecify.annotations.Nullable;
import queuewright.network.Inflow;

/** The sources that stall: the jobs that they still have, and the arrivals that fall due meanwhile. */
final class Sources {
    private final NetworkTables layout;
    private final State state;

    Sources(State state) {
        this.layout = state.layout;
        this.state = state;
    }

    /** A new job is at its source, if that stalls, until it gets in somewhere. */
    void keep(JobRecord job, int source) {
        if (layout.nodes[source].stalls()) {
            job.node = source;
            state.centers[source].occupied++;
        }
    }

    /** Takes a job that moves on from its source's count. False if it is at a center instead. */
    boolean letsGo(JobRecord job) {
        boolean kept = layout.nodes[job.node].stalls();
        state.centers[job.node].occupied -= kept ? 1 : 0;
        return kept;
    }

    void fallDue(int inflow) {
        int ahead = 0;
        for (int other : layout.stalling) {
            ahead += state.isDue(other) && sourceOf(other) == sourceOf(inflow) ? 1 : 0;
        }
        state.due[inflow] = ahead + 1;
    }

    /** The arrival that fell due first at a source that is free again. */
    @Nullable
    Inflow takeDue() {
        for (int inflow : layout.stalling) {
            if (state.due[inflow] == 1 && !state.isStalled(sourceOf(inflow))) {
                for (int other : layout.stalling) {
                    state.due[other] -= state.isDue(other) && sourceOf(other) == sourceOf(inflow) ? 1 : 0;
                }
                return layout.inflows[inflow];
            }
        }
        return null;
    }

    private int sourceOf(int inflow) {
        return layout.inflows[inflow].source();
    }
}
