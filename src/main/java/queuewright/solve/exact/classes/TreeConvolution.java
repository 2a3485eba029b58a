package queuewright.solve.exact.classes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import queuewright.model.words.Words;
import queuewright.solve.exact.separable.StepSymbols;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/**
 * Convolution for sparse networks, in which each class visits few of the queues. Subnetworks are merged in pairs ({@link MergeTree}), and
 * a class leaves the tables ({@link TreeTables}) as soon as one subnetwork has all its centers.
 */
public final class TreeConvolution extends ManyClassSolver {
    public TreeConvolution() {
        super("tree-convolution", "Tree convolution");
    }

    @Override
    Effort effort(NetworkSize shape, List<BitSet> visitors) {
        return new MergeTree(visitors, shape.population()).effort();
    }

    @Override
    String solveQueues(ClosedNetwork network, int[] queues, int[] population, Meter meter, ClosedSolution into) {
        MergeTree tree =
                tree(network, queues, Arrays.stream(population).asDoubleStream().toArray());
        new TreeTables(network, queues, population, tree, meter).solve(into);
        return Words.counted(tree.merges.size(), "merge") + " of tables with up to "
                + Words.counted(tree.largest(), "population");
    }

    private static MergeTree tree(ClosedNetwork network, int[] queues, double[] population) {
        return new MergeTree(
                Arrays.stream(queues)
                        .mapToObj(k -> NetworkSize.visitors(network.center(k).demand()))
                        .toList(),
                population);
    }

    @Override
    public void writeSteps(StepSymbols worked, Worksheet sheet) {
        int[] queues = queues(worked.reduced());
        MergeTree tree = tree(worked.reduced(), queues, worked.population());
        IntFunction<String> name = i -> i < queues.length
                ? worked.node(queues[i]).name()
                : i < tree.leaves
                        ? "delays of " + worked.closed().get(i - queues.length).name()
                        : "part " + (i - tree.leaves + 1);
        Function<Integer, MergeTree.Merge> merge = i -> tree.merges.get(i - tree.leaves);
        if (queues.length > 0) {
            sheet.add(
                    sheet.table(
                                    "Merge",
                                    IntStream.range(tree.leaves, tree.open.size())
                                            .boxed()
                                            .toList(),
                                    i -> name.apply(i) + ": "
                                            + name.apply(merge.apply(i).left()) + " and "
                                            + name.apply(merge.apply(i).right()))
                            .column(MathBox.words("Shared classes"), i -> {
                                List<String> open = tree.open.get(i).stream()
                                        .mapToObj(r -> worked.closed().get(r).name())
                                        .toList();
                                return Symbol.of("Classes")
                                        .is(open.size())
                                        .given(
                                                open.isEmpty()
                                                        ? "No class leads out of this part."
                                                        : "Also visiting centers outside this part: " + Words.list(open)
                                                                + ".");
                            })
                            .column(
                                    MathBox.words("Entries"),
                                    i -> Symbol.of("Entries")
                                            .is(tree.size(i))
                                            .given("One for each population of the shared classes."))
                            .column(
                                    MathBox.words("Products"),
                                    i -> Symbol.of("Products")
                                            .is(merge.apply(i).products())
                                            .given("The pairs of entries that are multiplied."))
                            .step(
                                    "Merging the centers",
                                    "The normalizing constants of two parts are convolved into those of one. Once a part has all the"
                                            + " centers of a class, all its jobs are there, and the part's table needs no index for it."));
        }
        sheet.add(throughputs(
                worked,
                sheet,
                "Going through the merges backwards gives each queue the constants of the rest of the network. With its own"
                        + " they give the chance of each number of jobs there, and so the residence times R."));
    }
}
