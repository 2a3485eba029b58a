package queuewright.solve.approximate.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import queuewright.model.Arc;
import queuewright.model.Element;
import queuewright.model.JobClass;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.model.values.Quantity;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Inflow;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.Estimate;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.measure.Means;

/**
 * The {@link Decomposition} for open classes that wait alike for one memory. They are one stream whose jobs draw their class as they
 * come. Kept apart, each mix of classes in memory would count as lasting, which can double the wait for a small memory if their times
 * differ at a first-come queue. Elsewhere the classes are as well kept apart.
 */
public final class MergedDecomposition extends MemorySolver {
    private final Decomposition decomposition = new Decomposition();

    public MergedDecomposition() {
        super("merged-decomposition", "Decomposition with one stream", new MeanValueAnalysis());
    }

    @Override
    List<Obstacle> obstaclesIn(MemoryModel model) {
        return merged(model).isPresent()
                ? List.of()
                : List.of(new Obstacle(Element.MODEL, "The classes are not all open and alike to one resource."));
    }

    @Override
    Effort effort(MemoryModel model) {
        return decomposition.effort(merged(model).orElseThrow());
    }

    @Override
    Estimate approximate(MemoryModel model, Work work) throws Refusal {
        Estimate one = decomposition.approximate(merged(model).orElseThrow(), work);
        Network network = model.network();
        Means means = new Means(network);
        int classes = network.classes().size();
        for (CompiledNode center : network.centers()) {
            int k = center.index();
            means.jobs[k] = Arrays.copyOf(one.means().jobs[k], classes);
            means.throughput[k] = Arrays.copyOf(one.means().throughput[k], classes);
            means.utilization[k] = Arrays.copyOf(one.means().utilization[k], classes);
        }
        network.chains().forEach(chain -> means.chainThroughput[chain.index()] = chain.arrivalRate());
        double wait = Vectors.sum(one.means().waiting) / Vectors.sum(means.chainThroughput);
        return new Estimate(
                model.complete(
                        means,
                        Vectors.of(
                                model.workloads(), each -> wait * each.chain().arrivalRate())),
                Account.of("The classes are taken as one stream.").and(one.account()));
    }

    /** With one more class and source, after the others. The old sources become routers. */
    private static Optional<MemoryModel> merged(MemoryModel memory) {
        Network network = memory.network();
        Model model = network.model();
        List<Workload> workloads = memory.workloads();
        if (model.isDemandForm()
                || !network.has(Feature.UNEQUAL_CLASS_TIMES)
                || network.has(Feature.PRIORITY)
                || memory.domains().size() != 1
                || workloads.size() < Math.max(2, network.chains().size())
                || !workloads.stream()
                        .allMatch(each -> each.role() == Workload.Role.TRANSACTION
                                && each.units() == workloads.get(0).units()
                                && each.priority() == workloads.get(0).priority()
                                && Math.abs(each.entries().total() - 1) < 1e-12)) {
            return Optional.empty();
        }
        String all = Named.list(network.chains());
        double rate = Vectors.sum(network.chains(), Chain::arrivalRate);
        List<JobClass> classes = new ArrayList<>(model.classes());
        classes.replaceAll(each -> JobClass.of(each.name()).withPriority(each.priority()));
        classes.add(JobClass.of(all).withArrivalRate(Quantity.of(rate)));
        List<Node> nodes = new ArrayList<>(model.nodes());
        nodes.replaceAll(node -> node.type() == NodeType.SOURCE ? Node.of(node.name(), NodeType.ROUTER) : node);
        nodes.add(Node.of(all, NodeType.SOURCE));
        List<Arc> arcs = new ArrayList<>(model.arcs());
        for (Inflow inflow : network.inflows()) {
            arcs.add(Arc.of(all, network.node(inflow.source()).name())
                    .withProbability(Quantity.of(inflow.arrivals().jobRate(0) / rate))
                    .withBecomes(inflow.className()));
        }
        return Optional.ofNullable(Compilation.of(
                                model.withClasses(classes).withNodes(nodes).withArcs(arcs))
                        .network())
                .map(MemoryPattern::new)
                .filter(pattern -> pattern.obstacles().isEmpty())
                .map(MemoryPattern::model);
    }
}
