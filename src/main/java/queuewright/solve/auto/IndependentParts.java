package queuewright.solve.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/**
 * The parts of a network that nothing outside them affects, and that an exact method solves by themselves. Their numbers replace
 * those of a simulation of the whole, with half-widths of 0.
 */
public final class IndependentParts {
    /** So many parts are tried, of so many nodes each at most. */
    private static final int MOST_TRIED = 24;

    private static final int MOST_NODES = 200;

    /** Each part that is tried compiles a model, and together they may have so many nodes. */
    private static final int MOST_COMPILED = 2000;
    /** In seconds, and never reached. With any limit, a chain does not spend long on the times of the jobs that finish. */
    private static final double TIME_LIMIT = 3600;

    /** These are by the jobs that the whole network admits, which are the part's only if the rest loses none. */
    static final Set<Measure> PER_JOB = EnumSet.of(Measure.VISITS, Measure.DEMAND, Measure.RESIDENCE_TIME);

    private static final Set<Measure> FLOWS =
            EnumSet.of(Measure.THROUGHPUT, Measure.DROP_RATE, Measure.PROBABILITY_OF_LOSS);

    /**
     * One part.
     *
     * @param network its nodes keep their indexes, and all others are sinks
     * @param request what was asked of it
     * @param values those of its result that hold in the whole network
     */
    public record Part(Network network, Request request, Result result, Map<MeasureKey, Double> values) {
        /** Tells what was solved, in a sentence. */
        public String sentence() {
            boolean one = network.centers().size() == 1;
            return "Nothing later affects " + Named.list(network.centers()) + ", so " + (one ? "its" : "their")
                    + " numbers are exact.";
        }
    }

    private IndependentParts() {}

    /** The largest that there are. A part that cannot be solved is left to the simulation, which also tells of its faults. */
    public static List<Part> of(Network network, Request request) {
        if (network.model().isDemandForm() || network.centers().size() < 2 || network.has(Feature.OVER_TIME)) {
            return List.of();
        }
        Influences influences = new Influences(network);
        List<BitSet> candidates = network.centers().stream()
                .map(center -> influences.on(center.index(), MOST_NODES))
                .filter(nodes ->
                        !nodes.isEmpty() && network.centers().stream().anyMatch(center -> !nodes.get(center.index())))
                .distinct()
                .sorted(Comparator.comparingInt(BitSet::cardinality))
                .toList();
        Map<BitSet, Network> solvable = new LinkedHashMap<>();
        List<BitSet> failed = new ArrayList<>();
        int trials = Math.min(MOST_TRIED, 1 + MOST_COMPILED / network.nodes().size());
        for (BitSet nodes : candidates) {
            if (failed.stream().noneMatch(other -> contains(nodes, other)) && trials-- > 0) {
                if (!add(network, nodes, solvable)) {
                    failed.add(nodes);
                }
            }
        }
        if (solvable.size() > 1) {
            // Together they may give the losses of the whole.
            BitSet union = new BitSet();
            solvable.keySet().forEach(union::or);
            if (network.centers().stream().anyMatch(center -> !union.get(center.index()))) {
                add(network, union, solvable);
            }
        }
        List<MeasureKey> wanted = request.wanted(network).stream()
                .filter(key -> key.section() != MeasureKey.Section.SYSTEM)
                .toList();
        Request own = request.only(wanted)
                .with(request.progress().silent())
                .withTimeLimit(Math.min(TIME_LIMIT, request.settings().timeLimit()));
        List<Part> parts = new ArrayList<>();
        double left = Budget.QUICK.steps();
        for (Map.Entry<BitSet, Network> each : solvable.entrySet()) {
            Network part = each.getValue();
            Auto auto = new Auto(part, Budget.QUICK);
            left -= auto.exactCost();
            try {
                Optional<Result> result = left < 0 ? Optional.empty() : auto.exactly(new TimeLimitSplit(own));
                result.filter(found ->
                                found.regimes().isEmpty() && found.warnings().isEmpty())
                        .ifPresent(found ->
                                parts.add(new Part(part, own, found, holding(found, network, each.getKey(), part))));
            } catch (Refusal fault) {
                return List.of();
            }
        }
        return parts;
    }

    /** Puts a part in the place of those within it, if an exact method is quick. */
    private static boolean add(Network network, BitSet nodes, Map<BitSet, Network> solvable) {
        Network part = Compilation.of(alone(network, nodes)).network();
        if (part == null || new Auto(part, Budget.QUICK).exactCost() > Budget.QUICK.steps()) {
            return false;
        }
        solvable.keySet().removeIf(other -> contains(nodes, other));
        solvable.put(nodes, part);
        return true;
    }

    /** Without the targets that the parts have answered, for which a simulation need not run on. */
    static Request rest(Request request, List<Part> parts) {
        return request.withTargets(request.targets().stream()
                .filter(target -> parts.stream().noneMatch(part -> part.values.containsKey(target.key())))
                .toList());
    }

