package queuewright.solve.exact.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import queuewright.model.Element;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.Attempt;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.ServerRecord;
import queuewright.network.rules.State;
import queuewright.network.rules.snapshot.JobPosition;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.network.rules.snapshot.Snapshots;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.measure.Means;

/**
 * The generator, for a viewer who goes from state to state in any order. States are numbered as they are met, from 0
 * for the start, and there may be no end of them. One thread at a time may use it.
 */
public final class ChainWalk {
    private final Network network;
    private final StateIndex table = new StateIndex();
    private final Transitions transitions;

    private final Averages averages;

    /** What makes a state change. */
    public enum Cause {
        SERVICE,
        PATIENCE,
        ARRIVAL,
        BREAKDOWN,
        REPAIR,
        SETUP,
        CHANGEOVER,
        VACATION,
        TIMEOUT,
        BACKOFF
    }

    /** Out of a vanishing state, the rate is a probability. {@code place} is a node; for an arrival an inflow, and for a limit or a backoff its timeout. */
    public record Move(int to, double rate, Cause cause, int place, int jobClass) {}

    /** Refuses what the Markov chain method refuses, except for having no end of states. */
    public ChainWalk(Network network) throws Refusal {
        this.network = network;
        MarkovChain method = new MarkovChain();
        List<Obstacle> obstacles = new ArrayList<>(method.obstacles(network));
        obstacles.removeAll(new Finiteness(network).unboundedPlaces());
        if (network.has(Feature.OVER_TIME)) {
            obstacles.add(new Obstacle(
                    Element.MODEL, "The states are shown for the long run, and this model has a horizon."));
        }
        if (!obstacles.isEmpty()) {
            throw Refusal.doesNotApply(method, obstacles);
        }
        NetworkTables layout = new NetworkTables(network);
        averages = new Averages(layout);
        transitions = new Transitions(layout, averages.flows());
        transitions.writeStart(table.draft());
        table.intern();
    }

    /** True if the network's structure shows that the states have an end. */
    public boolean isBounded() {
        return new Finiteness(network).unboundedPlaces().isEmpty();
    }

    public boolean isVanishing(int state) {
        transitions.read(table.code(state));
        return transitions.isVanishing();
    }

    /** Copies and forked jobs included. */
    public int jobCount(int state) {
        transitions.read(table.code(state));
        return transitions.state().jobs().count();
    }

    public List<Move> moves(int state) {
        transitions.read(table.code(state));
        List<Move> moves = new ArrayList<>();
        transitions.forEach((rate, trigger, subject) -> {
            transitions.write(table.draft());
            int to = table.intern();
            moves.add(
                    switch (trigger) {
                        case ARRIVAL -> new Move(to, rate, Cause.ARRIVAL, transitions.firing(), subject);
                        case SERVICE -> new Move(to, rate, Cause.SERVICE, subject, firingClass());
                        case PATIENCE -> new Move(to, rate, Cause.PATIENCE, subject, firingClass());
                        case WEAR -> new Move(to, rate, Cause.BREAKDOWN, subject, 0);
                        case ACTIVITY -> ofServer(to, rate, transitions.state().servers[transitions.firing()]);
                        case ATTEMPT -> {
                            Attempt attempt = transitions.firingAttempt();
                            yield new Move(
                                    to,
                                    rate,
                                    attempt.stage == Attempt.Stage.RUNNING ? Cause.TIMEOUT : Cause.BACKOFF,
                                    subject,
                                    attempt.jobClass);
                        }
                        case RESUMPTION -> new Move(to, rate, Cause.SERVICE, State.NONE, 0);
                    });
        });
        return moves;
    }

    /** For each of the state's {@link #moves}, what it adds to one of the means' flows, such as a chain's throughput. */
    public List<Double> amounts(int state, Function<Means, double[]> flow, int index) {
        transitions.read(table.code(state));
        double[] counts = flow.apply(averages.means());
        List<Double> amounts = new ArrayList<>();
        transitions.forEach((rate, trigger, subject) -> {
            counts[index] = 0;
            averages.flows().add(1);
            amounts.add(counts[index]);
        });
        return amounts;
    }

    /** Those that do not think. */
    public double jobsOf(int state, int chain) {
        transitions.read(table.code(state));
        averages.means().chainJobs[chain] = 0;
        averages.addLevels(transitions.state(), 1);
        return averages.means().chainJobs[chain];
    }

    /** Of a state that is not vanishing. Its jobs are nobody in particular, and get ids below 0. */
    public Snapshot snapshot(int state) {
        transitions.read(table.code(state));
        return Snapshots.of(transitions.state(), job -> -1 - job);
    }

    /** From 0, by inflow. */
    public int[] arrivalPhases(int state) {
        transitions.read(table.code(state));
        return transitions.arrivalPhases().clone();
    }

    /** From 0; −1 for a job whose service has not begun or is over. */
    public static int servicePhase(Network network, JobPosition job) {
        return job.mark() == 0 || PhaseDriver.isImpatient(job.mark())
                ? -1
                : PhaseDriver.phaseOf(
                        job.mark(),
                        network.node(job.node()).time(job.jobClass()).phases().orElseThrow());
    }

    private static Move ofServer(int to, double rate, ServerRecord server) {
        Cause cause = switch (server.activity) {
            case DOWN -> Cause.REPAIR;
            case SETTING_UP -> Cause.SETUP;
            case CHANGING_OVER -> Cause.CHANGEOVER;
            case AWAY -> Cause.VACATION;
            case IDLE, SERVING, HOLDING -> Cause.SERVICE;
        };
        return new Move(to, rate, cause, server.queue.index(), server.jobClass);
    }

    private int firingClass() {
        return transitions.state().jobs().get(transitions.firing()).jobClass();
    }
}
