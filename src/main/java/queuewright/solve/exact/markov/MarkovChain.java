package queuewright.solve.exact.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.values.Span;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.StateFault;
import queuewright.network.Trait;
import queuewright.network.rules.Rules;
import queuewright.network.rules.code.AttemptCodes;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.exact.markov.stationary.ClosedSets;
import queuewright.solve.exact.markov.stationary.Stationary;
import queuewright.solve.measure.JobsVariances;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/**
 * The exact solution of any finite model with phase-type times. It generates the states from the movement rules
 * ({@link StateSpace}), solves πQ = 0 with Σπ = 1 ({@link Stationary}), and sums the means over the states
 * ({@link Averages}).
 */
public final class MarkovChain extends Solver {
    /** What a state, and a transition, take while the chain is solved: measured, with the coarser levels. */
    private static final double BYTES_PER_STATE = 160;

    private static final double BYTES_PER_EDGE = 56;
    private static final double USUAL_EDGES = 5;
    private static final double MOST_BYTES = 16e9;

    /** The estimate may be this much too high, so only beyond it is a model refused unseen. */
    private static final double DOUBT = 4;

    /** The jobs handled in a trial generation, which takes a few milliseconds. */
    private static final int TRIAL_WORK = 200_000;

    /** The states that one thread expands between two looks at the memory used. */
    private static final int BATCH = 2048;

    private static final double MOST_COST = 1e13;

    private static final int MOST_SERVERS = 100;
    private static final String ADVICE = "Use simulation or an approximation.";

    /** About a minute. */
    private static final double MOST_STEPS_OVER_TIME = 6e10;

    private final double stepsOverTime;

    public MarkovChain() {
        this(MOST_STEPS_OVER_TIME);
    }

    /** Over time, the work is known only as it is done, and the method gives up after so many steps. */
    public MarkovChain(double stepsOverTime) {
        super("markov", "The Markov chain", Result.Kind.EXACT, Feature.plus(Rules.FEATURES, Feature.OVER_TIME));
        this.stepsOverTime = stepsOverTime;
    }

    /** Whether a measure can be had by following one job through a chain. */
    public static boolean follows(Network network, MeasureKey key) {
        return FollowedJob.gives(network, key);
    }

    @Override
    public String account() {
        return "It listed every state that the jobs can reach, with the rate of each move between two, and solved for the"
                + " chances at which the flow into every state equals the flow out of it. Each mean is a sum over the states.";
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        List<Obstacle> beyondRules = beyondRules(network);
        if (!beyondRules.isEmpty()) {
            return beyondRules;
        }
        if (network.has(Feature.OVER_TIME)) {
            return ChainOverTime.obstacles(network);
        }
        List<Obstacle> unbounded = new Finiteness(network).unboundedPlaces();
        return !unbounded.isEmpty() && network.has(Trait.MAY_BOUND_JOBS) && endsInTrial(network)
                ? List.of()
                : unbounded;
    }

    /** What the states cannot hold, however few they are. */
    static List<Obstacle> beyondRules(Network network) {
        List<Obstacle> outOfOrder = Sequences.obstacles(network);
        if (!outOfOrder.isEmpty()) {
            return outOfOrder;
        }
        for (CompiledNode center : network.centers()) {
            if ((center.staff() == null ? center.replicas() : center.serverCount()) > MOST_SERVERS) {
                return List.of(Obstacle.of(
                        center,
                        "has more than " + MOST_SERVERS + " replicas, or servers that must be followed one by one."));
            }
            if (center.servesInBulk() && network.timesAt(center).anyMatch(time -> time.mean() == 0)) {
                return List.of(Obstacle.of(center, "serves a bulk in no time."));
            }
        }
        if (new AttemptCodes(network).count() > AttemptCodes.MOST) {
            return List.of(new Obstacle(Element.MODEL, "A job can stand with the timeouts in too many ways."));
        }
        return network.centers().stream()
                .filter(center -> center.speedAtStart() && center.speed().isJoint())
                .map(center ->
                        Obstacle.of(center, "fixes each job's speed, when its service starts, by more than its own n."))
                .toList();
    }

