package queuewright.solve;

import java.util.List;
import java.util.Map;
import java.util.Set;
import queuewright.model.SolverSettings;
import queuewright.model.values.Span;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.StateFault;
import queuewright.network.compile.ClockedNetwork;
import queuewright.solve.measure.Measures;

/** A solution method. It has no state, so one instance serves all threads. */
public abstract class Solver {
    private final String id;
    private final String title;
    private final Result.Kind kind;
    private final Set<Feature> accepted;

    /**
     * Describes the method.
     *
     * @param id as {@code --method} takes it
     * @param title fit to start a sentence: "Mean value analysis"
     * @param accepted the features that it handles; a network with any other is refused
     */
    protected Solver(String id, String title, Result.Kind kind, Set<Feature> accepted) {
        this.id = id;
        this.title = title;
        this.kind = kind;
        this.accepted = Set.copyOf(accepted);
    }

    public final String id() {
        return id;
    }

    public final boolean isNamedIn(SolverSettings settings) {
        return settings.method().equals(id);
    }

    public final String title() {
        return title;
    }

    public final Result.Kind kind() {
        return kind;
    }

    /** What it does, told in the past tense, if its work fits no table of steps; else empty. */
    public String account() {
        return "";
    }

    /** The features that it handles, at least on their own. */
    public final Set<Feature> acceptedFeatures() {
        return accepted;
    }

    /** Why the method does not apply; empty if it does. Quick enough to ask of every method after each edit. */
    public final List<Obstacle> obstacles(Network network) {
        List<Obstacle> refused = network.uses().stream()
                .filter(use -> !accepted.contains(use.feature()))
                .map(use -> new Obstacle(use.element(), use.sentence()))
                .distinct()
                .toList();
        return refused.isEmpty() ? furtherObstacles(network) : refused;
    }

    /**
     * A quick estimate of the work for a network that has no obstacles, in steps of about a nanosecond. {@code auto}
     * goes by it, so it must not depend on the machine.
     */
    public abstract double cost(Network network);

    /** Solves the network, or throws {@link CancellationException} once the request's progress is cancelled. */
    public final Result solve(Network network, Request request) throws Refusal {
        return solve(
                        network,
                        network.model().isTimed() ? List.of(ClockedNetwork.spanOf(network.model())) : List.of(),
                        request)
                .get(0);
    }

    /** A result for each of these times, in one pass; without any, the one of the long run. */
    public final List<Result> solve(Network network, List<Span> spans, Request request) throws Refusal {
        long start = System.nanoTime();
        try {
            List<Obstacle> obstacles = obstacles(network);
            if (!obstacles.isEmpty()) {
                throw Refusal.doesNotApply(this, obstacles);
            }
            List<Result> results = Deadline.keep(
                    this,
                    request,
                    within -> spans.isEmpty() ? List.of(compute(network, within)) : compute(network, spans, within));
            double seconds = (System.nanoTime() - start) / 1e9 / results.size();
            return results.stream().map(result -> result.withSeconds(seconds)).toList();
        } catch (OutOfMemoryError full) {
            throw Refusal.tooLarge(
                    title(), "It ran out of memory.", "Give Java more with -Xmx, or choose another method.");
        } catch (StateFault fault) {
            throw Refusal.cannotRun(fault.element(), String.valueOf(fault.getMessage()));
        }
    }

    /** Conditions that features cannot express; asked only if all of the network's features are accepted. */
    protected List<Obstacle> furtherObstacles(Network network) {
        return List.of();
    }

    protected abstract Result compute(Network network, Request request) throws Refusal;

    /** For a method that accepts {@link Feature#OVER_TIME}. */
    protected List<Result> compute(Network network, List<Span> spans, Request request) throws Refusal {
        throw new UnsupportedOperationException(id + " knows only the long run");
    }

    /** A result of this method, with no warnings. See {@link Result#summary()}. */
    protected final Result result(Measures measures, String summary) {
        return new Result(
                id,
                kind,
                summary,
                measures,
                Measures.NONE,
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                Set.of(),
                List.of(),
                List.of(),
                0,
                0);
    }
}
