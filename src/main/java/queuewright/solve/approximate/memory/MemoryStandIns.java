package queuewright.solve.approximate.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.ByClass;
import queuewright.model.values.Quantity;
import queuewright.model.words.Words;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.service.CorrectedMva;
import queuewright.solve.measure.Means;

/**
 * Lets a method for separable memory models take general times and priorities too. The queues that have them become
 * processor-sharing stand-ins, whose times the corrected MVA sets from the mean jobs inside and outside the subsystem.
 */
final class MemoryStandIns {
    /** Its rounds together take about as long as so many full solutions. */
    static final int COST_FACTOR = 3;

    private static final CorrectedMva FORMULAS = new CorrectedMva();

    private final MemoryModel model;
    private final Network network;
    private final int classes;

    /** The indexes of the nodes that are replaced. */
    private final int[] replaced;

    MemoryStandIns(MemoryModel model) {
        this.model = model;
        network = model.network();
        classes = network.classes().size();
        replaced = fullParts(model)
                .flatMapToInt(part -> Arrays.stream(part.inseparable())
                        .map(k -> part.center(k).node().index()))
                .sorted()
                .toArray();
    }

    static List<Obstacle> obstacles(MemoryModel model) {
        return fullParts(model)
                .flatMap(part -> Arrays.stream(part.inseparable())
                        .mapToObj(part::center)
                        .filter(center -> part.openLoad(center) > 0
                                && (part.mostJobs(center) > 0 || !center.node().hasFixedSpeed())))
                .map(center -> Obstacle.of(
                        center.node(),
                        "is not separable, and open jobs that hold no memory come there.",
                        "The decomposition allows that."))
                .toList();
    }

    /** Solves a separable memory model; {@code rough}ly is enough while the factors still move. */
    interface Method {
        Estimate solve(MemoryModel separable, boolean rough) throws Refusal;
    }

    Estimate solve(String title, Method method, Progress progress) throws Refusal {
        double[] factors = Vectors.ones(replaced.length * classes);
        Convergence convergence = new Iteration(title, "factors on the service times", 5e-3, 200)
                .naming(i -> network.node(replaced[i / classes]).name() + ","
                        + network.classes().get(i % classes).name())
                .settle(
                        factors,
                        progress,
                        now -> next(solveWith(now, method, true).means(), now));
        Estimate last = solveWith(factors, method, false);
        String names = Words.list(
                Arrays.stream(replaced).mapToObj(k -> network.node(k).name()).toList());
        Account own = Account.of("Separable stand-ins for " + names + ", " + convergence + ".")
                .showing("Separable stand-ins for " + names, () -> simpler(factors))
                .warn("The queueing at " + names
                        + " is reckoned at the mean jobs in memory, which is rough: errors of 20% and more occur.");
        return new Estimate(last.means(), last.account().and(own));
    }

    private Estimate solveWith(double[] factors, Method method, boolean rough) throws Refusal {
        Network simpler = Compilation.of(simpler(factors)).orThrow();
        Estimate estimate;
        try {
            estimate = method.solve(new MemoryPattern(simpler).model(), rough);
        } catch (Refusal refusal) {
            // Stand-ins that are too slow prove nothing about the real queues.
            throw refusal.ground().isFinal() ? Refusal.seemsUnstable(refusal.obstacles()) : refusal;
        }
        Means means = new Means(network);
        Means found = estimate.means();
        copy(found.jobs, means.jobs);
        copy(found.throughput, means.throughput);
        copy(found.utilization, means.utilization);
        copy(
                new double[][] {found.chainThroughput, found.chainJobs, found.held, found.waiting},
                new double[][] {means.chainThroughput, means.chainJobs, means.held, means.waiting});
        for (int k : replaced) {
            for (int r = 0; r < classes; r++) {
                double standIn = simpler.node(k).time(r).mean();
                means.utilization[k][r] *= standIn > 0 ? network.node(k).time(r).mean() / standIn : 0;
            }
        }
        return new Estimate(means, estimate.account());
    }

    private Model simpler(double[] factors) {
        List<Node> nodes = new ArrayList<>(network.model().nodes());
        for (int at = 0; at < replaced.length; at++) {
            CompiledNode node = network.node(replaced[at]);
            double longest =
                    network.timesAt(node).mapToDouble(time -> time.mean()).max().orElse(0);
            Map<String, Quantity> times = new LinkedHashMap<>();
            for (CompiledClass each : network.classes()) {
                double mean = node.time(each.index()).mean();
                if (node.serves(each.index())) {
                    times.put(
                            each.name(),
                            Quantity.of((mean > 0 ? mean : longest) * factors[at * classes + each.index()]));
                }
            }
            nodes.set(
                    node.index(),
                    nodes.get(node.index()).withDiscipline(Discipline.PS).withService(new ByClass.Each(times)));
        }
        return network.model().withNodes(nodes).essence();
    }

    private double[] next(Means means, double[] last) {
        double[] factors = Vectors.ones(replaced.length * classes);
        for (BareNetwork part : List.of(
                model.bareInner(jobs(means, model.workloads(), model.inner())),
                model.bareOuter(jobs(means, model.closed(), model.outer())))) {
            BareMeans found = BareMeans.of(part, means);
            for (int k = 0; k < part.centers().size(); k++) {
                int at = Arrays.binarySearch(replaced, part.center(k).node().index());
                if (at >= 0) {
                    int[] places = part.center(k).loads().stream()
                            .mapToInt(load -> at * classes + load.jobClass())
                            .toArray();
                    double[] own = FORMULAS.factors(
                            found,
                            k,
                            Arrays.stream(places)
                                    .mapToDouble(place -> last[place])
                                    .toArray());
                    for (int i = 0; i < own.length; i++) {
                        factors[places[i]] = own[i];
                    }
                }
            }
        }
        return factors;
    }

    private static void copy(double[][] from, double[][] to) {
        for (int row = 0; row < to.length; row++) {
            System.arraycopy(from[row], 0, to[row], 0, to[row].length);
        }
    }

    private static double[] jobs(Means means, List<Workload> workloads, List<CompiledNode> centers) {
        return Vectors.of(
                workloads,
                each -> centers.stream()
                        .flatMapToDouble(center ->
                                Arrays.stream(each.chain().classes()).mapToDouble(r -> means.jobs[center.index()][r]))
                        .sum());
    }

    private static Stream<BareNetwork> fullParts(MemoryModel model) {
        return Stream.of(model.bareInner(model.limits()), model.bareOuter(model.mostOutside()));
    }
}
