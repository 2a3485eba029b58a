package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Phases;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.numerics.Walk;
import queuewright.solve.Notation;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.exact.queue.TimeMeasures;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.exact.separable.reduction.ClassAtNode;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.stability.Saturation;
import queuewright.solve.steps.Erlang;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/**
 * The response time of an open chain whose jobs nobody overtakes. Its times at first-come queues in a row are then
 * independent, each as at an M/M/m queue by itself. Only the first and the last of those queues may have several servers, and
 * only a constant delay may lie between two. Delays before and after them add their own times. A closed chain that is alone in its
 * network may have such paths too, without delays; {@link ClosedPaths} gives their times.
 */
final class OvertakeFreePaths {
    private static final int MOST_PATHS = 200;
    private static final int MOST_SERVERS = 100_000;

    /** The sum of the cubes of the paths' phases. A percentile takes some hundred times as many steps. */
    private static final double MOST_WORK = 1e6;

    /** One way through the network, on which a job needs a constant time and one that has phases. */
    private record Way(List<ClassAtNode> stops, double chance, double constant, Phases phases) {
        double survival(double time) {
            return time < constant ? 1 : phases.count() == 0 ? 0 : phases.survivals(time - constant, 2)[1];
        }
    }

    private final Network network;
    private final Chain chain;
    private final List<Way> ways = new ArrayList<>();
    /** The ways of a closed chain, with their chances. */
    private final Map<List<ClassAtNode>, Double> rows = new LinkedHashMap<>();

    private final Map<Integer, List<Integer>> successors = new HashMap<>();
    private final Map<Integer, Set<Integer>> descendants = new HashMap<>();
    private double work;

    private OvertakeFreePaths(Network network, Chain chain) {
        this.network = network;
        this.chain = chain;
    }

    /** With the percentiles and shares within a time that are wanted, are missing, and have this closed form. */
    static Measures addedTo(Measures measures, Network network, Set<MeasureKey> wanted, Progress progress)
            throws Refusal {
        Map<MeasureKey, Double> values = new LinkedHashMap<>();
        for (Chain chain : network.chains()) {
            List<MeasureKey> keys = wanted.stream()
                    .filter(key -> key.measure() == Measure.PERCENTILE || key.measure() == Measure.WITHIN)
                    .filter(key ->
                            key.name().equals(chain.name()) && measures.get(key).isEmpty())
                    .toList();
            OvertakeFreePaths paths = new OvertakeFreePaths(network, chain);
            boolean alone = chain.referenceVisits() == 1
                    && network.chains().stream().filter(Chain::hasJobs).count() == 1;
            if (!keys.isEmpty() && (chain.isOpen() || alone) && chain.hasJobs() && paths.find()) {
                TimeMeasures times = new TimeMeasures();
                double mean = measures.get(MeasureKey.system(chain.name(), Measure.RESPONSE_TIME))
                        .orElse(0);
                times.addResponse(
                        chain,
                        chain.isOpen()
                                ? paths.spread(progress)
                                : ClosedPaths.of(network, chain, paths.rows, mean, progress),
                        1);
                values.putAll(times.of(new LinkedHashSet<>(keys)));
                progress.offer(network, paths::writeTo);
            }
        }
        return measures.plus(values);
    }

    private TimeDistribution spread(Progress progress) {
        DoubleUnaryOperator survival = time -> {
            progress.checkCancelled();
            return Vectors.sum(ways, way -> way.chance * way.survival(time));
        };
        return TimeDistribution.of(Double.NaN, survival, Vectors.sum(ways, way -> way.chance * mean(way)));
    }

    private static double mean(Way way) {
        return way.constant + (way.phases.count() == 0 ? 0 : way.phases.moment(1));
    }

    private boolean find() {
        Map<ClassAtNode, Double> starts = chain.isOpen()
                ? ClassAtNode.sources(network, chain)
                : ClassAtNode.visited(network, network.centers(center -> center.index() == chain.reference()))
                        .filter(stop -> network.chainOf(stop.jobClass()) == chain.index())
                        .collect(Collectors.toMap(
                                stop -> stop,
                                stop -> network.visits(stop.node(), stop.jobClass()),
                                Double::sum,
                                LinkedHashMap::new));
        return !starts.isEmpty() && extend(List.of(), 1, ClassAtNode.nextCenters(network, starts));
    }

