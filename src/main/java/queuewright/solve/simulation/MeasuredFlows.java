package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.WhenFull;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.StateFunction;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.stability.RoutedFlows;
import queuewright.solve.stability.Saturation;

/**
 * Finds an overload from the flows that a run has measured, where no formula bounds them. The routes carry those flows on
 * to the centers that are visited too seldom for their queues to grow within the run.
 */
record MeasuredFlows(Network network, Experiment experiment) {
    private static final int BATCHES_EACH = 4;

    /** A flow is taken to be at least its mean less so many standard errors. */
    private static final double MARGIN = 7;

    private static final double FEWEST_JOBS = 1000;

    void check() throws Refusal {
        if (Saturation.flowsAreKnown(network) || !network.has(Feature.OPEN_CLASS)) {
            return;
        }
        Counters counters = experiment.counters();
        List<double[]> batches = lateBatches();
        double[][] leaving = RoutedFlows.noneGiven(network);
        BitSet measured = new BitSet();
        for (CompiledNode center : network.centers()) {
            int k = center.index();
            for (CompiledClass each : network.classesAt(k)) {
                if (network.isOpen(each.index())) {
                    int cell = counters.cell(k, each.index());
                    leaving[k][each.index()] = leastRate(batches, counts -> counts[cell + Counters.DEPARTURES]);
                    measured.set(k, measured.get(k) || leaving[k][each.index()] >= 0);
                }
            }
        }
        for (CompiledResource resource : network.resources()) {
            if (List.of(resource.whenFull()).contains(WhenFull.SKIP)) {
                // The jobs that skip a center go on without being counted there.
                IntStream.of(resource.centers()).forEach(k -> Arrays.fill(leaving[k], Double.NaN));
            }
        }
        for (Chain chain : network.chains()) {
            List<Inflow> inflows = network.inflows(chain).toList();
            int totals = counters.chain(chain.index());
            if (inflows.size() == 1 && !inflows.get(0).arrivals().rate().isConstant()) {
                leaving[inflows.get(0).source()][inflows.get(0).jobClass()] = leastRate(
                        batches, counts -> counts[totals + Counters.COMPLETED] + counts[totals + Counters.DROPPED]);
            }
        }
        BitSet steering = steering(measured);
        Undersampling seldom = new Undersampling(
                network, counters, experiment.sum(experiment.slotCount() / 2, experiment.slotCount()));
        // A long time that has yet to be drawn could change the flows.
        if (seldom.arrivals().isEmpty()
                && seldom.centers().stream()
                        .map(CompiledNode::index)
                        .noneMatch(k -> measured.get(k) || steering.get(k))) {
            Saturation.check(network, leaving, center -> !steering.get(center));
        }
    }

    /** Whether jobs that come to a center may come less often as they pile up. */
    static boolean slowsArrivals(Network network, int center) {
        return network.has(Feature.STATE_DEPENDENT_ARRIVALS)
                && network.classesAt(center).stream()
                        .flatMap(each -> network.inflows(network.chain(each.chain())))
                        .map(inflow -> inflow.arrivals().rate())
                        .anyMatch(rate -> rate.usesOwn()
                                || IntStream.of(rate.reads()).anyMatch(read -> network.hasOpenJobs(read)));
    }

    private List<double[]> lateBatches() {
        int half = experiment.slotCount() / 2;
        List<double[]> batches = new ArrayList<>();
        for (int i = 0; i < Experiment.REPLICATIONS; i++) {
            for (int b = 0; b < BATCHES_EACH; b++) {
                batches.add(experiment.sum(i, half + half * b / BATCHES_EACH, half + half * (b + 1) / BATCHES_EACH));
            }
        }
        return batches;
    }

    /** NaN if the run has counted too few. */
    private static double leastRate(List<double[]> batches, ToDoubleFunction<double[]> jobs) {
        double count = Vectors.sum(batches, jobs);
        double time = Vectors.sum(batches, batch -> batch[Counters.TIME]);
        double squares = Vectors.sum(
                batches, batch -> Math.pow(jobs.applyAsDouble(batch) - count * batch[Counters.TIME] / time, 2));
        return count < FEWEST_JOBS || time == 0
                ? Double.NaN
                : Math.max(0, count - MARGIN * Math.sqrt(Math.max(count, squares))) / time;
    }

    /** The centers whose queues can change the flows that were measured. */
    private BitSet steering(BitSet measured) {
        BitSet steering = new BitSet();
        List<StateFunction> functions = new ArrayList<>();
        network.inflows().forEach(inflow -> functions.add(inflow.arrivals().rate()));
        for (CompiledNode node : network.nodes()) {
            int k = node.index();
            functions.add(node.speed());
            for (CompiledClass each : network.classesAt(k)) {
                Route route = network.route(k, each.index());
                Stream.concat(
                                Stream.of(route.branches()).map(RouteBranch::rule),
                                Stream.ofNullable(node.balkingOf(each.index())))
                        .filter(Objects::nonNull)
                        .forEach(functions::add);
                if (route.routing().compares()) {
                    Stream.of(route.branches()).forEach(branch -> steering.set(branch.to()));
                }
                if (!network.isOpen(each.index())
                        || each.inflows().stream()
                                .anyMatch(inflow -> inflow.arrivals().rate().usesOwn())) {
                    steering.set(k);
                }
            }
        }
        functions.forEach(function -> IntStream.of(function.reads()).forEach(steering::set));
        for (CompiledResource resource : network.resources()) {
            if (Stream.of(resource.whenFull()).anyMatch(rule -> rule == WhenFull.HOLD || rule == WhenFull.REPEAT)
                    || IntStream.of(resource.centers()).anyMatch(measured::get)) {
                IntStream.of(resource.centers()).forEach(steering::set);
            }
        }
        return steering;
    }
}
