package queuewright.solve.exact.separable;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntFunction;
import queuewright.numerics.Vectors;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.Throughputs;

/**
 * The recursion of mean value analysis over a network's linear centers: an arrival finds the mean queues of the network
 * with itself removed. Only a window of the lattice is kept.
 */
final class ArrivalRecursion {
    private final ClosedNetwork network;
    private final PopulationLattice lattice;
    private final Meter meter;
    private final int[] queues;
    private final int[] delays;
    private final double[] delay;
    /** By chain, then queue: the residence time of a job that is alone. */
    private final double[][] alone;
    /** The same, times the queue's crowding. */
    private final double[][] queueingDemand;
    /** A ring of populations, each with 1 + crowding × jobs by queue. */
    private final double[][] ring;

    /** By slot of the ring, then chain: the throughputs. */
    private final double[] flows;
    /** The chains that have jobs at the population in hand. */
    private final int[] present;
    /** The ring's entry for a network without jobs. */
    private final double[] empty;
    /** With one chain the ring holds its residence times instead, which saves a multiplication. */
    private final boolean single;

    private final long stepsEach;
    private int slot;

    ArrivalRecursion(ClosedNetwork network, PopulationLattice lattice, Meter meter) {
        this.network = network;
        this.lattice = lattice;
        this.meter = meter;
        queues = network.indexesOf(center -> center.isLinear() && center.crowding() > 0);
        delays = network.indexesOf(center -> center.crowding() == 0);
        delay = network.delays();
        alone = new double[network.chains()][queues.length];
        queueingDemand = new double[network.chains()][queues.length];
        for (int r = 0; r < alone.length; r++) {
            for (int q = 0; q < queues.length; q++) {
                alone[r][q] = network.center(queues[q]).alone(r);
                queueingDemand[r][q] = alone[r][q] * network.center(queues[q]).crowding();
            }
        }
        ring = new double[lattice.window()][queues.length];
        flows = new double[Math.multiplyExact(ring.length, network.chains())];
        present = new int[network.chains()];
        single = network.chains() == 1;
        empty = Vectors.of(queues.length, q -> single ? alone[0][q] : 1);
        stepsEach = (long) steps(network.chains(), queues.length);
    }

    /** The cost of one population. */
    static double steps(double chains, double centers) {
        return chains * (12 + centers);
    }

    /** Solves a network that has only linear centers, at the lattice's full population. */
    void solve(ClosedSolution into) {
        double[] throughput = new double[alone.length];
        PopulationLattice.Cursor at = restart();
        int total = lattice.total();
        if (single && total > 1) {
            advanceAlone(total - 1);
            at.jobs[0] = total - 1;
            at.total = total - 1;
        }
        while (at.total < total && at.next()) {
            advance(at.jobs, throughput, false);
        }
        System.arraycopy(throughput, 0, into.throughput, 0, throughput.length);
        addJobs(at.jobs, throughput, 1, into);
    }