    /** Adds the ways that begin with these stops. False if one of them has no closed form. */
    private boolean extend(List<ClassAtNode> stops, double chance, Map<ClassAtNode, Double> next) {
        double ending = 1 - Vectors.sum(next.values(), each -> each);
        if (chain.isOpen() && ending > 1e-14 && !add(stops, chance * ending)) {
            return false;
        }
        for (Map.Entry<ClassAtNode, Double> each : next.entrySet()) {
            ClassAtNode stop = each.getKey();
            List<ClassAtNode> longer =
                    Stream.concat(stops.stream(), Stream.of(stop)).toList();
            double onward = chance * each.getValue();
            if (stops.size() == MOST_PATHS
                    || stops.stream().anyMatch(earlier -> earlier.node() == stop.node())
                    || !(stop.node() == chain.reference()
                            ? addRow(chain.thinks() ? stops : longer, onward)
                            : extend(longer, onward, stop.next(network)))) {
                return false;
            }
        }
        return true;
    }

    private boolean add(List<ClassAtNode> stops, double chance) {
        int[] queues = IntStream.range(0, stops.size())
                .filter(i -> !network.node(stops.get(i).node()).isDelay())
                .toArray();
        if (ways.size() == MOST_PATHS
                || (queues.length > 0 && !keepsOrder(stops.subList(queues[0], queues[queues.length - 1] + 1)))) {
            return false;
        }
        double constant = 0;
        List<Phases> stages = new ArrayList<>();
        for (ClassAtNode stop : stops) {
            CompiledNode center = network.node(stop.node());
            Time time = center.time(stop.jobClass());
            double speed = Notation.fixedSpeed(center);
            if (!center.speed().isConstant()) {
                return false;
            } else if (!center.isDelay()) {
                stages.add(visit(center, speed / time.mean()));
            } else if (time instanceof Time.Constant) {
                constant += time.mean() / speed;
            } else if (time.phases().isPresent()) {
                Phases own = time.phases().get();
                stages.add(new Phases(
                        own.start(), Vectors.of(own.count(), i -> own.rate()[i] * speed), own.steps(), own.chances()));
            } else {
                return false;
            }
        }
        work += Math.pow(stages.stream().mapToInt(Phases::count).sum(), 3);
        return work <= MOST_WORK && ways.add(new Way(stops, chance, constant, inSeries(stages)));
    }

    /** In a closed network jobs come back, but none may get from a queue to a later one without passing the next. */
    private boolean addRow(List<ClassAtNode> stops, double chance) {
        List<Integer> nodes = stops.stream().map(ClassAtNode::node).toList();
        for (int i = 0; i < nodes.size(); i++) {
            CompiledNode queue = network.node(nodes.get(i));
            List<Integer> later = nodes.subList(i + 1, nodes.size());
            if (queue.isDelay()
                    || !queue.hasFixedSpeed()
                    || !servesInOrder(stops, i)
                    || (later.size() > 1
                            && Walk.reach(
                                            Stream.of(queue.index()),
                                            k -> successors(k).stream().filter(to -> later.indexOf(to) != 0))
                                    .stream()
                                    .anyMatch(later::contains))) {
                return false;
            }
        }
        rows.merge(stops, chance, Double::sum);
        return rows.size() <= MOST_PATHS;
    }

    private boolean servesInOrder(List<ClassAtNode> stops, int i) {
        CompiledNode queue = network.node(stops.get(i).node());
        return queue.discipline() == Discipline.FCFS
                && queue.time(stops.get(i).jobClass()).mean() > 0
                && queue.serverCount() <= (i == 0 || i == stops.size() - 1 ? MOST_SERVERS : 1);
    }

    /** From the first queue of a way to its last: no job, nor any that it has held up, can come back or get ahead by another way. */
    private boolean keepsOrder(List<ClassAtNode> stops) {
        List<Integer> nodes = stops.stream().map(ClassAtNode::node).toList();
        for (int i = 0; i < nodes.size(); i++) {
            CompiledNode center = network.node(nodes.get(i));
            Time time = center.time(stops.get(i).jobClass());

            boolean inOrder = center.isDelay()
                    ? time instanceof Time.Constant && network.timesAt(center).allMatch(time::equals)
                    : servesInOrder(stops, i);
            List<Integer> later = nodes.subList(i + 1, nodes.size());
            if (!inOrder
                    || descendants(center.index()).contains(center.index())
                    || successors(center.index()).stream()
                            .filter(other -> later.indexOf(other) != 0)
                            .anyMatch(other ->
                                    later.contains(other) || !Collections.disjoint(later, descendants(other)))) {
                return false;
            }
        }
        return true;
    }

