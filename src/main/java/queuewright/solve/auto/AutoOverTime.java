package queuewright.solve.auto;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.values.Span;
import queuewright.network.Network;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.exact.markov.ChainOverTime;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.time.SpanMeasures;

/** The {@code auto} method for instants and stretches: the Markov chain where it is affordable, and else simulation. */
final class AutoOverTime {
    /** Of a budget. The chain finds out only on its way that it is too large, and that time is lost. */
    private static final double EXACT_SHARE = 0.4;

    /** A curve is one pass, so it may take the work of several points. */
    private static final double LEAST_STEPS = 1.5e9;

    private AutoOverTime() {}

    static Optional<Solver> choice(Network network, Budget budget) {
        return Stream.of(Methods.MARKOV, Methods.SIMULATION)
                .filter(solver -> solver.obstacles(network).isEmpty()
                        && (solver.kind() != Result.Kind.EXACT || solver.cost(network) <= steps(budget)))
                .findFirst();
    }

    /** {@code beforeFilling} gets the exact results if a simulation is about to add to them. */
    static List<Result> solve(
            Network network, List<Span> spans, Request request, Budget budget, Consumer<List<Result>> beforeFilling)
            throws Refusal {
        TimeLimitSplit time = new TimeLimitSplit(request);
        String why = Methods.MARKOV.obstacles(network).stream()
                .findFirst()
                .map(obstacle -> " does not apply: " + obstacle.reason())
                .orElse(" would take too long.");
        if (choice(network, budget).filter(Methods.MARKOV::equals).isPresent()) {
            try {
                List<Result> exact =
                        new MarkovChain(Math.min(steps(budget), time.steps())).solve(network, spans, time.share());
                return filledIn(exact, network, spans, time.rest(), beforeFilling);
            } catch (Refusal refusal) {
                if (refusal.ground().isFinal()) {
                    throw refusal;
                }
            }
        }
        return Methods.SIMULATION.solve(network, spans, time.rest()).stream()
                .map(run -> run.withSummary(run.summary() + " " + Methods.MARKOV.title() + why))
                .toList();
    }

    private static double steps(Budget budget) {
        return Math.max(LEAST_STEPS, EXACT_SHARE * budget.steps());
    }

    private static List<Result> filledIn(
            List<Result> exact,
            Network network,
            List<Span> spans,
            Request request,
            Consumer<List<Result>> beforeFilling) {
        Set<MeasureKey> wanted = request.wanted(network);
        boolean followed = !exact.get(0).warnings().contains(ChainOverTime.NOT_FOLLOWED);
        // Where no job arrives, there is nothing to simulate either.
        if (followed
                && exact.stream()
                        .allMatch(result -> wanted.stream()
                                .noneMatch(key -> result.measures().get(key).isEmpty()
                                        && result.measures()
                                                .get(key.with(Measure.RESPONSE_TIME))
                                                .isPresent()))) {
            return exact;
        }
        List<Result> known = exact.stream()
                .map(result -> result.withWarnings(result.warnings().stream()
                        .filter(warning -> !warning.equals(ChainOverTime.NOT_FOLLOWED))
                        .toList()))
                .toList();
        beforeFilling.accept(known);
        try {
            List<Result> runs = Methods.SIMULATION.solve(network, spans, request.withDistributions(false));
            return IntStream.range(0, spans.size())
                    .mapToObj(i -> Completion.withRun(
                            known.get(i),
                            runs.get(i),
                            runs.get(i).measures().values().keySet().stream()
                                    .filter(key -> followed ? wanted.contains(key) : SpanMeasures.isOfArrivals(key))
                                    .toList()))
                    .toList();
        } catch (Refusal refusal) {
            return known.stream()
                    .map(result -> result.warn(refusal.getMessage()))
                    .toList();
        }
    }
}