    @Override
    public double cost(Network network) {
        return network.has(Feature.OVER_TIME) ? ChainOverTime.cost(network) : cost(network, StateCount.of(network));
    }

    static double cost(Network network, double states) {
        double jobs = network.population();
        if (network.has(Feature.OPEN_CLASS)) {
            jobs += network.resources().stream()
                            .filter(resource ->
                                    resource.capacity() < CompiledResource.UNLIMITED || !resource.limitsClasses())
                            .mapToDouble(CompiledResource::capacity)
                            .max()
                            .orElse(0)
                    / 2;
        }
        return states * network.centers().size() * (2500 + 25 * jobs);
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        Progress progress = request.progress();
        StateSpace space = generate(network, request.threads(), progress);
        List<int[]> closed = ClosedSets.of(space.generator());
        for (int[] set : closed) {
            checkLiveness(space, set);
        }
        if (closed.size() > 1) {
            throw Stationary.severalEnds(closed.size());
        }
        int[] recurrent = closed.get(0);
        Stationary stationary = Stationary.of(space.generator(), recurrent, progress);
        Averages averages = Averages.of(space, stationary.probabilities(), request.threads(), progress);
        double states = IntStream.range(0, space.size())
                .filter(state -> !space.isVanishing(state))
                .count();
        double lasting = Arrays.stream(recurrent)
                .filter(state -> !space.isVanishing(state))
                .count();
        String summary = "Markov chain, " + Words.counted(states, "state")
                + (states > lasting ? " (" + Numbers.count(states - lasting) + " transient)" : "")
                + (stationary.cycles() > 0
                        ? ", iterated to a residual of " + Numbers.rounded(stationary.residual(), 1)
                        : "")
                + ".";
        Function<Averages, Result> describe = found -> result(
                        found.means().measures().plus(JobsVariances.of(found.distributions(), request.wanted(network))),
                        summary)
                .withDistributions(found.distributions());
        List<Regime> regimes = ChainRegimes.of(space, recurrent, stationary, request, describe);
        double[] chances = stationary.probabilities();
        FollowedJob.LongRun longRun = (leftOut, visitor) -> {
            double time = Vectors.sum(recurrent, state -> space.isVanishing(state) ? 0 : chances[state]);
            return Arrays.stream(recurrent)
                    .allMatch(state -> visitor.visit(space.code(state), chances[state] / time, true));
        };
        // Over two regimes, a percentile would describe neither.
        Map<MeasureKey, Double> times = regimes.isEmpty()
                ? FollowedJob.measures(
                        space.layout(), averages.means(), longRun, request, () -> describe.apply(averages))
                : Map.of();
        Result result = describe.apply(averages);
        return result.withMeasures(result.measures().plus(times))
                .withRegimes(regimes)
                .withWarnings(starvation(network, averages.means()));
    }

    @Override
    protected List<Result> compute(Network network, List<Span> spans, Request request) throws Refusal {
        return ChainOverTime.solve(network, spans, request, stepsOverTime, this, result(Measures.NONE, ""));
    }

    private static boolean endsInTrial(Network network) {
        if (network.population() > TRIAL_WORK) {
            return false;
        }
        try {
            StateSpace space = new StateSpace(network);
            for (long work = 0; work < TRIAL_WORK && !space.isComplete(); ) {
                work += 1L + space.state(space.expanded()).jobs().count();
                space.expand(1, 1, Progress.NONE);
            }
            return space.isComplete();
        } catch (StateFault fault) {
            // Solving meets the same fault, and reports it.
            return true;
        }
    }