    private List<Integer> successors(int center) {
        return successors.computeIfAbsent(
                center,
                absent -> network.classesAt(center).stream()
                        .flatMap(each -> new ClassAtNode(center, each.index()).next(network).keySet().stream())
                        .map(ClassAtNode::node)
                        .distinct()
                        .toList());
    }

    private Set<Integer> descendants(int center) {
        return descendants.computeIfAbsent(
                center, absent -> Set.copyOf(Walk.reach(successors(center).stream(), k -> successors(k).stream())));
    }

    /** With Erlang's chance C a wait at the rate mμ − λ, and then the service. At one server, the two make one phase. */
    private Phases visit(CompiledNode queue, double serviceRate) {
        int servers = queue.servers();
        double load = Saturation.openLoad(network, queue) / Notation.fixedSpeed(queue) / queue.replicas();
        double spare = (servers - load) * serviceRate;
        if (servers == 1) {
            return Phases.of(new double[] {1}, new double[][] {{0}}, new double[][] {{spare}});
        }
        double waits = Erlang.waiting(servers, load);
        return Phases.of(
                new double[] {waits, 1 - waits}, new double[][] {{0, spare}, {0, 0}}, new double[][] {{0}, {serviceRate}
                });
    }

    private static Phases inSeries(List<Phases> stages) {
        int count = stages.stream().mapToInt(Phases::count).sum();
        double[] start = new double[count];
        double[][] moves = new double[count][count];
        double[][] ends = new double[count][1];
        for (int s = 0, first = 0; s < stages.size(); first += stages.get(s++).count()) {
            Phases stage = stages.get(s);
            double[][] within = stage.generator();
            double[][] over = stage.restarts();
            for (int i = 0; i < stage.count(); i++) {
                start[first + i] = s == 0 ? stage.start()[i] : 0;
                System.arraycopy(within[i], 0, moves[first + i], first, stage.count());
                double ending = Vectors.sum(over[i]);
                if (s + 1 == stages.size()) {
                    ends[first + i][0] = ending;
                } else {
                    double[] onward = stages.get(s + 1).start();
                    for (int j = 0; j < onward.length; j++) {
                        moves[first + i][first + stage.count() + j] = ending * onward[j];
                    }
                }
            }
        }
        return Phases.of(start, moves, ends);
    }

    private void writeTo(Worksheet sheet) {
        Function<List<ClassAtNode>, String> name = stops -> stops.isEmpty()
                ? "Straight out"
                : stops.stream().map(stop -> network.node(stop.node()).name()).collect(Collectors.joining(", "));
        if (!chain.isOpen()) {
            sheet.add(sheet.table("Path", List.copyOf(rows.entrySet()), row -> name.apply(row.getKey()))
                    .column(
                            "Chance",
                            Symbol.of("p"),
                            row -> Symbol.of("p")
                                    .is(row.getValue())
                                    .given("The share of the cycles that take this path."))
                    .step(
                            "Paths of " + chain.name(),
                            "Nobody overtakes a job on these paths. Its time is as if it met at each queue the jobs that are there as it"
                                    + " sets out, and those are spread as in the network without it. Percentiles and shares within a"
                                    + " time are those of this mixture of sums of exponential times."));
            return;
        }
        sheet.add(
                sheet.table("Path", ways, way -> name.apply(way.stops))
                        .column(
                                "Chance",
                                Symbol.of("p"),
                                way -> Symbol.of("p")
                                        .is(way.chance)
                                        .given("The share of the jobs that take this path."))
                        .column(
                                "Mean time",
                                Symbol.of("R"),
                                way -> Symbol.of("R").is(mean(way)).given("The sum of the mean times at its centers."))
                        .column(
                                MathBox.words("Phases"),
                                way -> Symbol.of("Phases")
                                        .is(way.phases.count())
                                        .given("The exponential stages of its time."))
                        .step(
                                "Paths of " + chain.name(),
                                "Nobody overtakes a job on these paths, so its times at the queues are independent. Each is that of an"
                                        + " M/M/m queue, which at one server is exponential with the rate μ − λ. Percentiles and"
                                        + " shares within a time are those of their sum, with the paths weighted by their chances."));
    }
}
