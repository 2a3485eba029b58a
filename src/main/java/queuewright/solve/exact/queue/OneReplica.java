package queuewright.solve.exact.queue;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.values.Quantity;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.steps.Step;

/** Poisson arrivals that pick a replica at random reach each as an independent Poisson stream, so one replica tells all. */
record OneReplica(Network network, int replicas) {
    private static final Set<Measure> SUMMED = EnumSet.of(
            Measure.THROUGHPUT, Measure.JOBS, Measure.JOBS_IN_LINE, Measure.JOBS_VARIANCE, Measure.DROP_RATE);

    /** Empty if the replicas depend on each other. */
    static Optional<OneReplica> of(SingleQueueModel whole) {
        Network network = whole.network();
        CompiledNode queue = whole.queue();
        if (whole.terminals() != null
                || whole.capacity() != SingleQueueModel.UNLIMITED
                || !queue.speed().isConstant()
                || !network.inflows().stream()
                        .allMatch(inflow -> inflow.arrivals().isPoisson())) {
            return Optional.empty();
        }
        Model model = network.model();
        List<Node> nodes = new ArrayList<>(model.nodes());
        Node node = nodes.get(queue.index());
        nodes.set(
                queue.index(),
                node.withServers(node.separateLines() ? null : node.servers())
                        .withSeparateLines(false)
                        .withReplicas(Quantity.of(1)));
        List<JobClass> classes = new ArrayList<>(model.classes());
        for (QueueClass flow : whole.oneLine().flows()) {
            int r = flow.jobClass().index();
            classes.set(r, classes.get(r).withInterarrival(null).withArrivalRate(Quantity.of(flow.rate())));
        }
        return Optional.ofNullable(Compilation.of(model.withNodes(nodes).withClasses(classes))
                        .network())
                .map(one -> new OneReplica(one, queue.replicas()));
    }

    /** The result of all replicas, from that of one. */
    Result ofAll(Result one) {
        Map<MeasureKey, Double> values = new LinkedHashMap<>(one.measures().values());
        values.replaceAll((key, value) -> SUMMED.contains(key.measure()) ? replicas * value : value);
        return one.withMeasures(new Measures(values))
                .withDistributions(Map.of())
                .withSummary(Words.counted(replicas, "replica") + ", each as one " + one.summary());
    }

    Step step() {
        return Step.told(
                "One replica",
                "Arrivals pick among " + Words.counted(replicas, "replica")
                        + " at random, so each gets an equal part of them, and is a queue by itself. The steps are those of"
                        + " one. Times and utilizations hold for all, and jobs and throughputs add up.");
    }
}
