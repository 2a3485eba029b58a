package queuewright.solve.exact.separable.reduction;

import java.util.stream.DoubleStream;
import queuewright.model.expr.Formula;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.StateFunction;
import queuewright.network.values.ReplicaCurve;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;

/** A node's rate as a function of its jobs, looked at far ahead where an expression does not tell its course. */
public record RateCurve(CompiledNode node) {
    /** Beyond these, products of rates and demands could leave the range of a double. */
    private static final double SLOWEST = 1e-120;

    private static final double FASTEST = 1e120;
    private static final int ALL_TRIED = 4096;
    private static final double PROBE_RATIO = 1.05;
    private static final double FARTHEST = 1e15;

    /** The rate with n jobs, which the network does reach. */
    public double at(int n) throws Refusal {
        double rate = node.rateAt(n);
        if (rate < SLOWEST || rate > FASTEST) {
            String reason = node.name() + " has the speed "
                    + Numbers.brief(node.speed().at(n, Formula.NO_JOBS))
                    + " with " + Words.counted(n, "job") + ", "
                    + (rate == 0 ? "and a separable network's centers never stop." : "which is out of range.");
            throw new Refusal(
                    Refusal.Ground.DOES_NOT_APPLY,
                    "The product form does not apply",
                    new Obstacle(node.element(), reason));
        }
        return rate;
    }

    /** The utilization per unit of work done, with n jobs. */
    double busyPerWork(int n) {
        return node.isDelay() ? 0 : 1 / (node.serverCount() * node.speed().at(n, Formula.NO_JOBS));
    }

    /** Like {@link CompiledNode#levelsOffAt}, but it also finds where an expression such as min(n, 4) does. */
    int levelsOffAt() {
        if (node.speed().levelsOffAt() != StateFunction.NEVER || node.isDelay() || node.replicas() > 1) {
            return node.levelsOffAt();
        }
        double limit = speed(FARTHEST);
        if (!probes(ALL_TRIED).allMatch(n -> speed(n) == limit)) {
            return StateFunction.NEVER;
        }
        int level = ALL_TRIED;
        while (level > 1 && speed(level - 1) == limit) {
            level--;
        }
        return Math.max(level, node.servers());
    }

    /** Whether the rate is above {@code load} from n jobs on, as far as probes show. */
    public boolean staysAbove(double load, int n) {
        if (node.isReplicatedPool()) {
            // Its speed is fixed, and its rate rises.
            return node.rateAt(n) > load;
        }
        int known = node.speed().levelsOffAt();
        return (known == StateFunction.NEVER || n >= known)
                && probes(n).noneMatch(m -> speed(m) * node.busyAt(m) * node.serverCount() <= load);
    }

    /** The steps that a rate takes beyond the usual, if they go up to about so many jobs. */
    public double stepsEach(double jobs) {
        return node.isReplicatedPool() ? new ReplicaCurve(node.replicas(), node.servers()).stepsEach(jobs) : 0;
    }

    private double speed(double n) {
        return node.speed().at(n, Formula.NO_JOBS);
    }

    private static DoubleStream probes(int from) {
        return DoubleStream.iterate(from, n -> n < FARTHEST, n -> Math.ceil(n * PROBE_RATIO));
    }
}
