package queuewright.solve.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.Trait;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;
import queuewright.solve.Notation;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.auto.IndependentParts.Part;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.stability.Saturation;

/**
 * Solves the pieces of an open network's {@link Partition} one by one, each by an exact method. Their jobs and losses add up, and the
 * delays behind them follow from the flows by Little's law.
 */
public final class PartByPart extends Solver {
    PartByPart() {
        super(
                "parts",
                "Solving part by part",
                Result.Kind.EXACT,
                Feature.minus(
                        Feature.plus(
                                Methods.GEOMETRIC.acceptedFeatures(),
                                Feature.TIME_WITHOUT_PHASES,
                                Feature.SIZE_BASED_DISCIPLINE,
                                Feature.POLLING,
                                Feature.GENERAL_REPLICAS,
                                Feature.CLASS_CAPACITY),
                        Feature.CLOSED_CLASS,
                        Feature.LOSS_ARC,
                        Feature.REPEATED_SERVICE,
                        Feature.SKIPPING));
    }

    @Override
    public String account() {
        return "It solved each part by itself. Jobs leave a separable part in Poisson streams, so the parts after it need only their"
                + " rates. A delay that affects nothing holds its throughput times its mean time.";
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        Partition partition = Partition.of(network).orElse(null);
        // Whether a lost job has spent time in the network must not depend on its way.
        if (partition == null
                || (network.has(Trait.LOSES_JOBS)
                        && network.chains().stream()
                                .anyMatch(chain -> visited(network, chain).anyMatch(partition::inFront)
                                        && visited(network, chain)
                                                .noneMatch(center -> partition.inFront(center)
                                                        && passesOnce(network, chain, center))))) {
            return List.of(
                    new Obstacle(Element.MODEL, "The model does not fall into parts that can be solved one by one."));
        }
        return partition.pieces().stream()
                .filter(piece -> !Double.isFinite(exactCost(piece)))
                .map(piece ->
                        new Obstacle(Element.MODEL, "No exact method solves " + Named.list(piece.centers()) + "."))
                .toList();
    }

    @Override
    public double cost(Network network) {
        return Vectors.sum(Partition.of(network).orElseThrow().pieces(), PartByPart::exactCost);
    }

    private static double exactCost(Network piece) {
        return new Auto(piece, Budget.THOROUGH).exactCost();
    }

    /** The front and the cores, each with the numbers that it has in the whole network. */
    public List<Part> parts(Network network, Request request) throws Refusal {
        Partition partition = Partition.of(network).orElseThrow();
        List<Part> parts = new ArrayList<>();
        for (Network piece : partition.pieces()) {
            // By the whole network's key, the piece's.
            Map<MeasureKey, MeasureKey> asked = new LinkedHashMap<>();
            Map<MeasureKey, Double> values = new LinkedHashMap<>();
            for (MeasureKey key : request.wanted(network)) {
                double latency = latency(network, partition, piece, key);
                if (key.section() != MeasureKey.Section.SYSTEM || latency >= 0) {
                    if (key.level() instanceof Level.Within within && within.time() < latency) {
                        values.put(key, 0.0);
                    } else {
                        asked.put(
                                key,
                                key.level() instanceof Level.Within within && latency > 0
                                        ? key.at(within.time() - latency)
                                        : key);
                    }
                }
            }
            Request own = request.only(asked.values()).with(request.progress().silent());
            Result result = new Auto(piece, Budget.THOROUGH)
                    .exactly(new TimeLimitSplit(own))
                    .filter(found -> found.regimes().isEmpty())
                    .map(found -> Completion.followed(found, piece, own))
                    .orElseThrow(() -> Refusal.doesNotApply(
                            this,
                            new Obstacle(Element.MODEL, Named.list(piece.centers()) + " cannot be solved alone.")));
            values.putAll(result.measures().only(key -> !isOfAll(key)).values());
            asked.forEach((key, there) -> result.measures()
                    .get(there)
                    .ifPresent(value -> values.put(
                            key,
                            key.measure() == Measure.PERCENTILE
                                    ? value + latency(network, partition, piece, key)
                                    : value)));
            parts.add(new Part(piece, own, result, values));
        }
        return parts;
    }

