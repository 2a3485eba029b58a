package queuewright.solve.approximate.mva;

import java.util.Arrays;
import queuewright.numerics.Squarem;
import queuewright.numerics.Vectors;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/**
 * The step of approximate MVA. Its state is the fraction of each chain's jobs at each center, in one array by chain,
 * then center. An arrival finds those fractions of the other jobs, plus a correction.
 */
final class ArrivalEstimate implements Squarem.Step {
    /** Set before a step. */
    final double[] population;
    /** Set before a step: what to add to the jobs that each chain finds at each center. */
    final double[] correction;

    private final ClosedNetwork network;
    private final Meter meter;
    private final int centers;
    private final double[] alone;
    private final double[] crowding;
    private final int[] loadDependent;
    private final ArrivalCurves[] curves;
    /** By load-dependent center, the jobs of the chains that visit it. */
    private final double[] visitors;

    private final double[] jobs;
    private final double[] cycle;
    private long count;

    ArrivalEstimate(ClosedNetwork network, Meter meter) {
        this.network = network;
        this.meter = meter;
        centers = network.centers().size();
        population = new double[network.chains()];
        cycle = new double[network.chains()];
        alone = new double[network.chains() * centers];
        Arrays.setAll(alone, i -> network.center(i % centers).alone(i / centers));
        correction = new double[alone.length];
        crowding = Vectors.of(network.centers(), ProductFormCenter::crowding);
        loadDependent = network.loadDependent();
        curves = Arrays.stream(loadDependent)
                .mapToObj(k -> new ArrivalCurves(network, k, meter))
                .toArray(ArrivalCurves[]::new);
        visitors = new double[loadDependent.length];
        jobs = new double[centers];
    }

    /** The cost of one step. */
    static double steps(double chains, double centers, double loadDependent) {
        return chains * (10 + 5 * centers + 60 * loadDependent);
    }

    /** An arrival does not find itself; of a chain with less than one job, it finds none. */
    static double removed(double population) {
        return Math.min(1, population);
    }

    long count() {
        return count;
    }

    /** The fractions in an empty network. */
    double[] start() {
        double[] fractions = new double[alone.length];
        Arrays.fill(population, 0);
        Arrays.fill(correction, 0);
        apply(new double[alone.length], fractions);
        return fractions;
    }

    @Override
    public void apply(double[] from, double[] to) {
        sumJobs(from);
        for (int r = 0; r < population.length; r++) {
            int row = r * centers;
            double own = removed(population[r]);
            for (int k = 0; k < centers; k++) {
                to[row + k] = alone[row + k] * (1 + crowding[k] * found(from, row, k, own));
            }
            for (int i = 0; i < loadDependent.length; i++) {
                int k = loadDependent[i];
                if (alone[row + k] > 0) {
                    to[row + k] = network.center(k).demand()[r]
                            * curves[i].stretch(visitors[i] - own, found(from, row, k, own));
                }
            }
            double sum = 0;
            for (int k = 0; k < centers; k++) {
                sum += to[row + k];
            }
            cycle[r] = sum;
            double scale = sum > 0 ? 1 / sum : 0;
            for (int k = 0; k < centers; k++) {
                to[row + k] *= scale;
            }
        }
        count++;
        meter.spend((long) steps(population.length, centers, loadDependent.length));
    }

    /** The means that go with settled fractions. */
    ClosedSolution solution(double[] fractions) {
        double[] last = new double[fractions.length];
        apply(fractions, last);
        ClosedSolution solution = new ClosedSolution(network);
        for (int r = 0; r < population.length; r++) {
            solution.throughput[r] = population[r] > 0 ? population[r] / cycle[r] : 0;
            for (int k = 0; k < centers; k++) {
                solution.jobs[k][r] = population[r] * last[r * centers + k];
            }
        }
        for (int i = 0; i < loadDependent.length; i++) {
            int k = loadDependent[i];
            solution.stretch[k] = curves[i].stretch(visitors[i], jobs[k]);
            solution.busyPerWork[k] = curves[i].busyPerWork(visitors[i], jobs[k]);
            for (int r = 0; r < population.length; r++) {
                double own = removed(population[r]);
                double work = solution.throughput[r] * network.center(k).demand()[r];
                if (work > 0) {
                    solution.utilization[k][r] =
                            work * curves[i].busyPerWork(visitors[i] - own, found(fractions, r * centers, k, own));
                }
            }
            if (Arrays.stream(network.center(k).busyPerWork()).distinct().count() > 1) {
                capAtOne(solution.utilization[k]);
            }
        }
        solution.completeLinear(network);
        return solution;
    }

    /** Where the speed varies, no law ties utilization to throughput, and it is an estimate of its own. */
    private static void capAtOne(double[] utilization) {
        double scale = 1 / Math.max(1, Vectors.sum(utilization));
        Arrays.setAll(utilization, r -> scale * utilization[r]);
    }

    private double found(double[] fractions, int row, int k, double own) {
        double found = jobs[k] - own * fractions[row + k] + correction[row + k];
        return found > 0 ? found : 0;
    }

    private void sumJobs(double[] fractions) {
        Arrays.fill(jobs, 0);
        Arrays.fill(visitors, 0);
        for (int r = 0; r < population.length; r++) {
            int row = r * centers;
            double size = population[r];
            for (int k = 0; k < centers; k++) {
                jobs[k] += size * fractions[row + k];
            }
            for (int i = 0; i < loadDependent.length; i++) {
                visitors[i] += alone[row + loadDependent[i]] > 0 ? size : 0;
            }
        }
    }
}
