package queuewright.solve.exact.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/** One chain's delays, and the queues that no other chain visits. They need no place among the queue lengths of {@link Placings}. */
record OwnCenters(ClosedNetwork network, int chain, int[] queues) {
    /** By k: g(jobs − k) / k!, the factor on the weights with k of so many jobs at shared queues, where g are these centers' constants. */
    WideArray factors(int jobs) {
        double delay = network.delays()[chain];
        WideArray constants = WideArray.products(jobs + 1, n -> delay / n);
        for (int k : queues) {
            ProductFormCenter queue = network.center(k);
            constants = constants.convolved(
                    WideArray.products(jobs + 1, n -> queue.demand()[chain] * queue.stretch(n - 1) / n));
        }
        WideArray shares = WideArray.products(jobs + 1, k -> 1.0 / k);
        WideArray factors = new WideArray(jobs + 1);
        for (int k = 0; k <= jobs; k++) {
            factors.set(k, new Wide().addProduct(constants, jobs - k, shares, k));
        }
        return factors;
    }

    /** Sets the chain's throughput and the means of its own queues. All other centers act on it like one that has these rates, if any. */
    void solve(double[] rates, Meter meter, int jobs, ClosedSolution into) {
        List<ProductFormCenter> centers = new ArrayList<>();
        for (int k : queues) {
            ProductFormCenter queue = network.center(k);
            centers.add(new ProductFormCenter(
                    new double[] {queue.demand()[chain]}, queue.crowding(), queue.rates(), queue.busyPerWork()));
        }
        if (rates.length > 0) {
            centers.add(ProductFormCenter.loadDependent(new double[] {1}, rates));
        }
        int[] all = IntStream.range(0, centers.size()).toArray();
        centers.add(ProductFormCenter.delay(network.delays()[chain]));
        ClosedNetwork alone = new ClosedNetwork(1, centers);
        ClosedSolution solved = new ClosedSolution(alone);
        new TreeConvolution().solveQueues(alone, all, new int[] {jobs}, meter, solved);
        into.throughput[chain] = solved.throughput[0];
        for (int q = 0; q < queues.length; q++) {
            into.jobs[queues[q]][chain] = solved.jobs[q][0];
            into.utilization[queues[q]][chain] = solved.utilization[q][0];
            into.stretch[queues[q]] = solved.stretch[q];
            into.busyPerWork[queues[q]] = solved.busyPerWork[q];
        }
    }
}