    /** Whether a measure depends on the way through all parts. */
    private static boolean isOfAll(MeasureKey key) {
        return key.section() == MeasureKey.Section.SYSTEM
                || key.section() == MeasureKey.Section.TOTAL
                || IndependentParts.PER_JOB.contains(key.measure());
    }

    /** For a measure of a chain that spends the same time outside this piece with every job, that time. Otherwise NaN. */
    private static double latency(Network network, Partition partition, Network piece, MeasureKey key) {
        Chain chain = network.chains().stream()
                .filter(each -> key.section() == MeasureKey.Section.SYSTEM
                        && each.name().equals(key.name()))
                .findFirst()
                .orElse(null);
        if (chain == null
                || piece.chains().stream()
                        .noneMatch(
                                own -> own.name().equals(chain.name()) && own.arrivalRate() == chain.arrivalRate())) {
            return Double.NaN;
        }
        return visited(network, chain)
                .filter(center -> !piece.node(center.index()).isCenter())
                .mapToDouble(center -> center.isDelay()
                                && center.hasFixedSpeed()
                                && !partition.inCore(center)
                                && passesOnce(network, chain, center)
                                && time(network, chain, center) instanceof Time.Constant constant
                        ? constant.mean() / Notation.fixedSpeed(center)
                        : Double.NaN)
                .sum();
    }

    private static Stream<CompiledNode> visited(Network network, Chain chain) {
        return network.centers(center -> network.visits(center.index(), chain) > 0).stream();
    }

    private static Time time(Network network, Chain chain, CompiledNode center) {
        return center.time(Arrays.stream(chain.classes())
                .filter(r -> network.visits(center.index(), r) > 0)
                .findFirst()
                .orElseThrow());
    }

    /** Whether every job of the chain that is not lost comes here once, and all in one class. */
    private static boolean passesOnce(Network network, Chain chain, CompiledNode center) {
        int k = center.index();
        List<ClassAtNode> stops = ClassAtNode.visited(network, List.of(center))
                .filter(stop -> network.chainOf(stop.jobClass()) == chain.index())
                .toList();
        Function<ClassAtNode, Stream<ClassAtNode>> next = stop -> stop.next(network).keySet().stream();
        return stops.size() == 1
                && Math.abs(network.visits(k, chain) - 1) < 1e-13
                && !Walk.reach(next.apply(stops.get(0)), next).contains(stops.get(0));
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        Saturation.check(network);
        Partition partition = Partition.of(network).orElseThrow();
        List<Part> parts = parts(network, request);
        Means means = new Means(network);
        Arrays.fill(means.chainFinishing, 0);
        Map<MeasureKey, Double> found = new LinkedHashMap<>();
        Map<String, double[]> distributions = new LinkedHashMap<>();
        for (Part part : parts) {
            found.putAll(part.values());
            distributions.putAll(part.result().distributions());
            add(part, network, means);
        }
        Predicate<CompiledNode> behind = center -> !partition.inFront(center) && !partition.inCore(center);
        addFlows(network, behind, means);
        for (Chain chain : network.chains()) {
            correctForFront(network, partition, chain, means);
        }
        Set<String> delays =
                network.centers(behind).stream().map(CompiledNode::name).collect(Collectors.toSet());
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        means.forEachMeasure((key, value) -> values.put(
                key,
                isOfAll(key) || (key.section() == MeasureKey.Section.CENTERS && delays.contains(key.name()))
                        ? value
                        : Double.NaN));
        values.putAll(found);
        String summary = parts.stream()
                .map(part -> Named.list(part.network().centers()) + ": "
                        + part.result().summary())
                .collect(Collectors.joining(" ", "Solved part by part. ", ""));
        return result(new Measures(values), summary)
                .withDistributions(distributions)
                .withWarnings(parts.stream()
                        .flatMap(part -> part.result().warnings().stream())
                        .toList());
    }

