package queuewright.solve.approximate.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.mva.ApproximateMva;
import queuewright.solve.exact.separable.ExactMva;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/**
 * The high-level model of Algorithm 3: the centers outside, and after them a flow-equivalent server for each
 * interactive workload. A server's utilization is the part of its workload's memory that is taken.
 */
final class HighLevelNetwork {
    /** It is solved exactly if that takes no more steps than this, since it is solved in every round. */
    private static final double EXACT_UP_TO = 2e7;

    private final MemoryModel model;
    private final ClosedNetwork outer;
    private final int[] interactive;
    private final boolean exact;

    HighLevelNetwork(MemoryModel model, ClosedNetwork outer) {
        this.model = model;
        this.outer = outer;
        interactive = interactive(model);
        exact = ExactMva.effort(shape(model)).steps() <= EXACT_UP_TO;
    }

    /** Of one solution. */
    static Effort effort(MemoryModel model) {
        Effort exact = ExactMva.effort(shape(model));
        return exact.steps() <= EXACT_UP_TO ? exact : ApproximateMva.linearizerEffort(shape(model));
    }

    int[] workloads() {
        return interactive;
    }

    /** The center that stands for the i-th of {@link #workloads}. */
    int server(int i) {
        return outer.centers().size() + i;
    }

    /** {@code rates} go by workload, then by 0 to its limit of jobs. */
    ClosedSolution solve(double[][] rates, Meter meter) throws Refusal {
        List<ProductFormCenter> centers = new ArrayList<>(outer.centers());
        for (int w : interactive) {
            double[] demand = new double[outer.chains()];
            demand[w] = 1;
            double[] own = Arrays.copyOfRange(rates[w], 1, rates[w].length);
            double[] busyPerWork = Vectors.of(own.length, j -> (j + 1.0) / own.length / own[j]);
            centers.add(new ProductFormCenter(demand, 1, own, busyPerWork));
        }
        ClosedNetwork network = new ClosedNetwork(outer.chains(), centers);
        return exact
                ? new ExactMva(network, PopulationLattice.of(model.mostOutside()), meter).solve()
                : new ApproximateMva(network, meter).linearizer(model.mostOutside());
    }

    private static int[] interactive(MemoryModel model) {
        return Arrays.stream(model.moving())
                .filter(w -> model.workloads().get(w).role() == Workload.Role.INTERACTIVE)
                .toArray();
    }

    private static NetworkSize shape(MemoryModel model) {
        NetworkSize outer = model.outerShape();
        double[] levels = DoubleStream.concat(
                        Arrays.stream(outer.levels()),
                        Arrays.stream(interactive(model))
                                .mapToDouble(w -> model.workloads().get(w).limit()))
                .toArray();
        return new NetworkSize(outer.population(), outer.linear(), outer.lines(), levels, outer.preparation());
    }
}
