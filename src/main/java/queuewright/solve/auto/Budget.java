package queuewright.solve.auto;

import queuewright.network.Network;
import queuewright.solve.Solver;

/** How much work {@code auto} may spend on an exact answer, in the unit of {@link Solver#cost}. */
public enum Budget {
    /** About ten seconds: for one model. */
    THOROUGH(1e10),
    /** About half a second: for a first answer, and for each point of a live curve. */
    QUICK(5e8);

    private final double steps;

    Budget(double steps) {
        this.steps = steps;
    }

    public double steps() {
        return steps;
    }

    boolean affords(Solver solver, Network network) {
        return affords(solver.cost(network));
    }

    public boolean affords(double cost) {
        return cost <= steps;
    }
}
