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
 * only a constant delay may lie between two. Delays before and after them add their own times.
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
            if (!keys.isEmpty() && chain.isOpen() && chain.hasJobs() && paths.find()) {
                TimeMeasures times = new TimeMeasures();
                times.addResponse(chain, paths.spread(progress), 1);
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
        return extend(List.of(), 1, ClassAtNode.nextCenters(network, ClassAtNode.sources(network, chain)));
    }

    /** Adds the ways that begin with these stops. False if one of them has no closed form. */
    private boolean extend(List<ClassAtNode> stops, double chance, Map<ClassAtNode, Double> next) {
        double ending = 1 - Vectors.sum(next.values(), each -> each);
        if (ending > 1e-14 && !add(stops, chance * ending)) {
            return false;
        }
        for (Map.Entry<ClassAtNode, Double> each : next.entrySet()) {
            ClassAtNode stop = each.getKey();
            if (stops.size() == MOST_PATHS
                    || stops.stream().anyMatch(earlier -> earlier.node() == stop.node())
                    || !extend(
                            Stream.concat(stops.stream(), Stream.of(stop)).toList(),
                            chance * each.getValue(),
                            stop.next(network))) {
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
            if (!center.hasFixedSpeed()) {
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

    /** From the first queue of a way to its last: no job, nor any that it has held up, can come back or get ahead by another way. */
    private boolean keepsOrder(List<ClassAtNode> stops) {
        List<Integer> nodes = stops.stream().map(ClassAtNode::node).toList();
        for (int i = 0; i < nodes.size(); i++) {
            CompiledNode center = network.node(nodes.get(i));
            Time time = center.time(stops.get(i).jobClass());
            boolean atAnEnd = i == 0 || i == nodes.size() - 1;
            boolean inOrder = center.isDelay()
                    ? time instanceof Time.Constant && network.timesAt(center).allMatch(time::equals)
                    : center.discipline() == Discipline.FCFS
                            && time.mean() > 0
                            && center.servers() <= (atAnEnd ? MOST_SERVERS : 1);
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
        double load = Saturation.openLoad(network, queue) / Notation.fixedSpeed(queue);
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
        Function<Way, String> name = way -> way.stops.isEmpty()
                ? "Straight out"
                : way.stops.stream()
                        .map(stop -> network.node(stop.node()).name())
                        .collect(Collectors.joining(", "));
        sheet.add(
                sheet.table("Path", ways, name)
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