    private StateSpace generate(Network network, int threads, Progress progress) throws Refusal {
        double memory = Math.min(MOST_BYTES, 0.8 * (double) Runtime.getRuntime().maxMemory());
        double fitting = memory / (BYTES_PER_STATE + USUAL_EDGES * BYTES_PER_EDGE);
        double estimate = StateCount.of(network);
        if (estimate > DOUBT * fitting) {
            String count = estimate == Double.MAX_VALUE
                    ? "more than 1e308"
                    : "about " + Numbers.count(Numbers.round(estimate, 3));
            throw Refusal.tooLarge(
                    title(),
                    "It has " + count + " states, and memory holds about " + Numbers.count(Numbers.round(fitting, 2))
                            + ".",
                    ADVICE);
        }
        if (cost(network, estimate) > MOST_COST) {
            throw Refusal.tooLarge(
                    title(),
                    "It has about " + Words.counted(Math.rint(estimate), "state")
                            + " with so many jobs in each that generating them would take hours.",
                    ADVICE);
        }
        StateSpace space = new StateSpace(network);
        for (int nextLook = 0; !space.isComplete(); ) {
            int deadlocked = space.expand(BATCH, threads, progress);
            int number = space.expanded();
            if (deadlocked != StateIndex.ABSENT) {
                throw deadlock(space, deadlocked, Obstacle.ofDeadlock(space.state(deadlocked)));
            }
            if (number >= nextLook) {
                nextLook = number + 256;
                progress.checkCancelled();
                progress.report(
                        number < estimate ? number / estimate : Double.NaN,
                        "Generating, " + Words.counted(space.size(), "state"));
                if (space.codeBytes() > 1e9
                        || space.size() * BYTES_PER_STATE
                                        + space.generator().edges() * BYTES_PER_EDGE
                                        + 2.0 * space.codeBytes()
                                > memory) {
                    throw Refusal.tooLarge(
                            title(),
                            "It has more than " + Words.counted(space.size(), "state")
                                    + ", which is all that memory holds.",
                            ADVICE);
                }
            }
        }
        return space;
    }

    /** Finds the dead ends that hold no job back: speeds of zero, services repeated for ever, loops that take no time. */
    private static void checkLiveness(StateSpace space, int[] closed) throws Refusal {
        Network network = space.layout().network();
        if (Arrays.stream(closed).allMatch(space::isVanishing)) {
            throw new StateFault(
                    Element.MODEL,
                    "A job circles for ever in no time. " + new EventPath(space).to(closed[0], "the loop"));
        }
        int[] jobs = space.state(closed[0]).jobsAt().clone();
        Means moves = new Means(network);
        Flows flows = new Flows(network, moves);
        Transitions transitions = new Transitions(space.layout(), flows);
        List<CompiledNode> stuck = network.centers().stream()
                .filter(center -> jobs[center.index()] > 0)
                .collect(Collectors.toList());
        for (int i = 0; i < closed.length && !stuck.isEmpty(); i++) {
            transitions.read(space.code(closed[i]));
            transitions.forEach((rate, trigger, subject) -> flows.add(1));
            stuck.removeIf(center ->
                    Vectors.sum(moves.throughput[center.index()]) + Vectors.sum(moves.abandoned[center.index()]) > 0);
        }
        boolean repeating = stuck.stream().anyMatch(center -> Vectors.sum(moves.blocked[center.index()]) > 0);
        if (!stuck.isEmpty()
                && (repeating
                        || stuck.stream()
                                .anyMatch(center ->
                                        center.servesInBulk() || !center.speed().isConstant()))) {
            throw deadlock(
                    space,
                    closed[0],
                    stuck.stream()
                            .map(center ->
                                    new Obstacle(center.element(), "The jobs at " + center.name() + " never move on."))
                            .toList());
        }
    }

    private static Refusal deadlock(StateSpace space, int state, List<Obstacle> links) {
        List<Obstacle> obstacles = new ArrayList<>(links);
        // Among the reasons that a message shows, and on the model as a whole, so that it is no mark on the drawing.
        obstacles.add(
                Math.min(links.size(), Refusal.MOST_REASONS - 1),
                new Obstacle(Element.MODEL, new EventPath(space).to(state, "the deadlock")));
        return Refusal.deadlock(obstacles);
    }

    private static List<String> starvation(Network network, Means means) {
        return network.chains().stream()
                .filter(chain -> chain.hasJobs() && means.chainThroughput[chain.index()] == 0)
                .map(chain -> "Class " + chain.name() + " is starved: in the long run none of its jobs "
                        + (chain.isOpen() ? "reaches a sink." : "completes a cycle."))
                .toList();
    }
}
