package queuewright.solve.simulation.replication;

import org.jspecify.annotations.Nullable;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.Network;

/**
 * The service of one class at one center: all that the commonest events read and count, in one object. As in
 * {@link StatisticsCollector}, a level's integral is the sum of the times at which it fell, less those at which it rose.
 */
final class Service {
    /** Draws times; but work, where a shared clock counts the work itself. */
    final Sampler time;

    /** Null where the speed is fixed and no server is shared, so that each job has a timer of its own. */
    final @Nullable VariableRateCenter center;

    final @Nullable SharedClock clock;
    /** The shared centers whose rates depend on the jobs here. */
    final VariableRateCenter[] readers;

    /** Whether each job keeps the speed with which its service began. */
    final boolean keepsSpeed;

    final boolean impatient;
    final boolean endsCycle;
    /** Where each replica has a clock of its own, the services of them all, this being the first; else null. */
    Service @Nullable [] byLine;

    int departures;

    /** Without a shared clock: the fraction of the servers that one job takes. */
    private final double load;

    private final int jobClass;

    private int present;
    private int serving;
    private double jobTime;
    private double busyTime;

    Service(
            Network network,
            CompiledNode node,
            int jobClass,
            Sampler time,
            @Nullable VariableRateCenter center,
            VariableRateCenter[] readers) {
        this.time = time;
        this.jobClass = jobClass;
        this.center = center;
        this.readers = readers;
        clock = center == null ? null : center.clockOf(jobClass);
        keepsSpeed = node.speedAtStart();
        if (center == null && !keepsSpeed) {
            time.scaleBy(1 / node.speedOfServer(1, Formula.NO_JOBS));
        }
        load = 1.0 / node.serverCount();
        impatient = network.patience(node, jobClass) != null;
        endsCycle = network.chains().get(network.chainOf(jobClass)).reference() == node.index();
    }

    /** A job comes (+1) or goes (−1). */
    void countJob(int change, double now) {
        present += change;
        jobTime -= change * now;
    }

    /** A job goes into service (+1) or out of it (−1). A shared clock must be up to date. */
    void countBusy(int change, double now) {
        serving += change;
        busyTime -= change * (clock == null ? now * load : clock.busy());
    }

    /** Adds what it has counted up to {@code now}, at its cell of the {@link Counters}. */
    void addCounts(double[] counts, int cell, double now) {
        counts[cell + Counters.JOBS] += jobTime + present * now;
        counts[cell + Counters.BUSY] += busyTime + serving * (clock == null ? now * load : clock.busyAt(now));
        if (clock instanceof LeastAttainedClock own) {
            counts[cell + Counters.BUSY] += own.busyAt(jobClass, now);
        }
        counts[cell + Counters.DEPARTURES] += departures;
    }

    /** As the clocks restart at zero. */
    void forgetCounts() {
        jobTime = 0;
        busyTime = 0;
        departures = 0;
        time.forgetCounts();
    }
}