    /** Like {@link #solve}, at each of the populations with these indexes. */
    void solveEach(BitSet wanted, IntFunction<ClosedSolution> into) {
        double[] throughput = new double[alone.length];
        for (PopulationLattice.Cursor at = restart(); at.next(); ) {
            advance(at.jobs, throughput, false);
            if (wanted.get(at.index)) {
                ClosedSolution solution = into.apply(at.index);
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
        for (PopulationLattice.Cursor at = restart(); at.next(); ) {
            advance(at.jobs, throughput, false);
            table.write(at.index, throughput);
        }
        return table;
    }

    /** Averages the linear centers' jobs over the populations of a larger network, whose throughputs are known. */
    void average(Throughputs known, double[] probabilities, IntFunction<ClosedSolution> into) {
        double[] throughput = new double[alone.length];
        for (PopulationLattice.Cursor at = restart(); at.next(); ) {
            known.read(at.index, throughput);
            advance(at.jobs, throughput, true);
            if (probabilities[at.index] > 0) {
                addJobs(at.jobs, throughput, probabilities[at.index], into.apply(at.index));
            }
        }
    }

    private PopulationLattice.Cursor restart() {
        slot = 0;
        System.arraycopy(empty, 0, ring[0], 0, empty.length);
        return lattice.start();
    }

    /** From no jobs of the one chain to so many, in place. */
    private void advanceAlone(int jobs) {
        double[] times = ring[slot];
        double sum = Vectors.sum(times);
        for (int n = 1; n <= jobs; n++) {
            sum = lengthen(times, alone[0], queueingDemand[0], n / (delay[0] + sum));
            meter.spend(stepsEach);
        }
    }

    /** Gives the residence times of the next job, and returns their sum. One pass does both, in four parts that do not wait for each other. */
    private static double lengthen(double[] times, double[] alone, double[] demand, double flow) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int q = 0;
        for (; q < times.length - 3; q += 4) {
            times[q] = alone[q] + flow * (demand[q] * times[q]);
            a += times[q];
            times[q + 1] = alone[q + 1] + flow * (demand[q + 1] * times[q + 1]);
            b += times[q + 1];
            times[q + 2] = alone[q + 2] + flow * (demand[q + 2] * times[q + 2]);
            c += times[q + 2];
            times[q + 3] = alone[q + 3] + flow * (demand[q + 3] * times[q + 3]);
            d += times[q + 3];
        }
        for (; q < times.length; q++) {
            times[q] = alone[q] + flow * (demand[q] * times[q]);
            a += times[q];
        }
        return (a + b) + (c + d);
    }

    private void advance(int[] jobs, double[] throughput, boolean known) {
        slot = slot + 1 == ring.length ? 0 : slot + 1;
        int count = 0;
        for (int r = 0; r < jobs.length; r++) {
            if (jobs[r] > 0) {
                present[count++] = r;
            } else {
                throughput[r] = 0;
            }
        }
        if (!known) {
            findThroughputs(jobs, count, throughput);
        }
        addQueues(count, throughput);
        meter.spend(stepsEach);
    }

    /**
     * One chain's cycle is summed. The others follow, since Xr(n) Xs(n − r) and Xs(n) Xr(n − s) are the same ratio of
     * normalizing constants.
     */
    private void findThroughputs(int[] jobs, int count, double[] throughput) {
        int r = present[count - 1];
        int lessR = before(r);
        double flow = jobs[r] / (delay[r] + (single ? Vectors.sum(ring[lessR]) : Vectors.dot(alone[r], ring[lessR])));
        throughput[r] = flow;
        flows[slot * jobs.length + r] = flow;
        for (int i = 0; i < count - 1; i++) {
            int s = present[i];
            throughput[s] = flows[lessR * jobs.length + s] * (flow / flows[before(s) * jobs.length + r]);
            flows[slot * jobs.length + s] = throughput[s];
        }
    }

    /** Chains go in pairs, since with some tens of queues a loop costs as much to enter as to run. */
    private void addQueues(int count, double[] throughput) {
        double[] now = ring[slot];
        double[] sum = empty;
        for (int i = count - 1; i >= 0; i -= 2, sum = now) {
            double flow = throughput[present[i]];
            double[] demand = queueingDemand[present[i]];
            double[] found = ring[before(present[i])];
            if (i == 0) {
                for (int q = 0; q < now.length; q++) {
                    now[q] = sum[q] + flow * demand[q] * found[q];
                }
                return;
            }
            double nextFlow = throughput[present[i - 1]];
            double[] nextDemand = queueingDemand[present[i - 1]];
            double[] nextFound = ring[before(present[i - 1])];
            for (int q = 0; q < now.length; q++) {
                now[q] = sum[q] + flow * demand[q] * found[q] + nextFlow * nextDemand[q] * nextFound[q];
            }
        }
    }

    /** The slot of the population with one job fewer of this chain. */
    private int before(int chain) {
        int before = slot - lattice.stride(chain);
        return before < 0 ? before + ring.length : before;
    }

    private void addJobs(int[] jobs, double[] throughput, double weight, ClosedSolution into) {
        for (int r = 0; r < jobs.length; r++) {
            if (jobs[r] > 0) {
                double flow = weight * throughput[r];
                double[] found = ring[before(r)];
                for (int q = 0; q < queues.length; q++) {
                    into.jobs[queues[q]][r] += flow * (single ? 1 : alone[r][q]) * found[q];
                }
                for (int k : delays) {
                    into.jobs[k][r] += flow * network.center(k).alone(r);
                }
            }
        }
    }
}
