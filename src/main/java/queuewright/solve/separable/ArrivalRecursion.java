package queuewright.solve.separable;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * The recursion of mean value analysis over a network's linear centers: an arrival finds the mean queues of the network
 * with itself removed. Only a window of the lattice is kept.
 */
final class ArrivalRecursion {
    private final ClosedNetwork network;
    private final Lattice lattice;
    private final Meter meter;
    private final int[] queues;
    private final int[] delays;
    private final double[] delay;
    /** By chain, then queue: the residence time of a job that is alone. */
    private final double[][] alone;
    /** The same, times the queue's crowding. */
    private final double[][] pressure;
    /** A ring of populations, each with 1 + crowding × jobs by queue. */
    private final double[][] ring;

    private final long stepsEach;
    private int slot;

    ArrivalRecursion(ClosedNetwork network, Lattice lattice, Meter meter) {
        this.network = network;
        this.lattice = lattice;
        this.meter = meter;
        queues = network.indexesOf(center -> center.isLinear() && center.crowding() > 0);
        delays = network.indexesOf(center -> center.crowding() == 0);
        delay = network.delays();
        alone = new double[network.chains()][queues.length];
        pressure = new double[network.chains()][queues.length];
        for (int r = 0; r < alone.length; r++) {
            for (int q = 0; q < queues.length; q++) {
                alone[r][q] = network.center(queues[q]).alone(r);
                pressure[r][q] = alone[r][q] * network.center(queues[q]).crowding();
            }
        }
        ring = new double[lattice.window()][queues.length];
        stepsEach = (long) steps(network.chains(), queues.length);
    }

    /** The cost of one population. */
    static double steps(double chains, double centers) {
        return chains * (12 + centers);
    }

    /** Solves a network that has only linear centers, at the lattice's full population. */
    void solve(Solution into) {
        double[] throughput = new double[alone.length];
        Lattice.Cursor at = restart();
        int total = lattice.total();
        while (at.total < total && at.next()) {
            advance(at.jobs, throughput, false);
        }
        System.arraycopy(throughput, 0, into.throughput, 0, throughput.length);
        addJobs(at.jobs, throughput, 1, into);
    }

    /** Like {@link #solve}, at each of the populations with these indexes. */
    void solveEach(BitSet wanted, IntFunction<Solution> into) {
        double[] throughput = new double[alone.length];
        for (Lattice.Cursor at = restart(); at.next(); ) {
            advance(at.jobs, throughput, false);
            if (wanted.get(at.index)) {
                Solution solution = into.apply(at.index);
                System.arraycopy(throughput, 0, solution.throughput, 0, throughput.length);
                addJobs(at.jobs, throughput, 1, solution);
            }
        }
    }

    /** The throughputs of the linear centers as a network of their own. */
    Throughputs tabulate() {
        boolean[] served = new boolean[alone.length];
        for (int r = 0; r < served.length; r++) {
            served[r] = delay[r] + Arrays.stream(alone[r]).sum() > 0;
        }
        Throughputs table = new Throughputs(lattice, served);
        double[] throughput = new double[alone.length];
        for (Lattice.Cursor at = restart(); at.next(); ) {
            advance(at.jobs, throughput, false);
            table.write(at.index, throughput);
        }
        return table;
    }

    /** Averages the linear centers' jobs over the populations of a larger network, whose throughputs are known. */
    void average(Throughputs known, double[] probabilities, IntFunction<Solution> into) {
        double[] throughput = new double[alone.length];
        for (Lattice.Cursor at = restart(); at.next(); ) {
            known.read(at.index, throughput);
            advance(at.jobs, throughput, true);
            if (probabilities[at.index] > 0) {
                addJobs(at.jobs, throughput, probabilities[at.index], into.apply(at.index));
            }
        }
    }

    private Lattice.Cursor restart() {
        slot = 0;
        Arrays.fill(ring[0], 1);
        return lattice.start();
    }

    private void advance(int[] jobs, double[] throughput, boolean known) {
        slot = slot + 1 == ring.length ? 0 : slot + 1;
        double[] now = ring[slot];
        Arrays.fill(now, 1);
        for (int r = 0; r < jobs.length; r++) {
            if (jobs[r] == 0) {
                throughput[r] = 0;
                continue;
            }
            double[] found = found(r);
            double flow = known ? throughput[r] : jobs[r] / (delay[r] + dot(alone[r], found));
            double[] demand = pressure[r];
            for (int q = 0; q < now.length; q++) {
                now[q] += flow * demand[q] * found[q];
            }
            throughput[r] = flow;
        }
        meter.spend(stepsEach);
    }

    private double[] found(int chain) {
        int before = slot - lattice.stride(chain);
        return ring[before < 0 ? before + ring.length : before];
    }

    private void addJobs(int[] jobs, double[] throughput, double weight, Solution into) {
        for (int r = 0; r < jobs.length; r++) {
            if (jobs[r] > 0) {
                double flow = weight * throughput[r];
                double[] found = found(r);
                for (int q = 0; q < queues.length; q++) {
                    into.jobs[queues[q]][r] += flow * alone[r][q] * found[q];
                }
                for (int k : delays) {
                    into.jobs[k][r] += flow * network.center(k).alone(r);
                }
            }
        }
    }

    /** Four sums, so that no addition waits for the one before it. */
    private static double dot(double[] left, double[] right) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < left.length - 3; i += 4) {
            a += left[i] * right[i];
            b += left[i + 1] * right[i + 1];
            c += left[i + 2] * right[i + 2];
            d += left[i + 3] * right[i + 3];
        }
        for (; i < left.length; i++) {
            a += left[i] * right[i];
        }
        return (a + b) + (c + d);
    }
}
