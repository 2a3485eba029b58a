package queuewright.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.model.SolverSettings;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.Auto;
import queuewright.solve.auto.Budget;
import queuewright.solve.auto.Completion;
import queuewright.solve.auto.Methods;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/**
 * A model's queue lengths and response times as whole distributions, each exact where that is known, else simulated.
 *
 * @param notes what lacks, and why; and the methods' warnings
 */
public record Distributions(List<QueueLength> queues, List<ResponseTime> responses, List<String> notes) {

    /** The percentiles that stand for a response time's distribution. */
    private static final List<Double> LEVELS = DoubleStream.concat(
                    DoubleStream.of(1, 2, 97, 98, 99, 99.5),
                    IntStream.rangeClosed(1, 19).mapToDouble(i -> 5 * i))
            .boxed()
            .toList();

    /**
     * The probabilities of 0, 1, 2, … jobs at a center.
     *
     * @param halfWidths empty unless simulated
     * @param method the title of the method that found them
     */
    public record QueueLength(
            String center, double[] probabilities, double[] halfWidths, Result.Kind kind, String method) {}

    /** For ascending {@code levels}, in percent, the time within which so many of a chain's jobs are done; and the {@code shares} at the times that were asked for. */
    public record ResponseTime(
            String chain,
            double[] levels,
            double[] times,
            double[] halfWidths,
            List<Share> shares,
            Result.Kind kind,
            String method) {}

    /** The share of the jobs that finish which is {@code done} within a time. */
    public record Share(double time, double done, double halfWidth) {}

    /**
     * Within the regime of this name, or with none over the long run. The settings' percentiles are among the levels. If they name
     * simulation, all is simulated.
     */
    public static Distributions of(Model model, String regime, Request request, Budget budget) {
        return of(model, regime, List.of(), request, budget);
    }

    /** With the share of the jobs that are done within each of these times. */
    public static Distributions of(Model model, String regime, List<Double> times, Request request, Budget budget) {
        Network network = Compilation.of(model).network();
        if (network == null) {
            return new Distributions(
                    List.of(),
                    List.of(),
                    List.of(Outcome.of(model, request, budget).failure()));
        }
        List<Double> levels = Stream.concat(LEVELS.stream(), request.settings().percentiles().stream())
                .distinct()
                .sorted()
                .toList();
        Stream<Solver> exact = Auto.choice(network, budget).stream()
                .filter(solver ->
                        solver.kind() == Result.Kind.EXACT && !Methods.SIMULATION.isNamedIn(request.settings()));
        Map<String, QueueLength> queues = new HashMap<>();
        Map<String, ResponseTime> responses = new HashMap<>();
        List<String> centers =
                network.centers().stream().map(CompiledNode::name).toList();
        List<String> chains = network.chains().stream()
                .filter(chain -> chain.isOpen() || chain.population() > 0)
                .map(Chain::name)
                .toList();
        List<String> notes = new ArrayList<>();
        boolean split = false;
        for (Solver method : Stream.concat(exact, Stream.of(Methods.SIMULATION)).toList()) {
            boolean simulated = method.kind() == Result.Kind.SIMULATED;
            SolverSettings settings = request.settings().withMethod(method.id()).withPercentiles(levels);
            Request asked = new Request(settings, request.threads(), request.progress(), true, List.of())
                    .asking(times.stream()
                            .map(time -> MeasureKey.system(MeasureKey.ANY, Measure.WITHIN)
                                    .at(time))
                            .toList());
            Outcome outcome = OutcomeCache.SHARED.of(model, asked, budget);
            if (outcome instanceof Outcome.Solved solved) {
                List<MeasureKey> percentiles = asked.wanted(network).stream()
                        .filter(key -> key.measure() == Measure.PERCENTILE)
                        .toList();
                Result whole = Completion.followed(solved.result(), network, asked.only(percentiles));
                // A run that saw one regime of two says nothing of the long run.
                boolean weighs =
                        whole.hasLongRun() && !(split && whole.regimes().isEmpty());
                split |= !whole.regimes().isEmpty();
                Result result = regime.isEmpty() && weighs
                        ? whole
                        : whole.regime(regime).map(Regime::result).orElse(null);
                if (result == null) {
                    if (simulated) {
                        notes.add(
                                regime.isEmpty()
                                        ? "The rest is known only within a regime; pick one on the card."
                                        : "The simulation did not stay in this regime.");
                    }
                    continue;
                }
                result.distributions()
                        .forEach((center, chances) -> queues.putIfAbsent(
                                center,
                                new QueueLength(
                                        center,
                                        chances,
                                        result.distributionHalfWidths().getOrDefault(center, new double[0]),
                                        result.kind(),
                                        Outcome.methodOf(result))));
                chains.forEach(chain ->
                        response(chain, levels, times, result).ifPresent(found -> responses.putIfAbsent(chain, found)));
                // What an exact method lacks is simulated next.
                Optional<String> lacks =
                        Completion.warning(solved.result(), network, asked).filter(text -> !simulated);
                whole.warnings().stream()
                        .filter(warning -> !Optional.of(warning).equals(lacks))
                        .forEach(notes::add);
            } else if (simulated
                    || (outcome instanceof Outcome.Refused refused
                            && refused.refusal().ground().isFinal())) {
                notes.add(outcome.failure());
                break;
            }
            if (queues.keySet().containsAll(centers) && responses.keySet().containsAll(chains)) {
                break;
            }
        }
        return new Distributions(
                inOrder(centers, queues),
                inOrder(chains, responses),
                notes.stream().distinct().toList());
    }

    private static Optional<ResponseTime> response(
            String chain, List<Double> wanted, List<Double> times, Result result) {
        MeasureKey key = MeasureKey.system(chain, Measure.PERCENTILE);
        double[] levels = wanted.stream()
                .mapToDouble(level -> level)
                .filter(level -> result.measures().get(key.at(level)).isPresent())
                .toArray();
        Function<Measures, double[]> values = measures -> Arrays.stream(levels)
                .map(level -> measures.get(key.at(level)).orElse(0))
                .toArray();
        double[] halfWidths =
                result.kind() == Result.Kind.SIMULATED ? values.apply(result.halfWidths()) : new double[0];
        // A lost job counts as late, but has no response time.
        double finishing = 1
                - result.measures()
                        .get(MeasureKey.system(chain, Measure.PROBABILITY_OF_LOSS))
                        .orElse(0);
        List<Share> shares = new ArrayList<>();
        for (double time : times) {
            MeasureKey within = MeasureKey.system(chain, Measure.WITHIN).at(time);
            result.measures()
                    .get(within)
                    .ifPresent(share -> shares.add(new Share(
                            time,
                            share / finishing,
                            result.halfWidths().get(within).orElse(0) / finishing)));
        }
        return levels.length == 0
                ? Optional.empty()
                : Optional.of(new ResponseTime(
                        chain,
                        levels,
                        values.apply(result.measures()),
                        halfWidths,
                        shares,
                        result.kind(),
                        Outcome.methodOf(result)));
    }

    private static <T> List<T> inOrder(List<String> names, Map<String, T> found) {
        return names.stream().map(found::get).filter(Objects::nonNull).toList();
    }
}
