package queuewright.solve.exact.separable.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.model.expr.Formula;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;

/**
 * A node that closed chains share with open traffic.
 *
 * @param demand by closed chain, at speed 1
 * @param load the work that the open chains bring per unit of time, at speed 1
 * @param most the closed jobs that can be here
 */
record MixedCenter(CompiledNode node, double[] demand, double load, double most) {
    static MixedCenter of(Network network, CompiledNode node, List<Chain> closed, double[] population) {
        double[] demand = Vectors.of(closed, chain -> network.demand(node.index(), chain));
        double load = Vectors.sum(
                Reduction.openChains(network, closed),
                chain -> chain.arrivalRate() * network.demand(node.index(), chain));
        double most = IntStream.range(0, demand.length)
                .filter(r -> demand[r] > 0)
                .mapToDouble(r -> population[r])
                .sum();
        return new MixedCenter(node, demand, load, Math.ceil(most));
    }

    /** About how many rates {@link #reduce} gives. */
    double level() {
        return isLinear() ? 1 : Math.min(new RateCurve(node).levelsOffAt(), load > 0 ? most + 1 : most);
    }

    /** About what {@link #reduce} takes. */
    Effort effort() {
        double level = level();
        double terms = load == 0 ? 0 : Math.min(new RateCurve(node).levelsOffAt(), 4 * level + load + 100);
        double tried = load == 0 ? tried() : level;
        double rates = tried + 2 * terms;
        double replicated = rates * new RateCurve(node).stepsEach(rates);
        return new Effort(30 * tried + replicated + OpenSeries.STEPS_PER_TERM * terms * level, 32 * tried, tried);
    }

    /** The center that the closed chains see once the open jobs are summed out. */
    ProductFormCenter reduce(Meter meter) throws Refusal {
        RateCurve curve = new RateCurve(node);
        if (load == 0 && most == 0) {
            return ProductFormCenter.queue(demand);
        }
        if (node.isReplicatedPool() && most == 0) {
            // Open jobs alone leave the replicas independent, so one tells all.
            int replicas = node.replicas();
            ProductFormCenter one = new MixedCenter(node.withReplicas(1), demand, load / replicas, 0).reduce(meter);
            return new ProductFormCenter(demand, 1, one.rates(), new double[] {one.busyPerWork(0) / replicas});
        }
        if (!isLinear()) {
            return load > 0 ? new OpenSeries(curve, load, meter).center(demand, (int) most) : tabulate(curve, meter);
        }
        double crowding = node.servers() > 1 ? 0 : 1.0 / node.replicas();
        double spare = node.speed().at(1, Formula.NO_JOBS) - crowding * load;
        if (spare <= 0) {
            throw Refusal.unstable(Obstacle.of(node, "gets more work than it can do."));
        }
        return new ProductFormCenter(demand, crowding, new double[] {spare}, new double[] {curve.busyPerWork(1)});
    }

    /** Whether closed jobs can be in each other's way here. */
    boolean isQueue() {
        return most > 0 && !(isLinear() && node.servers() > 1);
    }

    /** Servers enough for every job make a delay. */
    private boolean isLinear() {
        return node.speed().isConstant()
                && (node.servers() == 1 || node.isDelay() || (load == 0 && node.servers() >= most));
    }

    private double tried() {
        return Math.min(most, node.levelsOffAt());
    }

    private ProductFormCenter tabulate(RateCurve curve, Meter meter) throws Refusal {
        double[] rates = new double[(int) tried()];
        double[] busyPerWork = new double[rates.length];
        int level = 1;
        for (int j = 0; j < rates.length; j++) {
            rates[j] = curve.at(j + 1);
            busyPerWork[j] = curve.busyPerWork(j + 1);
            if (j > 0 && (rates[j] != rates[j - 1] || busyPerWork[j] != busyPerWork[j - 1])) {
                level = j + 1;
            }
            meter.spend(30);
        }
        return new ProductFormCenter(demand, 1, Arrays.copyOf(rates, level), Arrays.copyOf(busyPerWork, level));
    }
}
