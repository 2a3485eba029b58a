package queuewright.solve.approximate.metamodel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
import queuewright.solve.exact.separable.reduction.Reduction;

/** A {@link BareNetwork} taken as separable, whatever its disciplines and distributions. */
public final class ProductForm {
    /** Exact MVA may always take this much, or as much as Linearizer would. */
    private static final double EXACT_UP_TO = 1e6;

    private static final double TOLERANCE = 1e-9;

    private final BareNetwork network;
    private final int[] closed;
    private final double[] population;
    private final ClosedNetwork reduced;
    private final Meter meter;

    /** Refuses a network whose open chains overload a center. */
    public ProductForm(BareNetwork network, Meter meter) throws Refusal {
        this.network = network;
        this.meter = meter;
        closed = network.closedChains();
        population = population(network);
        List<ProductFormCenter> centers = new ArrayList<>();
        for (BareCenter center : network.centers()) {
            double[] demand = new double[closed.length];
            double most = 0;
            for (int c = 0; c < closed.length; c++) {
                demand[c] = center.demand(closed[c]);
                most += demand[c] > 0 ? population[c] : 0;
            }
            centers.add(Reduction.center(center.node(), demand, network.openLoad(center), most, meter));
        }
        reduced = new ClosedNetwork(closed.length, centers);
    }

    /** Exactly where that is quick, else by Linearizer. */
    public static BareMeans solve(BareNetwork network, Work work) throws Refusal {
        ProductForm form = new ProductForm(network, work.meter());
        if (isExact(network, shape(network))) {
            return form.means(form.exact().solve());
        }
        return form.means(new ApproximateMva(form.reduced, TOLERANCE, work.meter()).linearizer(form.population));
    }

    /** Of {@link #solve}. */
    public static double cost(BareNetwork network) {
        NetworkSize shape = shape(network);
        Effort effort = isExact(network, shape) ? ExactMva.effort(shape) : ApproximateMva.linearizerEffort(shape);
        return effort.plus(shape.preparation()).steps();
    }

    public static NetworkSize shape(BareNetwork network) {
        double[] levels = network.centers().stream()
                .filter(center -> !center.node().speed().isConstant()
                        || !(center.node().isDelay() || center.node().servers() == 1))
                .mapToDouble(center -> Math.min(center.node().levelsOffAt(), network.mostJobs(center) + 1))
                .toArray();
        int linear = network.centers().size() - levels.length;
        return new NetworkSize(
                population(network), linear, linear, levels, new Effort(2000 + 300 * network.loadCount(), 0, 0));
    }

    /** The populations of the closed chains that have jobs, if they are whole. */
    public PopulationLattice lattice() {
        return PopulationLattice.of(population);
    }

    /** Exact MVA on the {@link #lattice}. */
    public ExactMva exact() {
        return new ExactMva(reduced, lattice(), meter);
    }

    /** Maps back a solution that {@link #exact} has found. */
    public BareMeans means(ClosedSolution solution) {
        BareMeans means = BareMeans.of(network);
        int[] place = new int[network.chains().size()];
        Arrays.fill(place, -1);
        Arrays.setAll(means.throughput(), c -> network.chain(c).arrivalRate());
        for (int c = 0; c < closed.length; c++) {
            place[closed[c]] = c;
            means.throughput()[closed[c]] = solution.throughput[c];
        }
        for (int k = 0; k < network.centers().size(); k++) {
            List<Load> loads = network.center(k).loads();
            for (int i = 0; i < loads.size(); i++) {
                Load load = loads.get(i);
                int c = place[load.chain()];
                if (c < 0) {
                    double work = means.throughput()[load.chain()] * load.demand();
                    means.jobs()[k][i] = work * solution.stretch[k];
                    means.utilization()[k][i] = work * solution.busyPerWork[k];
                } else if (load.demand() > 0) {
                    double share = load.demand() / reduced.center(k).demand()[c];
                    means.jobs()[k][i] = share * solution.jobs[k][c];
                    means.utilization()[k][i] = share * solution.utilization[k][c];
                }
            }
        }
        return means;
    }

    private static double[] population(BareNetwork network) {
        return Arrays.stream(network.population()).filter(jobs -> jobs > 0).toArray();
    }

    private static boolean isExact(BareNetwork network, NetworkSize shape) {
        return network.hasWholePopulation()
                && ExactMva.effort(shape).steps()
                        <= Math.max(
                                EXACT_UP_TO,
                                ApproximateMva.linearizerEffort(shape).steps());
    }
}
