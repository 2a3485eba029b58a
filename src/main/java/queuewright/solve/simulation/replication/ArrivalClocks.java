package queuewright.solve.simulation.replication;

import java.util.Arrays;
import java.util.List;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.rules.Rules;
import queuewright.network.rules.State;
import queuewright.numerics.Timers;

/** When the next batch of each inflow comes. */
public final class ArrivalClocks {
    /**
     * Exact gaps are stretched by this much, which rounding cannot undo. An arrival that is due with a departure
     * then comes second, and finds the place free.
     */
    public static final double STRETCH = 1e-9;

    private final State state;
    private final Timers timers = new Timers();
    private final Clock[] clocks;

    private final Clock[] stateDependent;

    private static final class Clock {
        final int index;
        final Inflow inflow;
        final Sampler gaps;
        final int timer;
        double speed;
        double slowness;

        Clock(int index, Inflow inflow, Sampler gaps, int timer) {
            this.index = index;
            this.inflow = inflow;
            this.gaps = gaps;
            this.timer = timer;
        }

        void setSpeed(double speed) {
            this.speed = speed;
            slowness = 1 / speed;
        }
    }

    ArrivalClocks(Network network, State state, RandomStreams chance) {
        this.state = state;
        List<Inflow> inflows = network.inflows();
        clocks = new Clock[inflows.size()];
        Arrays.setAll(
                clocks, i -> new Clock(i, inflows.get(i), chance.gaps(i), timers.add(i, Double.POSITIVE_INFINITY)));
        stateDependent = Arrays.stream(clocks)
                .filter(clock -> clock.inflow.arrivals().rate().readsState() || network.stalls(clock.inflow.source()))
                .toArray(Clock[]::new);
    }

    void start() {
        for (Clock clock : clocks) {
            clock.setSpeed(speedOf(clock));
            schedule(clock, 0);
        }
    }

    double nextTime() {
        return timers.nextTime();
    }

    void rebase(double now) {
        timers.rebase(now);
    }

    /** Lets the batch come that is due at {@link #nextTime}. */
    void fire(Rules rules, double now) {
        Clock clock = clocks[timers.next()];
        if (state.isStalled(clock.inflow.source())) {
            clock.setSpeed(0);
        }
        schedule(clock, now);
        rules.arrive(clock.index);
    }

    /**
     * A rate that depends on the state belongs to a Poisson process, whose gap may be drawn anew at any time. After a
     * stall, a whole gap begins.
     */
    void refresh(double now) {
        refresh(stateDependent, now);
    }

    void clockChanged(double now) {
        refresh(clocks, now);
    }

    private void refresh(Clock[] some, double now) {
        for (Clock clock : some) {
            double current = speedOf(clock);
            if (current != clock.speed) {
                clock.setSpeed(current);
                schedule(clock, now);
            }
        }
    }

    private double speedOf(Clock clock) {
        return state.isDue(clock.index)
                ? 0
                : clock.inflow.speedAt(state.inNetwork(clock.inflow.jobClass()), state.jobsAt())
                        / (clock.inflow.arrivals().gap().isDiscrete() ? 1 + STRETCH : 1);
    }

    private void schedule(Clock clock, double now) {
        timers.set(
                clock.timer,
                clock.index,
                clock.speed > 0 ? now + clock.gaps.draw() * clock.slowness : Double.POSITIVE_INFINITY);
    }

    /** What is left of an inflow's gap, in the units in which it was drawn. */
    double remainingGap(int inflow, double now) {
        Clock clock = clocks[inflow];
        return clock.speed > 0 ? (timers.timeOf(clock.timer) - now) * clock.speed : 0;
    }
}
