package queuewright.solve.approximate.buffers;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.model.expr.Formula;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.StateFault;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;

/**
 * A center's servers, slowed by the time for which they are held.
 *
 * @param time the mean service of a job that enters, at speed 1
 * @param hold the mean time for which it then keeps its server or its place
 * @param variability as {@link FlowVariability#at} gives it
 */
record Server(CompiledNode center, double time, double hold, double variability) {
    /** Stands in for a time of zero, as a part of the others. */
    static final double INSTANT = 1e-12;

    /** The mean time between departures with n jobs here. */
    double gap(int n) {
        if (sharesAndHolds()) {
            double[] serving = serving(n);
            return hold / Vectors.sum(n, j -> serving[j] * (n - j));
        }
        return (service(n) + hold) / Math.min(n, center.servers());
    }

    /** The fraction of the servers at work with n jobs here. */
    double busy(int n) {
        if (sharesAndHolds()) {
            double[] serving = serving(n);
            return IntStream.rangeClosed(1, n)
                    .mapToDouble(j -> serving[j] * center.busyAt(j))
                    .sum();
        }
        return center.busyAt(n) * service(n) / (service(n) + hold);
    }

    /**
     * The factor that general times put on the weight of n jobs over that of n − 1. While all servers are busy, the same
     * amount is taken off the rates up and down, which keeps the flows and scales the variance of the queue's course. With
     * Poisson arrivals at one unlimited server, that gives the mean of Pollaczek and Khinchine.
     *
     * @param arrivals their rate, by the jobs here
     */
    double correction(int n, int room, IntToDoubleFunction arrivals) {
        if (variability == 1 || n < center.servers()) {
            return 1;
        }
        double before = n == center.servers() ? 0 : 1 / (arrivals.applyAsDouble(n - 1) * gap(Math.min(n - 1, room)));
        double load = arrivals.applyAsDouble(n) * gap(Math.min(n, room));
        return kept(before) / kept(load);
    }

    /** The part of a rate that is left, if the opposite one is so many times as high. */
    private double kept(double opposite) {
        return 1 - (1 - variability) * Math.min(1, opposite);
    }

    private boolean sharesAndHolds() {
        return hold > INSTANT * time && BufferLayout.sharesServers(center);
    }

    /** The chances that 0 to n of n jobs are not held: a queue in a cycle with a delay. */
    private double[] serving(int n) {
        return Weights.of(n, j -> (n - j + 1) * service(j) / Math.min(j, center.servers()) / hold);
    }

    private double service(int n) {
        double speed = center.speedAt(n, Formula.NO_JOBS);
        if (speed == 0) {
            throw new StateFault(
                    center.element(), center.name() + " stops for ever with " + Words.counted(n, "job") + ".");
        }
        return time / speed;
    }
}
