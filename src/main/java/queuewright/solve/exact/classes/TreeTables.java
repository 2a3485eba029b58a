package queuewright.solve.exact.classes;

import java.util.Arrays;
import java.util.stream.IntStream;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.NormalizingConstants;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/**
 * The normalizing constants of a {@link MergeTree}. One pass up the tree gives those of each subnetwork, and one pass down those
 * of the rest of the network. At a queue, their product is the weight of each vector of jobs there.
 */
final class TreeTables {
    private final ClosedNetwork network;
    private final int[] queues;
    private final int[] population;
    private final MergeTree tree;
    private final Meter meter;
    private final PopulationLattice[] lattices;
    private final WideArray[] inside;
    private final WideArray[] outside;

    /** Takes the entries of two subnetworks, and that of their merge to which their product adds. */
    private interface Product {
        void of(int left, int right, int merged);
    }

    TreeTables(ClosedNetwork network, int[] queues, int[] population, MergeTree tree, Meter meter) {
        this.network = network;
        this.queues = queues;
        this.population = population;
        this.tree = tree;
        this.meter = meter;
        lattices = tree.open.stream()
                .map(open -> new PopulationLattice(IntStream.range(0, population.length)
                        .map(r -> open.get(r) ? population[r] : 0)
                        .toArray()))
                .toArray(PopulationLattice[]::new);
        inside = new WideArray[lattices.length];
        outside = new WideArray[lattices.length];
    }

    void solve(ClosedSolution into) {
        ProductFormCenter delays = ProductFormCenter.delay(network.delays());
        Arrays.setAll(outside, i -> new WideArray(lattices[i].size()));
        Arrays.setAll(
                inside,
                i -> i >= tree.leaves
                        ? new WideArray(lattices[i].size())
                        : new NormalizingConstants(lattices[i], meter)
                                .factors(i < queues.length ? network.center(queues[i]) : delays));
        Wide sum = new Wide();
        for (int i = tree.leaves; i < inside.length; i++) {
            WideArray left = inside[merge(i).left()];
            WideArray right = inside[merge(i).right()];
            WideArray merged = inside[i];
            forEachProduct(i, (a, b, c) -> merged.set(c, sum.set(merged, c).addProduct(left, a, right, b)));
        }
        for (int i = inside.length - 1; i >= tree.leaves; i--) {
            WideArray left = inside[merge(i).left()];
            WideArray right = inside[merge(i).right()];
            WideArray besideLeft = outside[merge(i).left()];
            WideArray besideRight = outside[merge(i).right()];
            WideArray rest = outside[i];
            if (tree.open.get(i).isEmpty()) {
                rest.set(0, sum.set(1));
            }
            forEachProduct(i, (a, b, c) -> {
                besideLeft.set(a, sum.set(besideLeft, a).addProduct(rest, c, right, b));
                besideRight.set(b, sum.set(besideRight, b).addProduct(rest, c, left, a));
            });
        }
        for (int q = 0; q < queues.length; q++) {
            average(q, into);
        }
    }

    private MergeTree.Merge merge(int subnetwork) {
        return tree.merges.get(subnetwork - tree.leaves);
    }

    private void average(int q, ClosedSolution into) {
        ProductFormCenter center = network.center(queues[q]);
        Wide whole = new Wide();
        for (int index = 0; index < lattices[q].size(); index++) {
            whole.addProduct(inside[q], index, outside[q], index);
        }
        int[] chains = tree.open.get(q).stream().toArray();
        Arrays.stream(chains).forEach(r -> into.throughput[r] = 0);
        Wide term = new Wide();
        PopulationLattice.Cursor at = lattices[q].start();
        do {
            double chance = term.set(0)
                    .addProduct(inside[q], at.index, outside[q], at.index)
                    .over(whole);
            into.addState(queues[q], center, at.jobs, at.total, chance);
            for (int i = 0; i < chains.length && at.total > 0; i++) {
                int r = chains[i];
                into.throughput[r] += chance * at.jobs[r] / (center.demand()[r] * center.stretch(at.total - 1));
            }
            meter.spend(3L * population.length);
        } while (at.next());
    }

    private void forEachProduct(int merged, Product product) {
        int[] parts = {merge(merged).left(), merge(merged).right(), merged};
        int[] chains = IntStream.concat(tree.open.get(parts[0]).stream(), tree.open.get(parts[1]).stream())
                .distinct()
                .toArray();
        split(parts, chains, 0, 0, 0, 0, product);
    }

    /** Shares out the jobs of the chains from {@code depth} on. One that the merge closes has all its jobs in the two. */
    private void split(int[] parts, int[] chains, int depth, int a, int b, int c, Product product) {
        if (depth == chains.length) {
            product.of(a, b, c);
            return;
        }
        int r = chains[depth];
        PopulationLattice left = lattices[parts[0]];
        PopulationLattice right = lattices[parts[1]];
        PopulationLattice merged = lattices[parts[2]];
        for (int i = 0; i <= left.population(r); i++) {
            int most = Math.min(right.population(r), population[r] - i);
            int least = merged.population(r) == 0 ? most : 0;
            for (int j = least; j <= most; j++) {
                split(
                        parts,
                        chains,
                        depth + 1,
                        a + i * left.stride(r),
                        b + j * right.stride(r),
                        c + (i + j) * merged.stride(r),
                        product);
            }
            meter.spend(depth + 1 == chains.length ? (most - least + 1L) * MergeTree.PRODUCT_STEPS / 2 : 0);
        }
    }
}
