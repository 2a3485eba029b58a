package queuewright.solve.auto;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import queuewright.model.words.Words;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.approximate.Approximate;
import queuewright.solve.exact.markov.MarkovChain;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/** Supplies the measures that the chosen method does not give: it follows a job through a chain, simulates them, or adds a warning that names them. */
public final class Completion {
    /** The usual measures that the operational laws do not always give. */
    private static final List<Measure> NOT_BY_LAWS =
            List.of(Measure.RESPONSE_TIME, Measure.THROUGHPUT, Measure.WAITING_TIME, Measure.HOLDING_TIME);

    /** Following a job takes many times as long as solving the chain. */
    private static final double MOST_CHAIN_COST = 1e8;

    private Completion() {}

    /** The measures that are wanted, of subjects that have jobs, and that the result lacks. */
    static List<MeasureKey> lacking(Result result, Network network, Request request) {
        Stream<MeasureKey> usual = network.resources().isEmpty() && !network.has(Trait.LOSES_JOBS)
                ? Stream.empty()
                : NOT_BY_LAWS.stream().flatMap(measure -> measure.keysIn(network).stream());
        Measures measures = result.measures();
        return Stream.concat(usual, request.wanted(network).stream())
                .filter(key -> measures.get(key).isEmpty())
                .filter(key -> {
                    boolean ofResource = key.section() == MeasureKey.Section.RESOURCES;
                    return measures.get(key.with(ofResource ? Measure.HELD : Measure.THROUGHPUT))
                                    .orElse(0)
                            > 0;
                })
                .toList();
    }

    /** Adds to an exact result the percentiles and shares that it lacks, where following one job through a small chain gives them. */
    public static Result followed(Result result, Network network, Request request) {
        if (request.isUsual()
                || result.kind() != Result.Kind.EXACT
                || !result.regimes().isEmpty()) {
            return result;
        }
        List<MeasureKey> lacking = lacking(result, network, request);
        List<Solver> chains = List.of(Methods.MARKOV, Methods.GEOMETRIC, Methods.PARTS);
        if (lacking.stream().noneMatch(key -> MarkovChain.follows(network, key))
                || Methods.of(result).filter(chains::contains).isPresent()) {
            return result;
        }
        for (Solver solver : chains) {
            if (solver.obstacles(network).isEmpty() && solver.cost(network) <= MOST_CHAIN_COST) {
                try {
                    Result chain = solver.solve(network, request.only(lacking).withDistributions(false));
                    Map<MeasureKey, Double> found =
                            chain.measures().only(Set.copyOf(lacking)::contains).values();
                    return found.isEmpty() || chain.kind() != Result.Kind.EXACT
                            ? result
                            : result.withMeasures(result.measures().plus(found))
                                    .withSummary(result.summary()
                                            + (solver == Methods.PARTS ? " Part by part: " : " From a Markov chain: ")
                                            + titles(found.keySet()) + ".")
                                    .withSeconds(result.seconds() + chain.seconds());
                } catch (Refusal refusal) {
                    return result;
                }
            }
        }
        return result;
    }

    /** Every number that the result has stays as it is. */
    static Result filledIn(Result result, Network network, Request request) {
        List<MeasureKey> lacking = Stream.concat(
                        Stream.of(result), result.regimes().stream().map(Regime::result))
                .flatMap(each -> lacking(each, network, request).stream())
                .distinct()
                .toList();
        boolean lacksLengths = request.distributions()
                && network.centers().stream()
                        .anyMatch(center -> !result.distributions().containsKey(center.name()));
        // The last resort is taken only where a simulation fails.
        if ((lacking.isEmpty() && !lacksLengths)
                || Methods.of(result).filter(Approximate.class::isInstance).isPresent()
                || !Methods.SIMULATION.obstacles(network).isEmpty()) {
            return result;
        }
        Result run;
        try {
            run = Methods.SIMULATION.solve(network, request.withDistributions(lacksLengths));
        } catch (Refusal refusal) {
            return result.warn(refusal.getMessage());
        }
        return withRun(result, run, lacking);
    }

