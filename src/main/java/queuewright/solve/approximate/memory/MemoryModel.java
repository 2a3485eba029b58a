package queuewright.solve.approximate.memory;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Model;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.CompiledResource;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.memory.Workload.Role;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.Reduction;
import queuewright.solve.measure.Means;

/**
 * A network seen as a subsystem that jobs need memory to enter, and the centers outside it.
 *
 * @param workloads the closed chains that have jobs, then the open ones that need memory; others only load the centers
 */
record MemoryModel(
        Network network,
        List<CompiledNode> inner,
        List<CompiledNode> outer,
        List<Workload> workloads,
        List<MemoryDomain> domains) {
    /** The workloads of the network outside, in which the open ones are plain open chains. They come first. */
    List<Workload> closed() {
        return workloads.stream()
                .filter(each -> each.role() != Role.TRANSACTION)
                .toList();
    }

    int[] moving() {
        return IntStream.range(0, workloads.size())
                .filter(w -> workloads.get(w).moves())
                .toArray();
    }

    double[] limits() {
        return Vectors.of(workloads, Workload::limit);
    }

    double[] mostOutside() {
        return Vectors.of(closed(), Workload::mostOutside);
    }

    NetworkSize innerShape() {
        return NetworkSize.of(network, inner, chains(workloads), limits());
    }

    NetworkSize outerShape() {
        return NetworkSize.of(network, outer, chains(closed()), mostOutside());
    }

    Reduction reduceInner(Meter meter) throws Refusal {
        return Reduction.of(network, inner, chains(workloads), limits(), meter);
    }

    Reduction reduceOuter(Meter meter) throws Refusal {
        return Reduction.of(network, outer, chains(closed()), mostOutside(), meter);
    }

    /** The subsystem, with so many jobs of each workload. */
    BareNetwork bareInner(double... population) {
        return bare(inner, workloads).withPopulation(population);
    }

    /** The centers outside, with so many jobs of each closed workload. */
    BareNetwork bareOuter(double... population) {
        return bare(outer, closed()).withPopulation(population);
    }

    boolean isSeparable() {
        return bareInner(limits()).inseparable().length
                        + bareOuter(mostOutside()).inseparable().length
                == 0;
    }

    /** The centers outside, and a flow-equivalent server for each workload that has {@code rates}, which run from 0 jobs. */
    Model highLevel(Map<Integer, double[]> rates) {
        BareNetwork high = bare(outer, workloads);
        for (Map.Entry<Integer, double[]> server : rates.entrySet()) {
            int w = server.getKey();
            double[] demand = new double[workloads.size()];
            demand[w] = 1;
            double[] own = server.getValue();
            String name = rates.size() == 1
                    ? "Subsystem"
                    : "Subsystem for " + workloads.get(w).chain().name();
            high = high.plus(BareCenter.flowEquivalent(name, Arrays.copyOfRange(own, 1, own.length), demand));
        }
        return high.toModel();
    }

    /** Maps the solutions of both parts back to the network; {@link #complete} must follow. */
    Means means(Reduction innerPart, ClosedSolution inside, Reduction outerPart, ClosedSolution outside) {
        for (int w = 0; w < workloads.size(); w++) {
            Workload workload = workloads.get(w);
            switch (workload.role()) {
                case TRANSACTION -> inside.throughput[w] = workload.chain().arrivalRate();
                case OUTSIDE -> inside.throughput[w] = outside.throughput[w];
                case INTERACTIVE, BATCH, REQUEUING -> outside.throughput[w] = inside.throughput[w];
            }
        }
        Means means = new Means(network);
        innerPart.fill(means, inside);
        outerPart.fill(means, outside);
        return means;
    }

    /** Adds the sums over the centers, and the mean jobs of each workload that wait for memory. */
    Means complete(Means means, double[] waiting) {
        means.sumOverCenters();
        for (int w = 0; w < workloads.size(); w++) {
            Workload workload = workloads.get(w);
            addWaiting(
                    means,
                    workload,
                    workload.role() == Role.BATCH ? workload.chain().population() - workload.limit() : waiting[w]);
        }
        return means;
    }

    private void addWaiting(Means means, Workload workload, double jobs) {
        CompiledResource memory = workload.resource();
        if (memory == null) {
            return;
        }
        means.chainJobs[workload.chain().index()] += jobs;
        means.waiting[memory.index()] += jobs;
        for (CompiledResource other : network.resources()) {
            // A waiting job holds the resources that are taken earlier, and those that it had outside.
            boolean kept = !workload.chain().isOpen()
                    && outer.stream()
                            .allMatch(center -> other.covers(center.index())
                                    || network.visits(center.index(), workload.chain()) == 0);
            if (other.index() < memory.index() || (kept && other.index() > memory.index())) {
                means.held[other.index()] += jobs * workload.entries().needs(other) * other.step();
            }
        }
    }

    /** The open chains that are not among these workloads follow them. */
    private BareNetwork bare(List<CompiledNode> centers, List<Workload> first) {
        return BareNetwork.of(
                network,
                centers,
                Stream.concat(chains(first).stream(), network.chains().stream().filter(Chain::isOpen))
                        .distinct()
                        .toList());
    }

    private static List<Chain> chains(List<Workload> workloads) {
        return workloads.stream().map(Workload::chain).toList();
    }
}
