package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.numerics.WideArray;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.Complements;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.RateCurve;
import queuewright.solve.stability.Saturation;

/**
 * The distribution of the jobs at each center of a separable network. That of the closed jobs is Σ f(v) G_rest(N − v) /
 * G(N) over the vectors v with each total. Beside j of them, n − j open jobs have the weight C(n, j) ρ^(n−j) / (μ(1)…μ(n)).
 */
final class Marginals {
    /** A list ends where this much is left. */
    private static final double LEFT_OUT = 1e-12;

    private static final double NEGLIGIBLE = 1e-18;
    private static final int LONGEST = 1_000_000;
    static final double MOST_STEPS = 1e10;
    private static final double PART_OF_HEAP = 0.4;

    private final ClosedNetwork closed;
    private final PopulationLattice lattice;
    private final Meter meter;
    private final NormalizingConstants constants;
    private final double[][] byCenter;

    private Marginals(ClosedNetwork closed, PopulationLattice lattice, Meter meter) {
        this.closed = closed;
        this.lattice = lattice;
        this.meter = meter;
        constants = new NormalizingConstants(lattice, meter);
        byCenter = new double[closed.centers().size()][];
    }

    /** By center's name. One whose distribution would take more than {@code mostSteps} is left out. */
    static Map<String, double[]> of(
            Network network, ClosedNetwork closed, NetworkSize shape, double mostSteps, Progress progress)
            throws Refusal {
        int depth = Complements.depth(shape.centers());
        int delays = closed.indexesOf(center -> center.crowding() == 0).length;
        double passes = (depth + delays + 1) * (shape.lines() + shape.rates()) + 5.0 * shape.centers();
        double steps = passes * shape.vectors() * NormalizingConstants.steps(shape.chains());
        Map<String, double[]> found = new LinkedHashMap<>();
        if (steps > mostSteps
                || shape.vectors() * WideArray.BYTES_EACH * (depth + 5)
                        > PART_OF_HEAP * (double) Runtime.getRuntime().maxMemory()) {
            return found;
        }
        Marginals marginals = new Marginals(
                closed, PopulationLattice.of(shape.population()), new Meter(progress, steps, "Distributions"));
        marginals.findClosed();
        for (int k = 0; k < shape.centers(); k++) {
            CompiledNode center = network.centers().get(k);
            double load = Saturation.openLoad(network, center);
            double likely = center.serverCount() + shape.jobs();
            if (load > 0 && 2 * likely * new RateCurve(center).stepsEach(likely) > mostSteps) {
                continue;
            }
            double[] chances =
                    load == 0 ? marginals.byCenter[k] : marginals.withOpen(marginals.byCenter[k], center, load);
            if (chances.length > 0) {
                found.put(center.name(), trimmed(chances));
            }
        }
        return found;
    }

    private void findClosed() {
        int[] queues = closed.indexesOf(center -> center.crowding() > 0);
        Complements.Adder<WideArray> adder = (table, k) -> constants.plus(table, closed.center(k));
        Complements.forEach(constants.ofDelays(closed.delays()), queues, adder, this::split);
        for (int k : closed.indexesOf(center -> center.crowding() == 0)) {
            List<ProductFormCenter> others = new ArrayList<>(closed.centers());
            others.remove(k);
            split(
                    Complements.addAll(
                            constants.ofDelays(new ClosedNetwork(closed.chains(), others).delays()), queues, adder),
                    k);
        }
    }

    private void split(WideArray rest, int k) {
        byCenter[k] = new double[lattice.total() + 1];
        constants.forEachChance(
                constants.factors(closed.center(k)), rest, (at, chance) -> byCenter[k][at.total] += chance);
    }

    /** Empty if the queue is too long to list. */
    private double[] withOpen(double[] ofClosed, CompiledNode center, double load) throws Refusal {
        RateCurve curve = new RateCurve(center);
        double[] chances = new double[0];
        double steps = 0;
        for (int j = 0; j < ofClosed.length; j++) {
            if (ofClosed[j] > NEGLIGIBLE) {
                double[] open = openBeside(j, curve, load);
                steps += 50.0 * open.length;
                if (open.length == 0 || steps > MOST_STEPS) {
                    return new double[0];
                }
                chances = Arrays.copyOf(chances, Math.max(chances.length, j + open.length));
                for (int i = 0; i < open.length; i++) {
                    chances[j + i] += ofClosed[j] * open[i];
                }
            }
        }
        return chances;
    }

    private double[] openBeside(int j, RateCurve curve, double load) throws Refusal {
        Weights weights = new Weights();
        double highest = 0;
        int nextLook = 0;
        for (int n = j + 1; n <= LONGEST; n++) {
            double ratio = load / curve.at(n) * n / (n - j);
            weights.append(ratio);
            double logarithm = weights.log(n - j);
            highest = Math.max(highest, logarithm);
            meter.spend(50);
            if (ratio < 1 && n >= nextLook && Math.exp(logarithm - highest) < NEGLIGIBLE * (1 - ratio)) {
                if (!curve.staysAbove(load * n / (n - j), n)) {
                    nextLook = n + n / 8;
                    continue;
                }
                return Vectors.normalize(weights.scaled(0, weights.count()));
            }
        }
        return new double[0];
    }

    private static double[] trimmed(double[] chances) {
        int length = chances.length;
        double tail = chances[length - 1];
        while (length > 1 && tail < LEFT_OUT) {
            length--;
            tail += chances[length - 1];
        }
        return Arrays.copyOf(chances, length);
    }
}
