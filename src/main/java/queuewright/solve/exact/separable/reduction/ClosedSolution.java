package queuewright.solve.exact.separable.reduction;

import java.util.Arrays;
import queuewright.numerics.Vectors;

/** The means of a {@link ClosedNetwork}. Two-dimensional arrays go by center, then chain. */
public final class ClosedSolution {
    /** How far the jobs found at all centers may be from the population, as a part of it. */
    private static final double LOST_JOBS = 1e-6;

    /** By chain, cycles per unit of time. */
    public final double[] throughput;

    public final double[][] jobs;
    public final double[][] utilization;

    /** By center, the residence time per unit of demand of a job that comes from outside. */
    public final double[] stretch;
    /** By center, the utilization per unit of such jobs' load. */
    public final double[] busyPerWork;

    /** All zero. */
    public ClosedSolution(ClosedNetwork network) {
        int centers = network.centers().size();
        throughput = new double[network.chains()];
        jobs = Vectors.table(centers, network.chains());
        utilization = Vectors.table(centers, network.chains());
        stretch = new double[centers];
        busyPerWork = new double[centers];
    }

    /** A copy of the means of {@code part}, whose centers are these from {@code first} on, and whose chains come first. */
    public ClosedSolution part(ClosedNetwork part, int first) {
        ClosedSolution copy = new ClosedSolution(part);
        System.arraycopy(throughput, 0, copy.throughput, 0, part.chains());
        for (int k = 0; k < copy.jobs.length; k++) {
            copy.jobs[k] = Arrays.copyOf(jobs[first + k], part.chains());
            copy.utilization[k] = Arrays.copyOf(utilization[first + k], part.chains());
            copy.stretch[k] = stretch[first + k];
            copy.busyPerWork[k] = busyPerWork[first + k];
        }
        return copy;
    }

    /** Whether the centers' jobs add up to the population: the last guard against numbers that have left a double's range. */
    public boolean holds(double[] population) {
        for (int r = 0; r < population.length; r++) {
            double found = 0;
            for (double[] here : jobs) {
                found += here[r];
            }
            if (!(Math.abs(found - population[r]) <= LOST_JOBS * population[r])) {
                return false;
            }
        }
        return true;
    }

    /** Derives the rest of each linear center's means from its jobs and the throughputs. */
    public void completeLinear(ClosedNetwork network) {
        for (int k = 0; k < jobs.length; k++) {
            ProductFormCenter center = network.center(k);
            if (!center.isLinear()) {
                continue;
            }
            double total = 0;
            for (int r = 0; r < throughput.length; r++) {
                utilization[k][r] = throughput[r] * center.demand()[r] * center.busyPerWork(0);
                total += jobs[k][r];
            }
            stretch[k] = (1 + center.crowding() * total) * center.stretch(0);
            busyPerWork[k] = center.busyPerWork(0);
        }
    }

    /** Counts a state of the load-dependent center {@code k}, in which it has {@code here} jobs, {@code total} in all. */
    public void addState(int k, ProductFormCenter center, int[] here, int total, double probability) {
        stretch[k] += probability * center.stretch(total);
        busyPerWork[k] += probability * center.busyPerWork(total);
        if (total > 0) {
            double busyPerJob = center.busyPerWork(total - 1) / center.stretch(total - 1);
            for (int r = 0; r < here.length; r++) {
                jobs[k][r] += probability * here[r];
                utilization[k][r] += probability * here[r] * busyPerJob;
            }
        }
    }

    /** Takes over the means of center {@code k}, which is number {@code there} in a part of the network. */
    public void take(int k, ClosedSolution part, int there) {
        jobs[k] = part.jobs[there];
        utilization[k] = part.utilization[there];
        stretch[k] = part.stretch[there];
        busyPerWork[k] = part.busyPerWork[there];
    }
}
