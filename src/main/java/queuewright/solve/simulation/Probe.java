package queuewright.solve.simulation;

import java.util.stream.IntStream;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.State;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.Replication;

/** A short run that finds the level at which a center's backlog comes to rest. */
record Probe(Network network, FeedbackCenter congestion, Counters counters, Request request) {
    /** In cycles or response times. A light start needs no more. */
    private static final double SETTLING = 12;

    /** A backlog that changes by less than {@link #STEADY} in a stretch this long is not just draining slowly. */
    private static final double LINGERING = 50;

    private static final double STEADY = 0.1;

    /** Open jobs; an uncapped backlog that grows to this from a twentieth of it is taken to grow for ever. */
    private static final int RUNAWAY = 20 * FeedbackCenter.BACKLOG;

    /** A backlog of so many times the jobs that anybody waits for is all orphans, and a greater one would change nothing. */
    private static final double ORPHANED = 20;

    /**
     * A stretch of the run.
     *
     * @param level its mean
     * @param cycles its length in {@linkplain Regime#meanCycleTime cycles or response times}
     * @param fell whether it ended early, at the floor
     * @param steady whether its level is that of the stretch before it
     */
    record Rest(double level, double cycles, double events, boolean fell, boolean steady) {
        /** In events. */
        double eventsPerCycle() {
            return events / cycles;
        }
    }

    /** Where a run is once it has forgotten a light start. */
    Rest settled(Replication run) throws Refusal {
        long events = 1024;
        Rest rest = stretch(run, events, -1);
        while (rest.cycles < SETTLING && mayDouble(events)) {
            events *= 2;
            rest = stretch(run, events, -1);
        }
        return rest;
    }

    /** Where a congested run lingers, or else the stretch in which it fell to the floor, or the last that the run limit allows. */
    Rest lingering(Replication run, double floor) throws Refusal {
        long events = 1024;
        Rest rest = stretch(run, events, floor);
        while (!rest.fell && mayDouble(events)) {
            events *= 2;
            double before = rest.level;
            rest = stretch(run, events, floor);
            boolean steady = !rest.fell && rest.cycles >= SETTLING && Math.abs(rest.level - before) < STEADY * before;
            rest = new Rest(rest.level, rest.cycles, rest.events, rest.fell, steady);
            if (steady && rest.cycles >= LINGERING) {
                break;
            }
        }
        return rest;
    }

    private boolean mayDouble(long events) {
        return 16 * events <= request.settings().maxEvents()
                && !request.progress().shouldWrapUp();
    }

    private Rest stretch(Replication run, long events, double floor) throws Refusal {
        double[] counts = new double[counters.size()];
        State state = run.state();
        double levels = 0;
        long steps = 0;
        int completions = 0;
        boolean fell = false;
        while (steps < events && !fell && !run.isHalted()) {
            completions += run.step() ? 1 : 0;
            int level = congestion.level(state);
            levels += level;
            fell = level <= floor;
            if (++steps % Replication.STRETCH == 0) {
                request.progress().checkCancelled();
                run.endStretch(completions, counts);
                completions = 0;
                if (floor >= 0) {
                    checkGrowth(state);
                }
            }
        }
        run.endStretch(completions, counts);
        InstabilityCheck.checkRunning(network, run);
        double cycles = counts[Counters.TIME] / Regime.meanCycleTime(network, counters.means(counts));
        return new Rest(levels / (double) steps, cycles > 0 ? cycles : 0, counts[Counters.EVENTS], fell, false);
    }

    private void checkGrowth(State state) throws Refusal {
        CompiledNode center = congestion.center();
        boolean atCenter = 2 * state.jobsAt()[center.index()] > congestion.level(state);
        int clients = IntStream.range(0, network.classes().size())
                .map(state::inNetwork)
                .sum();
        int most = congestion.level(state) > ORPHANED * clients && network.has(Feature.ORPHANS) ? RUNAWAY / 5 : RUNAWAY;
        if (congestion.level(state) > most + network.population()
                && !(atCenter
                        && (network.givesUp(center)
                                || center.isDelay()
                                || InstabilityCheck.isCapped(network, center)))) {
            throw Refusal.unstable(new Obstacle(
                    center.element(),
                    "Once a backlog has built up at " + center.name()
                            + ", jobs come faster than they get through: it grew past " + Numbers.count(most)
                            + " jobs."));
        }
    }
}
