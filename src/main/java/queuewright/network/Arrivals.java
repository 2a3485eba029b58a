package queuewright.network;

import queuewright.model.expr.Formula;
import queuewright.network.values.Count;

/**
 * How the jobs of an open class come.
 *
 * @param gap the time between batches at {@code rate} 1
 * @param rate the factor on how fast gaps pass; its {@code n} is the jobs of this class in the network
 */
public record Arrivals(Time gap, StateFunction rate, Count batch) {
    /** Jobs per unit of time, with {@code n} of them in the network; not for a joint rate. */
    public double jobRate(double n) {
        return rate.at(n, Formula.NO_JOBS) * batch.mean() / gap.mean();
    }

    public boolean isPoisson() {
        return gap instanceof Time.Exponential && rate.isConstant() && batch.isFixed() && batch.most() == 1;
    }
}
