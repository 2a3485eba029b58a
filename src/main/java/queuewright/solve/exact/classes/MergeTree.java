package queuewright.solve.exact.classes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import queuewright.numerics.Vectors;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.reduction.Effort;

/**
 * The order in which tree convolution joins subnetworks. They are numbered: the queues, then the delays of each chain,
 * then the merges. A chain is <em>open</em> in a subnetwork while it also visits others, and only the open chains index its table.
 * The next chain to be closed is always the one whose subnetworks have the smallest joint table.
 */
final class MergeTree {
    /** Of one product of two entries, on the way up and the two on the way down. */
    static final int PRODUCT_STEPS = 24;

    /** {@code products} counts the pairs of entries that are multiplied. */
    record Merge(int left, int right, double products) {}

    final List<BitSet> open = new ArrayList<>();
    final List<Merge> merges = new ArrayList<>();
    final int leaves;
    private final double[] population;

    /** By chain, the subnetworks in which it is open and that are not merged yet. */
    private final BitSet[] holders;

    /** {@code visitors} has the chains of each queue. */
    MergeTree(List<BitSet> visitors, double[] population) {
        this.population = population;
        holders = new BitSet[population.length];
        Arrays.setAll(holders, r -> new BitSet());
        visitors.forEach(this::add);
        for (int r = 0; r < population.length; r++) {
            BitSet alone = new BitSet();
            alone.set(r);
            add(alone);
        }
        leaves = open.size();
        double[] sizes = Vectors.of(population.length, r -> size(met(r)));
        for (int next = smallest(sizes); next >= 0; next = smallest(sizes)) {
            BitSet touched = met(next);
            List<Integer> parts = holders[next].stream()
                    .boxed()
                    .sorted(Comparator.comparingDouble(this::size))
                    .toList();
            int merged = parts.get(0);
            for (int part : parts.subList(1, parts.size())) {
                merged = merge(merged, part);
            }
            touched.stream().forEach(r -> sizes[r] = size(met(r)));
        }
    }

    /** The entries of a subnetwork's table. */
    double size(int subnetwork) {
        return size(open.get(subnetwork));
    }

    double largest() {
        return IntStream.range(0, open.size()).mapToDouble(this::size).max().orElse(0);
    }

    Effort effort() {
        double entries = Vectors.sum(open.size(), this::size);
        return new Effort(
                PRODUCT_STEPS * Vectors.sum(merges, Merge::products)
                        + (30 + 3.0 * population.length) * (Vectors.sum(leaves, this::size) + 20.0 * open.size()),
                2 * entries * WideArray.BYTES_EACH,
                largest());
    }

    private double size(BitSet chains) {
        double size = 1;
        for (int r = chains.nextSetBit(0); r >= 0; r = chains.nextSetBit(r + 1)) {
            size *= population[r] + 1;
        }
        return size;
    }

    /** The chains that are open wherever this one is. */
    private BitSet met(int chain) {
        BitSet met = new BitSet();
        holders[chain].stream().forEach(each -> met.or(open.get(each)));
        return met;
    }

    /** −1 if no chain is left to close. */
    private int smallest(double[] sizes) {
        int best = -1;
        for (int r = 0; r < sizes.length; r++) {
            if ((best < 0 || sizes[r] < sizes[best]) && holders[r].cardinality() > 1) {
                best = r;
            }
        }
        return best;
    }

    private int merge(int left, int right) {
        BitSet chains = (BitSet) open.get(left).clone();
        chains.or(open.get(right));
        double products = 1;
        for (int r = chains.nextSetBit(0); r >= 0; r = chains.nextSetBit(r + 1)) {
            boolean inBoth = holders[r].get(left) && holders[r].get(right);
            holders[r].clear(left);
            holders[r].clear(right);
            chains.set(r, !holders[r].isEmpty());
            products *= (population[r] + 1) * (inBoth && chains.get(r) ? population[r] / 2 + 1 : 1);
        }
        merges.add(new Merge(left, right, products));
        return add(chains);
    }

    private int add(BitSet chains) {
        chains.stream().forEach(r -> holders[r].set(open.size()));
        open.add(chains);
        return open.size() - 1;
    }
}
