package queuewright.solve.exact.separable;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.exact.separable.reduction.Throughputs;

/**
 * Adds a load-dependent center to a network whose throughputs Y are known, by the recursion on its marginal
 * probabilities: p(j | n) = Σ D_r X_r(n) p(j − 1 | n − 1_r) / μ(j).
 *
 * <p>The textbook takes p(0) as 1 − Σp, which soon has no digits left. Here p(0 | n) = p(0 | n − 1_r) X_r(n) / Y_r(n),
 * and Σp = 1 gives the throughput, so nothing is subtracted.
 */
final class MarginalRecursion {
    /** The cost of one probability for one chain. */
    static final int STEPS = 8;

    private final Throughputs rest;
    private final ProductFormCenter center;
    private final PopulationLattice lattice;
    private final Throughputs whole;
    /** The last probability kept; it stands for this many jobs or more. */
    private final int last;
    /** For a ring of populations, the probabilities; each population's are to be multiplied by its scale. */
    private final WideArray marginals;

    private final double[] scales;
    private final double[] throughput;
    private final double[] inflow;
    private final int[] rows;
    private final Wide term = new Wide();
    private final Wide sum = new Wide();

    private MarginalRecursion(Throughputs rest, ProductFormCenter center) {
        this.rest = rest;
        this.center = center;
        lattice = rest.lattice;
        last = Math.min(center.rates().length, lattice.total());
        boolean[] served = rest.served.clone();
        for (int r = 0; r < served.length; r++) {
            served[r] |= center.demand()[r] > 0;
        }
        whole = new Throughputs(lattice, served);
        scales = new double[lattice.window()];
        marginals = new WideArray(Math.multiplyExact(scales.length, last + 1));
        throughput = new double[served.length];
        inflow = new double[served.length];
        rows = new int[served.length];
        marginals.set(0, term.set(1));
        scales[0] = 1;
    }

    /** The throughputs of the network with the center. */
    static Throughputs add(Throughputs rest, ProductFormCenter center, Meter meter) {
        MarginalRecursion recursion = new MarginalRecursion(rest, center);
        for (PopulationLattice.Cursor at = rest.lattice.start(); at.next(); ) {
            recursion.advance(at, meter);
        }
        return recursion.whole;
    }

    /** The probabilities of the center's jobs at each of the populations with these indexes. */
    static Map<Integer, double[]> distributions(
            Throughputs rest, ProductFormCenter center, Set<Integer> wanted, Meter meter) {
        MarginalRecursion recursion = new MarginalRecursion(rest, center);
        Map<Integer, double[]> found = new HashMap<>(Map.of(0, new double[] {1}));
        for (PopulationLattice.Cursor at = rest.lattice.start(); at.next(); ) {
            recursion.advance(at, meter);
            int index = at.index;
            if (wanted.contains(index)) {
                found.put(
                        index,
                        IntStream.rangeClosed(0, Math.min(at.total, recursion.last))
                                .mapToDouble(j -> recursion.probability(index, j))
                                .toArray());
            }
        }
        return found;
    }

    /** Averages the means of the center, number {@code k}, over the populations of the network with it. */
    static void average(
            Throughputs rest,
            ProductFormCenter center,
            int k,
            double[] probabilities,
            IntFunction<ClosedSolution> sums,
            Meter meter) {
        PopulationLattice lattice = rest.lattice;
        MarginalRecursion recursion = new MarginalRecursion(rest, center);
        WideArray excess = new WideArray(lattice.size());
        double[] stretch = new double[lattice.size()];
        double[] busyPerWork = new double[lattice.size()];
        PopulationLattice.Cursor at = lattice.start();
        do {
            if (at.total > 0) {
                recursion.advance(at, meter);
                stretch[at.index] = recursion.excess(at, excess) / center.rates()[recursion.last - 1];
            }
            for (int j = 0; j <= Math.min(at.total, recursion.last); j++) {
                double chance = recursion.probability(at.index, j);
                stretch[at.index] += chance * center.stretch(j);
                busyPerWork[at.index] += chance * center.busyPerWork(j);
            }
            double weight = probabilities[at.index];
            if (weight == 0) {
                continue;
            }
            ClosedSolution into = sums.apply(at.index);
            into.stretch[k] += weight * stretch[at.index];
            into.busyPerWork[k] += weight * busyPerWork[at.index];
            for (int r = 0; r < at.jobs.length; r++) {
                if (at.jobs[r] > 0) {
                    double work = weight * recursion.whole.at(at.index, r) * center.demand()[r];
                    into.jobs[k][r] += work * stretch[at.index - lattice.stride(r)];
                    into.utilization[k][r] += work * busyPerWork[at.index - lattice.stride(r)];
                }
            }
        } while (at.next());
    }

    /** The mean jobs beyond {@link #last}, which follows the recursion of a single server's queue; also notes it down. */
    private double excess(PopulationLattice.Cursor at, WideArray excess) {
        sum.set(0);
        for (int r = 0; r < at.jobs.length && at.total > last; r++) {
            if (at.jobs[r] > 0) {
                int before = at.index - lattice.stride(r);
                double busy = center.demand()[r] * whole.at(at.index, r) / center.rates()[last - 1];
                sum.add(excess, before, busy).add(marginals, row(before) + last, busy * scales[before % scales.length]);
            }
        }
        excess.set(at.index, sum);
        return sum.value();
    }

    private double probability(int index, int jobs) {
        return term.set(marginals, row(index) + jobs)
                .times(scales[index % scales.length])
                .value();
    }

    private int row(int index) {
        return index % scales.length * (last + 1);
    }

    private void advance(PopulationLattice.Cursor at, Meter meter) {
        int most = Math.min(last, at.total);
        meter.spend(STEPS * (most + 3L) * rows.length);
        if (!at.isWithin(whole.served)) {
            return;
        }
        int first = at.firstPresent();
        int before = at.index - lattice.stride(first);
        int visitors = relativeFlows(at, first);
        int row = row(at.index);
        term.set(0);
        if (at.isWithin(rest.served)) {
            term.add(marginals, row(before), scales[before % scales.length] / rest.at(at.index, first));
        }
        marginals.set(row, term);
        sum.set(0).add(term);
        for (int j = 1; j <= most; j++) {
            double slowness = 1 / center.rates()[Math.min(j, center.rates().length) - 1];
            term.set(0);
            for (int i = 0; i < visitors; i++) {
                term.add(marginals, rows[i] + j - 1, inflow[i] * slowness);
                if (j == last && at.total > last) {
                    term.add(marginals, rows[i] + j, inflow[i] * slowness);
                }
            }
            marginals.set(row + j, term);
            sum.add(term);
        }
        double scale = 1 / sum.value();
        scales[at.index % scales.length] = scale;
        for (int r = 0; r < throughput.length; r++) {
            throughput[r] *= scale;
        }
        whole.write(at.index, throughput);
    }

    /** Finds X_r(n) / X_first(n) = X_r(n − 1_first) / X_first(n − 1_r), and lists the chains that come here. */
    private int relativeFlows(PopulationLattice.Cursor at, int first) {
        int visitors = 0;
        for (int r = 0; r < throughput.length; r++) {
            throughput[r] = 0;
            if (at.jobs[r] > 0) {
                int before = at.index - lattice.stride(r);
                throughput[r] =
                        r == first ? 1 : whole.at(at.index - lattice.stride(first), r) / whole.at(before, first);
                if (center.demand()[r] > 0) {
                    inflow[visitors] = center.demand()[r] * throughput[r] * scales[before % scales.length];
                    rows[visitors++] = row(before);
                }
            }
        }
        return visitors;
    }
}
