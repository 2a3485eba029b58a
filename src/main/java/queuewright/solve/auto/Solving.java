package queuewright.solve.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.SolverSettings;
import queuewright.model.values.Span;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.ClockedNetwork;
import queuewright.solve.Bottleneck;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.Approximations;
import queuewright.solve.approximate.fluid.Fluid;
import queuewright.solve.approximate.metamodel.Approximation;
import queuewright.solve.bounds.MultipleServer;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.DeadlockSearch;
import queuewright.solve.time.SpanMeasures;

/** Solves a network by the method that the request's settings name. */
public final class Solving {
    /** About 50 ms. Before quicker work than this, a first answer would only flicker. */
    private static final double NOTICEABLE = 5e7;

    private static final long PREVIEW_EVENTS = 400_000;

    private Solving() {}

    public static Result solve(Network network, Request request) throws Refusal {
        return solve(network, request, Budget.THOROUGH);
    }

    public static Result solve(Network network, Request request, Budget budget) throws Refusal {
        return solve(network, request, budget, means -> {});
    }

    /** {@code beforeFilling} gets a method's result if a simulation is about to add to it. */
    private static Result solve(Network network, Request request, Budget budget, Consumer<Result> beforeFilling)
            throws Refusal {
        if (network.has(Feature.OVER_TIME)) {
            return overTime(
                            network,
                            List.of(ClockedNetwork.spanOf(network.model())),
                            request,
                            budget,
                            exact -> beforeFilling.accept(exact.get(0)))
                    .get(0);
        }
        SolverSettings settings = request.settings();
        TimeLimitSplit time = new TimeLimitSplit(request);
        if (!settings.isAuto() && named(settings.method()) instanceof Approximation) {
            DeadlockSearch.check(network, request.progress());
        }
        Result result = settings.isAuto()
                ? new Auto(network, budget).solve(request)
                : named(settings.method()).solve(network, request);
        if (settings.isAuto() && result.kind() != Result.Kind.SIMULATED) {
            if (!Completion.lacking(result, network, request).isEmpty()) {
                beforeFilling.accept(finished(result, network));
            }
            result = Completion.followed(result, network, time.share());
            result = Completion.filledIn(result, network, time.rest());
        }
        return Completion.warned(Caveats.addedTo(finished(result, network), network), network, request);
    }

    /**
     * A result for each of several instants or stretches, in one pass. The network must be that of a model with a horizon, or
     * with a span that ends no earlier than they do. {@code beforeFilling} gets exact results to which a simulation is about to add.
     */
    public static List<Result> overTime(
            Network network, List<Span> spans, Request request, Budget budget, Consumer<List<Result>> beforeFilling)
            throws Refusal {
        UnaryOperator<List<Result>> finish = results -> IntStream.range(0, spans.size())
                .mapToObj(i -> {
                    Result result = Caveats.addedTo(finished(results.get(i), network), network);
                    return result.withSummary(result.summary() + " The results are those "
                            + SpanMeasures.when(spans.get(i), network.model())
                            + (network.model().repeats() ? ", after many periods." : "."));
                })
                .toList();
        return finish.apply(
                request.settings().isAuto()
                        ? AutoOverTime.solve(
                                network, spans, request, budget, exact -> beforeFilling.accept(finish.apply(exact)))
                        : named(request.settings().method()).solve(network, spans, request));
    }

    /** A quick approximation for these times, unless the method that follows is quick itself. */
    public static Optional<List<Result>> firstOverTime(
            Network network, List<Span> spans, Request request, Budget budget) {
        Solver fluid = new Fluid();
        if (!request.settings().isAuto()
                || !fluid.obstacles(network).isEmpty()
                || !Budget.QUICK.affords(fluid, network)
                || Auto.choice(network, budget)
                        .filter(solver -> solver.cost(network) > NOTICEABLE)
                        .isEmpty()) {
            return Optional.empty();
        }
        try {
            return Optional.of(fluid.solve(network, spans, request).stream()
                    .map(result -> finished(result, network))
                    .toList());
        } catch (Refusal refusal) {
            return Optional.empty();
        }
    }

    /** With what follows from the network and any method's measures. */
    public static Result finished(Result result, Network network) {
        Map<MeasureKey, Double> limits = result.hasLongRun() && !network.has(Feature.OVER_TIME)
                ? MultipleServer.utilizationLimits(network)
                : Map.of();
        return Bottleneck.addedTo(result.withMeasures(result.measures().plus(limits)), network);
    }

    /**
     * Like {@link #solve}, but if that will take a while, {@code preview} gets the quickest sound answer and then each better
     * one, on the calling thread. The final result is returned, not passed to it, and tells how far off an approximation was.
     */
    public static Result solveInStages(Network network, Request request, Consumer<Result> preview) throws Refusal {
        boolean auto = request.settings().isAuto();
        Optional<Solver> chosen = auto
                ? Auto.choice(network, Budget.THOROUGH)
                : Methods.find(request.settings().method());
        boolean simulated =
                chosen.filter(solver -> solver.kind() == Result.Kind.SIMULATED).isPresent();
        boolean slow = simulated
                || (auto
                        && chosen.filter(solver -> !Budget.QUICK.affords(solver, network))
                                .isPresent());
        double cost = chosen.map(solver -> solver.cost(network)).orElse(0.0);
        List<Solver> quick = new ArrayList<>();
        if (auto && cost > NOTICEABLE) {
            Optional.of(Approximations.best())
                    .filter(solver -> solver.obstacles(network).isEmpty()
                            && Budget.QUICK.affords(solver, network)
                            && solver.cost(network) < cost / 2)
                    .ifPresent(quick::add);
        }
        if (slow) {
            quick.add(Methods.SIMULATION);
        }
        Optional<Result> first = network.has(Feature.OVER_TIME)
                ? firstOverTime(network, List.of(ClockedNetwork.spanOf(network.model())), request, Budget.THOROUGH)
                        .map(results -> results.get(0))
                : quickAnswer(network, request, quick);
        Previews previews = new Previews(request.progress(), network, preview);
        first.ifPresent(previews::show);
        Result result = solve(network, request.with(previews), Budget.THOROUGH, previews::showLast);
        return first.map(rough -> ApproximationError.addedTo(result, rough)).orElse(result);
    }

    private static Optional<Result> quickAnswer(Network network, Request request, List<Solver> quick) {
        SolverSettings settings = request.settings();
        Request brief = request.with(settings.withMaxEvents(Math.min(PREVIEW_EVENTS, settings.maxEvents())));
        for (Solver solver : quick) {
            try {
                Result result = finished(solver.solve(network, brief), network);
                boolean cutShort = result.kind() == Result.Kind.SIMULATED
                        && !result.warnings().isEmpty();
                return Optional.of(
                        cutShort
                                ? result.withWarnings(List.of(
                                        "This is a short first run, which has not reached the precision asked."))
                                : result);
            } catch (Refusal refusal) {
                if (refusal.ground().isFinal()) {
                    // The method that follows has the last word on that.
                    break;
                }
            }
        }
        return Optional.empty();
    }

    private static Solver named(String method) throws Refusal {
        return Methods.find(method)
                .orElseThrow(() -> new Refusal(
                        Refusal.Ground.DOES_NOT_APPLY,
                        "The model cannot be solved",
                        new Obstacle(Element.MODEL, Methods.unknown(method))));
    }
}
