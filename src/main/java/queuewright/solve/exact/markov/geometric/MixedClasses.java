package queuewright.solve.exact.markov.geometric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import queuewright.model.Arc;
import queuewright.model.Discipline;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Phases;
import queuewright.network.Time;
import queuewright.network.compile.Compilation;
import queuewright.numerics.Vectors;
import queuewright.solve.Notation;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;

/**
 * Poisson classes at one first-come queue. A job's class can as well be drawn when its service begins, so all wait like the one class of a
 * {@code network} whose service time is the mixture of theirs.
 */
public record MixedClasses(Network whole, Network network) {
    private static final int MOST_PHASES = 64;
    private static final Set<Feature> ALLOWED = Set.of(
            Feature.OPEN_CLASS,
            Feature.SEVERAL_CHAINS,
            Feature.MULTI_SERVER,
            Feature.GENERAL_SERVICE,
            Feature.UNEQUAL_CLASS_TIMES);
    private static final Set<Measure> OF_THE_WAIT =
            Set.of(Measure.PROBABILITY_OF_WAITING, Measure.WAITING_PERCENTILE, Measure.SERVICE_LEVEL);

    public static Optional<MixedClasses> of(Network whole) {
        if (whole.chains().size() < 2
                || !whole.uses().stream().allMatch(use -> ALLOWED.contains(use.feature()))
                || !UnlimitedLine.isOneVisit(whole)
                || !whole.resources().isEmpty()) {
            return Optional.empty();
        }
        CompiledNode queue = whole.centers().get(0);
        Map<Time, Double> rates = new LinkedHashMap<>();
        whole.classesAt(queue.index())
                .forEach(each -> rates.merge(queue.time(each.index()), rate(whole, each), Double::sum));
        rates.values().removeIf(rate -> rate == 0);
        int phases = rates.keySet().stream()
                .mapToInt(time -> time.phases().orElseThrow().count())
                .sum();
        if (queue.isDelay()
                || queue.discipline() != Discipline.FCFS
                || phases == 0
                || phases > MOST_PHASES
                || rates.keySet().stream().anyMatch(time -> time.mean() == 0)) {
            return Optional.empty();
        }
        Model model = whole.model();
        // The queue keeps its index, by which steps and refusals point to it.
        Node center = model.nodes().get(queue.index());
        List<Node> nodes = new ArrayList<>(model.nodes());
        nodes.replaceAll(node -> Node.of(node.name(), NodeType.SINK));
        nodes.set(
                queue.index(),
                Node.of(center.name(), NodeType.QUEUE)
                        .withService(ByClass.all(mixture(rates, phases)))
                        .withServers(center.servers())
                        .withSpeed(center.speed()));
        String in = center.name() + " in";
        String out = center.name() + " out";
        nodes.addAll(List.of(Node.of(in, NodeType.SOURCE), Node.of(out, NodeType.SINK)));
        JobClass all = JobClass.of("all").withArrivalRate(Quantity.of(Vectors.sum(rates.values(), rate -> rate)));
        return Optional.ofNullable(Compilation.of(Model.EMPTY
                                .withTimeUnit(model.timeUnit())
                                .withParameters(model.parameters())
                                .withClasses(List.of(all))
                                .withNodes(nodes)
                                .withArcs(List.of(Arc.of(in, center.name()), Arc.of(center.name(), out))))
                        .network())
                .map(mixed -> new MixedClasses(whole, mixed));
    }

    private static double rate(Network whole, CompiledClass jobs) {
        return whole.chain(jobs.chain()).arrivalRate()
                * whole.visits(whole.centers().get(0).index(), jobs.index());
    }

    private static Quantity mixture(Map<Time, Double> rates, int phases) {
        double[] start = new double[phases];
        double[][] generator = new double[phases][phases];
        int first = 0;
        for (Map.Entry<Time, Double> each : rates.entrySet()) {
            Phases own = each.getKey().phases().orElseThrow();
            double[][] moves = own.generator();
            for (int i = 0; i < own.count(); i++) {
                start[first + i] = each.getValue() * own.start()[i];
                System.arraycopy(moves[i], 0, generator[first + i], first, own.count());
            }
            first += own.count();
        }
        return new Quantity(
                "phasetype(" + Arrays.toString(Vectors.normalize(start)) + ", " + Arrays.deepToString(generator) + ")");
    }

    /** What to ask of the one class. */
    public Request asking(Request request) {
        return request.only(ofQueue(request).stream().map(MixedClasses::ofAll).toList());
    }

    /** The result for each class, from that of the one. */
    public Result apart(Result mixed, Request request) {
        CompiledNode queue = whole.centers().get(0);
        int k = queue.index();
        double wait = mixed.value(MeasureKey.center(queue.name(), Measure.WAITING_TIME));
        double waits = mixed.value(MeasureKey.center(queue.name(), Measure.PROBABILITY_OF_WAITING));
        Means means = new Means(whole);
        whole.chains().forEach(chain -> means.chainThroughput[chain.index()] = chain.arrivalRate());
        for (CompiledClass each : whole.classesAt(k)) {
            int r = each.index();
            double rate = rate(whole, each);
            double busy = rate * queue.time(r).mean() / Notation.fixedSpeed(queue);
            means.throughput[k][r] = rate;
            means.utilization[k][r] = busy / queue.servers();
            means.jobs[k][r] = busy + rate * wait;
            means.delayed[k][r] = rate * waits;
        }
        means.sumOverCenters();
        Map<MeasureKey, Double> common = new LinkedHashMap<>();
        ofQueue(request).forEach(key -> common.put(key, mixed.value(ofAll(key))));
        return mixed.withMeasures(means.measures().plus(common))
                .withSummary(mixed.summary() + " The classes wait alike, and were solved as one.");
    }

    private List<MeasureKey> ofQueue(Request request) {
        return request.wanted(whole).stream()
                .filter(key -> key.section() == MeasureKey.Section.CENTERS
                        && (key.jobClass() == null || OF_THE_WAIT.contains(key.measure())))
                .toList();
    }

    private static MeasureKey ofAll(MeasureKey key) {
        return MeasureKey.center(key.name(), key.measure()).at(key.level());
    }
}