    static Result addedTo(Result run, List<Part> parts) {
        if (!run.regimes().isEmpty()) {
            return run;
        }
        Result result = run;
        for (Part part : parts) {
            Map<MeasureKey, Double> none = new LinkedHashMap<>(part.values);
            none.replaceAll((key, value) -> 0.0);
            Map<String, double[]> lengths = new LinkedHashMap<>(result.distributions());
            Map<String, double[]> widths = new LinkedHashMap<>(result.distributionHalfWidths());
            part.result.distributions().forEach((center, chances) -> {
                if (lengths.replace(center, chances) != null) {
                    widths.put(center, new double[chances.length]);
                }
            });
            result = result.withMeasures(result.measures().plus(part.values))
                    .withHalfWidths(result.halfWidths().plus(run.lacksIntervals() ? Map.of() : none))
                    .withDistributions(lengths)
                    .withDistributionHalfWidths(widths)
                    .withSummary(result.summary() + " " + part.sentence());
        }
        return result;
    }

    private static boolean contains(BitSet nodes, BitSet others) {
        return others.stream().allMatch(nodes::get);
    }

    /** The model in which jobs leave as they come to any other node. A class that never comes to the part's centers has no jobs. */
    static Model alone(Network network, BitSet nodes) {
        Model model = network.model();
        Set<String> names = nodes.stream()
                .filter(k -> k < model.nodes().size())
                .mapToObj(k -> model.nodes().get(k).name())
                .collect(Collectors.toSet());
        Predicate<CompiledClass> comes = each -> each.chain() >= 0
                && network.centers().stream()
                        .anyMatch(center -> nodes.get(center.index())
                                && network.classesAt(center.index()).stream()
                                        .anyMatch(other -> other.chain() == each.chain()))
                && (each.start() < 0 || nodes.get(each.start()));
        return Model.EMPTY
                .withTimeUnit(model.timeUnit())
                .withParameters(model.parameters())
                .withClasses(network.classes().stream()
                        .map(each -> comes.test(each)
                                ? model.classes().get(each.index())
                                : JobClass.of(each.name())
                                        .withPriority(model.classes()
                                                .get(each.index())
                                                .priority()))
                        .toList())
                .withNodes(model.nodes().stream()
                        .map(node -> names.contains(node.name()) ? node : Node.of(node.name(), NodeType.SINK))
                        .toList())
                .withArcs(model.arcs().stream()
                        .filter(arc -> names.contains(arc.from())
                                || model.timeouts().stream()
                                        .anyMatch(each ->
                                                each.name().equals(arc.from()) && names.containsAll(each.covers())))
                        .toList())
                .withResources(model.resources().stream()
                        .filter(each -> names.containsAll(each.covers()))
                        .toList())
                .withTimeouts(model.timeouts().stream()
                        .filter(each -> names.containsAll(each.covers()))
                        .toList());
    }

    /** The losses of the whole are the part's if all jobs come from it, and the rest loses none. */
    private static Map<MeasureKey, Double> holding(Result result, Network network, BitSet nodes, Network part) {
        // A loss arc that ends at one of the part's sinks would count as a loss.
        boolean losesAll = !network.has(Feature.FORK_JOIN)
                && !network.has(Feature.LOSS_ARC)
                && network.centers().stream()
                        .allMatch(center -> nodes.get(center.index())
                                || (!network.givesUp(center)
                                        && center.balking() == null
                                        && !center.balancing().limitsEach()
                                        && network.timeoutsAt(center.index()).isEmpty()
                                        && network.resources().stream()
                                                .noneMatch(resource ->
                                                        resource.covers(center.index()) && !keepsAll(resource))));
        Predicate<Chain> same = chain -> part.chains().stream()
                .anyMatch(own -> Arrays.equals(own.classes(), chain.classes())
                        && own.isOpen() == chain.isOpen()
                        && own.arrivalRate() == chain.arrivalRate());
        Map<MeasureKey, Double> values = new LinkedHashMap<>(result.measures().values());
        values.keySet()
                .removeIf(key -> !switch (key.section()) {
                    case SYSTEM ->
                        losesAll
                                && FLOWS.contains(key.measure())
                                && network.chains().stream()
                                        .anyMatch(chain -> chain.name().equals(key.name()) && same.test(chain));
                    case TOTAL ->
                        losesAll
                                && FLOWS.contains(key.measure())
                                && network.chains().stream().allMatch(same);
                    default ->
                        !PER_JOB.contains(key.measure())
                                || (losesAll
                                        && network.chains().stream()
                                                .anyMatch(chain -> same.test(chain)
                                                        && Arrays.stream(chain.classes())
                                                                .anyMatch(r -> network.classes()
                                                                        .get(r)
                                                                        .name()
                                                                        .equals(key.jobClass()))));
                });
        return values;
    }

    private static boolean keepsAll(CompiledResource resource) {
        return Arrays.stream(resource.whenFull()).noneMatch(rule -> rule == WhenFull.DROP || rule == WhenFull.REPEAT);
    }
}
