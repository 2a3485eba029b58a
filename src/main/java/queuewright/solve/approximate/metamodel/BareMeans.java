package queuewright.solve.approximate.metamodel;

import queuewright.network.Network;
import queuewright.solve.measure.Means;

/**
 * The means of a {@link BareNetwork}. Two-dimensional arrays go by center, then load.
 *
 * @param throughput by chain: cycles or arrivals per unit of time
 */
public record BareMeans(
        BareNetwork network, double[] throughput, double[][] jobs, double[][] utilization, Account account) {

    /** All zero, to be filled. */
    public static BareMeans of(BareNetwork network) {
        return new BareMeans(
                network, new double[network.chains().size()], byLoad(network), byLoad(network), Account.NONE);
    }

    /** As {@code means} has them, for a network whose centers and loads are all the user's. */
    public static BareMeans of(BareNetwork network, Means means) {
        BareMeans read = of(network);
        for (int k = 0; k < read.jobs.length; k++) {
            int node = network.center(k).node().index();
            for (int i = 0; i < read.jobs[k].length; i++) {
                Load load = network.center(k).loads().get(i);
                read.jobs[k][i] = means.jobs[node][load.jobClass()];
                read.utilization[k][i] = means.utilization[node][load.jobClass()];
                read.throughput[load.chain()] = means.throughput[node][load.jobClass()] / load.visits();
            }
        }
        return read;
    }

    public BareMeans with(Account other) {
        return new BareMeans(network, throughput, jobs, utilization, other);
    }

    /** A chain's jobs at a center. */
    public double jobsOf(int center, int chain) {
        return network.center(center).sumOf(chain, jobs[center]);
    }

    /** Visits of a load per unit of time. */
    public double flow(Load load) {
        return throughput[load.chain()] * load.visits();
    }

    /** Adds {@code weight} times the jobs, utilization and throughput of the user's centers and classes to theirs. */
    public void addTo(Means means, double weight) {
        for (int k = 0; k < jobs.length; k++) {
            int node = network.center(k).node().index();
            for (int i = 0; i < jobs[k].length && node >= 0; i++) {
                Load load = network.center(k).loads().get(i);
                if (load.jobClass() >= 0) {
                    means.jobs[node][load.jobClass()] += weight * jobs[k][i];
                    means.utilization[node][load.jobClass()] += weight * utilization[k][i];
                    means.throughput[node][load.jobClass()] += weight * flow(load);
                }
            }
        }
    }

    /** Maps back, if the bare network has the centers and the chains of {@link BareNetwork#of(Network)}. */
    public Estimate estimateOf(Network whole) {
        Means means = new Means(whole);
        addTo(means, 1);
        System.arraycopy(throughput, 0, means.chainThroughput, 0, means.chainThroughput.length);
        means.sumOverCenters();
        return new Estimate(means, account);
    }

    private static double[][] byLoad(BareNetwork network) {
        return network.centers().stream()
                .map(center -> new double[center.loads().size()])
                .toArray(double[][]::new);
    }
}
