package queuewright.solve.approximate.service;

import queuewright.solve.approximate.metamodel.Behaviour;

/**
 * A {@link ModifiedMva} with two corrections of our own, for the jobs that overtake and for the residual service. It
 * takes any network of queues at little cost.
 */
public final class CorrectedMva extends ModifiedMva {
    /** The weight of the time away against the residual; fitted, as 1 was best for small networks and 0.5 for large. */
    private static final double AWAY_WEIGHT = 0.7;

    public CorrectedMva() {
        super("corrected-mva", "The corrected MVA", Behaviour.PRIORITIES, PRIORITIES);
    }

    /** Chandy and Lakshmi's rule at light load, and Bryant and Krzesinski's, which cannot overfill the queue, at heavy. */
    @Override
    double missed(double taken) {
        return Math.max(0, 1 - taken);
    }

    /** A job that is soon back finds a service that has just begun; only after long does it come at a random instant. */
    @Override
    double left(double service, double residual, double away) {
        double time = AWAY_WEIGHT * away;
        return residual <= service ? residual : service + (residual - service) * time / (time + residual);
    }
}
