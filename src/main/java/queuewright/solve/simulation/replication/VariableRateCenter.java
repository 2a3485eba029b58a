package queuewright.solve.simulation.replication;

import org.jspecify.annotations.Nullable;
import queuewright.model.Discipline;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.Jobs;
import queuewright.network.rules.State;
import queuewright.numerics.Timers;

/** A center, or one of its replicas, whose jobs progress at a changing rate. It has one timer, for the service that ends first. */
final class VariableRateCenter {
    /** Among the shared centers; it is the owner of its timer. */
    final int index;

    /** Whether its rates may have changed at this instant. */
    boolean stale;

    private final CompiledNode node;
    private final int replica;
    private final State state;
    private final Timers timers;
    private final int timer;
    private final @Nullable ClassClocks weighted;

    private final int servers;

    /** Whether the jobs share servers of a fixed speed equally. */
    private boolean plain;

    /** If so, the time that all servers together take for a unit of work. */
    private final double timeOfServers;

    /** Where weights give each class a clock, the one whose service ends first. */
    private SharedClock clock;

    VariableRateCenter(CompiledNode node, int replica, State state, Timers timers, int index) {
        this.replica = replica;
        clock = node.discipline() == Discipline.LAS ? new LeastAttainedClock(node, state) : new SharedClock();
        this.index = index;
        this.node = node;
        this.state = state;
        this.timers = timers;
        timer = timers.add(index, Double.POSITIVE_INFINITY);
        weighted = node.discipline().usesWeights() ? new ClassClocks(node) : null;
        servers = node.servers();
        double speed = node.hasFixedSpeed() ? node.speedOfServer(1, Formula.NO_JOBS) : 0;
        plain = node.discipline() == Discipline.PS && node.staff() == null && speed > 0;
        timeOfServers = 1 / (speed * servers);
    }

    SharedClock clockOf(int jobClass) {
        return weighted == null ? clock : weighted.of(jobClass);
    }

    /** The job whose service ends as the timer fires; null if only the rates change. */
    @Nullable
    JobRecord finish(Jobs jobs, double now) {
        clock.advanceTo(now);
        return clock.finish(jobs);
    }

    /** Takes the new rates, once an instant is over. */
    void refresh(double now) {
        stale = false;
        timers.set(timer, index, plain ? shareEqually(now) : shareByState(now));
    }

    void clockChanged() {
        plain = node.discipline() == Discipline.PS
                && node.staff() == null
                && Double.isFinite(timeOfServers)
                && state.isFullyStaffed(node.index());
    }

    void rebase(double now) {
        if (weighted != null) {
            weighted.rebase(now);
        } else {
            clock.rebase(now);
        }
    }

    private double shareEqually(double now) {
        // The next event waits for the end of this service, so that is found without a division.
        double slowness = Math.max(servers, clock.jobs()) * timeOfServers;
        double rate = 1 / slowness;
        clock.advanceTo(now);
        clock.setRates(rate, rate * timeOfServers);
        return now + clock.workToNextEnd() * slowness;
    }

    private double shareByState(double now) {
        double rate = state.rateOfEach(node.index(), replica);
        double load = state.loadOfEach(node.index(), replica);
        if (weighted == null) {
            clock.advanceTo(now);
            clock.setRates(rate, load);
            return clock.nextEnd();
        }
        double end = weighted.setRates(now, rate, load);
        clock = weighted.first();
        return end;
    }
}