    /** Adds what a simulation has found of the lacking measures, and its distributions. */
    static Result withRun(Result result, Result run, List<MeasureKey> lacking) {
        boolean lacksLengths = !run.distributions().isEmpty()
                || run.regimes().stream()
                        .anyMatch(regime -> !regime.result().distributions().isEmpty());
        Result filled = result.regimes().isEmpty() && run.regimes().isEmpty()
                ? merged(result, run, lacking)
                : byRegime(result, run, lacking);
        List<MeasureKey> added = Stream.concat(
                        Stream.of(filled), filled.regimes().stream().map(Regime::result))
                .flatMap(each -> each.filledIn().stream())
                .toList();
        if (added.isEmpty() && !lacksLengths) {
            return result;
        }
        return filled.withSummary(result.summary() + " Simulated, with " + Words.counted((double) run.events(), "event")
                        + ": " + titles(added)
                        + (!lacksLengths ? "" : (added.isEmpty() ? "" : "; ") + "queue-length distributions") + ".")
                .withEvents(run.events())
                .withSeconds(result.seconds() + run.seconds())
                .withWarnings(Stream.concat(result.warnings().stream(), run.warnings().stream())
                        .distinct()
                        .toList());
    }

    /** A run that stays in one regime says nothing of the long run, so it serves only the regime that it was in. */
    private static Result byRegime(Result result, Result run, List<MeasureKey> lacking) {
        return result.withRegimes(result.regimes().stream()
                .map(regime -> run.regimes().stream()
                        .filter(simulated -> simulated.name().equals(regime.name()))
                        .findFirst()
                        .map(simulated -> regime.withResult(merged(regime.result(), simulated.result(), lacking)))
                        .orElse(regime))
                .toList());
    }

    private static Result merged(Result result, Result run, List<MeasureKey> lacking) {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        for (MeasureKey key : lacking) {
            if (result.measures().get(key).isEmpty()) {
                run.measures().get(key).ifPresent(value -> values.put(key, value));
            }
        }
        Map<String, double[]> lengths = new LinkedHashMap<>(run.distributions());
        lengths.putAll(result.distributions());
        Map<String, double[]> widths = new LinkedHashMap<>(run.distributionHalfWidths());
        widths.keySet().removeAll(result.distributions().keySet());
        return result.withMeasures(result.measures().plus(values))
                .withDistributions(lengths)
                .withDistributionHalfWidths(widths)
                .withHalfWidths(run.halfWidths().only(values::containsKey))
                .withFilledIn(values.keySet());
    }

    /** With a warning of what was asked for and is still missing. */
    static Result warned(Result result, Network network, Request request) {
        return warning(result, network, request).map(result::warn).orElse(result);
    }

    public static Optional<String> warning(Result result, Network network, Request request) {
        Set<MeasureKey> lacking = new LinkedHashSet<>(lacking(result, network, request));
        // The waits come along with a percentile, and are missed only if they were named.
        lacking.removeIf(key -> key.section() != MeasureKey.Section.SYSTEM
                && key.measure() != Measure.SERVICE_LEVEL
                && request.targets().stream().noneMatch(target -> target.key().covers(key)));
        if (lacking.isEmpty()) {
            return Optional.empty();
        }
        boolean simulated = result.kind() == Result.Kind.SIMULATED || result.events() > 0;
        String why = !result.regimes().isEmpty()
                ? " over both regimes together."
                : simulated
                        ? ": the run was too short, or the reference is visited more than once in a cycle."
                        : request.settings().isAuto() ? "." : " by this method; the automatic choice simulates it.";
        List<String> names = lacking.stream()
                .map(MeasureKey::name)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        return Optional.of("No " + titles(lacking) + (names.isEmpty() ? "" : " for " + Words.list(names)) + why);
    }

    private static String titles(Collection<MeasureKey> keys) {
        return Words.list(keys.stream()
                .map(MeasureKey::measure)
                .distinct()
                .sorted()
                .map(measure -> switch (measure) {
                    case WITHIN -> "share within a time";
                    case SERVICE_LEVEL -> "service level";
                    default -> measure.title().replace(",", "").toLowerCase(Locale.ROOT);
                })
                .toList());
    }
}
