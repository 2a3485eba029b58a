package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.exact.separable.ExactMva;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.Throughputs;

/** The centers of a network that a method leaves as they are, as one flow-equivalent server for its closed chains. */
final class SeparableRest {
    private final int[] centers;
    private final BareNetwork part;

    /** The closed chains that spend time here. */
    private final int[] served;

    private final ProductForm form;
    private final PopulationLattice lattice;
    private final ExactMva mva;
    private final Throughputs throughputs;
    private final double[] chances;

    /** All centers but those {@code apart}, for whole populations. */
    SeparableRest(BareNetwork network, int[] apart, Meter meter) throws Refusal {
        centers = others(network, apart);
        part = part(network, centers);
        served = part.closedChains();
        form = new ProductForm(part, meter);
        lattice = form.lattice();
        mva = form.exact();
        throughputs = mva.throughputs();
        chances = new double[lattice.size()];
    }

    static double cost(BareNetwork network, int[] apart) {
        return ExactMva.effortForAll(ProductForm.shape(part(network, others(network, apart))))
                .steps();
    }

    boolean serves(int chain) {
        return part.chains().get(chain).population() > 0;
    }

    /** The throughput of a chain that it serves, with these jobs of each chain here. */
    double throughput(int[] jobs, int chain) {
        return throughputs.at(index(jobs), Arrays.binarySearch(served, chain));
    }

    /** Its normalizing constants at the whole network's populations, as logarithms. */
    double[] logConstants(PopulationIndex all) {
        double[] logs = new double[all.size()];
        for (int at = 1; at < logs.length; at++) {
            int[] jobs = all.jobs(at);
            int chain = 0;
            while (jobs[chain] == 0) {
                chain++;
            }
            double before = logs[at - all.stride(chain)];
            logs[at] = serves(chain) && Double.isFinite(before)
                    ? before - Math.log(throughput(jobs, chain))
                    : Double.NEGATIVE_INFINITY;
        }
        return logs;
    }

    /** Counts a population into the means. */
    void add(int[] jobs, double chance) {
        chances[index(jobs)] += chance;
    }

    /** Sets the means of its centers, and the throughputs of the open chains and those that it serves. */
    void fill(BareMeans means) {
        BareMeans own = form.means(mva.average(throughputs, chances));
        System.arraycopy(own.throughput(), 0, means.throughput(), 0, own.throughput().length);
        for (int i = 0; i < centers.length; i++) {
            means.jobs()[centers[i]] = own.jobs()[i];
            means.utilization()[centers[i]] = own.utilization()[i];
        }
    }

    BareNetwork network() {
        return part;
    }

    private int index(int[] jobs) {
        int[] own = new int[served.length];
        for (int i = 0; i < own.length; i++) {
            own[i] = jobs[served[i]];
        }
        return lattice.indexOf(own);
    }

    private static int[] others(BareNetwork network, int[] apart) {
        return IntStream.range(0, network.centers().size())
                .filter(k -> Arrays.binarySearch(apart, k) < 0)
                .toArray();
    }

    private static BareNetwork part(BareNetwork network, int[] centers) {
        List<BareCenter> kept = Arrays.stream(centers).mapToObj(network::center).toList();
        BareNetwork part = network.withCenters(kept);
        for (int c : network.closedChains()) {
            if (kept.stream().allMatch(center -> center.demand(c) == 0)) {
                part = part.withJobs(c, 0);
            }
        }
        return part;
    }
}