    /** What the measures of all parts together need of one. */
    private static void add(Part part, Network network, Means means) {
        Measures own = part.result().measures();
        for (CompiledNode center : part.network().centers()) {
            for (CompiledClass each : part.network().classesAt(center.index())) {
                MeasureKey key = MeasureKey.center(center.name(), each.name(), Measure.JOBS);
                means.jobs[center.index()][each.index()] = own.get(key).orElse(0);
                means.throughput[center.index()][each.index()] =
                        own.get(key.with(Measure.THROUGHPUT)).orElse(0);
            }
        }
        for (Chain chain : part.network().chains()) {
            int c = network.chainOf(chain.classes()[0]);
            ToDoubleFunction<Measure> value = measure -> part.result().value(MeasureKey.system(chain.name(), measure));
            double jobs = value.applyAsDouble(Measure.JOBS);
            double throughput = value.applyAsDouble(Measure.THROUGHPUT);
            means.chainJobs[c] += jobs;
            means.chainDrops[c] += value.applyAsDouble(Measure.DROP_RATE);
            if (jobs > 0) {
                // A part gives no rate of the jobs that it admits, but their mean time.
                double late = jobs / value.applyAsDouble(Measure.TIME_IN_SYSTEM) - throughput;
                means.chainLateDrops[c] += Math.max(0, Math.min(late, value.applyAsDouble(Measure.DROP_RATE)));
                means.chainFinishing[c] += throughput > 0 ? throughput * value.applyAsDouble(Measure.RESPONSE_TIME) : 0;
            }
        }
    }

    /** Follows the jobs that leave the sources and the parts through the delays behind them, to the sinks. */
    private static void addFlows(Network network, Predicate<CompiledNode> behind, Means means) {
        Map<ClassAtNode, Double> starts = new LinkedHashMap<>();
        network.inflows()
                .forEach(inflow -> starts.merge(
                        new ClassAtNode(inflow.source(), inflow.jobClass()),
                        inflow.arrivals().jobRate(0),
                        Double::sum));
        ClassAtNode.visited(network, network.centers(behind.negate()))
                .forEach(stop -> stop.spread(network, means.throughput[stop.node()][stop.jobClass()], starts));
        Predicate<ClassAtNode> goesOn =
                stop -> !network.node(stop.node()).isCenter() || behind.test(network.node(stop.node()));
        new Walk<>(starts, stop -> goesOn.test(stop) ? stop.spread(network, 1, new LinkedHashMap<>()) : Map.of())
                .visits()
                .forEach((stop, flow) -> {
                    CompiledNode node = network.node(stop.node());
                    int r = stop.jobClass();
                    if (node.type() == NodeType.SINK) {
                        means.chainThroughput[network.chainOf(r)] += flow;
                    } else if (node.isCenter() && behind.test(node)) {
                        double jobs = flow * node.time(r).mean() / Notation.fixedSpeed(node);
                        means.throughput[node.index()][r] = flow;
                        means.jobs[node.index()][r] = jobs;
                        means.chainJobs[network.chainOf(r)] += jobs;
                        means.chainFinishing[network.chainOf(r)] += jobs;
                    }
                });
    }

    /** Jobs that a core loses have been in the front. Only at a delay that all pass does their time say nothing of their fate. */
    private static void correctForFront(Network network, Partition partition, Chain chain, Means means) {
        int c = chain.index();
        if (means.chainDrops[c] > 0) {
            visited(network, chain).filter(partition::inFront).forEach(center -> {
                means.chainLateDrops[c] = means.chainDrops[c];
                means.chainFinishing[c] -= center.isDelay()
                                && center.hasFixedSpeed()
                                && passesOnce(network, chain, center)
                        ? means.chainDrops[c] * time(network, chain, center).mean() / Notation.fixedSpeed(center)
                        : Double.NaN;
            });
        }
    }
}
