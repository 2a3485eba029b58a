package queuewright.solve.approximate.forks;

import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.measure.Means;

/**
 * One solution of a network's strands.
 *
 * @param throughput by chain of the user's network
 * @param stays by visit
 * @param busyPerVisit by visit: the utilization that one visit per unit of time causes
 * @param solved the network without forks
 */
record TaskMeans(double[] throughput, double[] stays, double[] busyPerVisit, BareNetwork solved, Account account) {
    /** With a sentence before its account. */
    TaskMeans after(String sentence) {
        return new TaskMeans(
                throughput, stays, busyPerVisit, solved, Account.of(sentence).and(account));
    }

    Means means(Strands strands, Durations durations) {
        Network network = strands.network;
        Means means = new Means(network);
        System.arraycopy(throughput, 0, means.chainThroughput, 0, throughput.length);
        for (Strand strand : strands.all) {
            for (Strand.Visit visit : strand.visits) {
                int k = strands.center(visit).index();
                int r = visit.load().jobClass();
                double flow = throughput[strand.chain.index()] * visit.load().visits();
                means.throughput[k][r] += flow;
                means.jobs[k][r] += flow * stays[visit.index()];
                means.utilization[k][r] += flow * busyPerVisit[visit.index()];
            }
        }
        countJobs(network, means);
        strands.roots.stream()
                .filter(root -> !root.closed)
                .forEach(root ->
                        means.chainJobs[root.chain.index()] = root.chain.arrivalRate() * durations.total(root, stays));
        return means;
    }

    /** Sets the units held and the jobs of the closed chains, among which a forked job counts once. */
    static void countJobs(Network network, Means means) {
        means.sumOverCenters();
        for (Chain chain : network.chains()) {
            means.chainJobs[chain.index()] = chain.population() - means.thinking(chain);
        }
    }
}
