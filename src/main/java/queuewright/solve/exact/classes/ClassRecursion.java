package queuewright.solve.exact.classes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.numerics.Counts;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.StepSymbols;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.ClosedSolution;
import queuewright.solve.exact.separable.reduction.Complements;
import queuewright.solve.exact.separable.reduction.Effort;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.NetworkSize;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;
import queuewright.solve.steps.MathBox;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Term.Symbol;
import queuewright.solve.steps.Worksheet;

/**
 * A recursion over the classes, for few shared queues. It adds one job after another to the joint distribution of the queues'
 * lengths ({@link Placings}). By the arrival theorem, a chain's residence times follow from that distribution without one
 * of its jobs.
 */
public final class ClassRecursion extends ManyClassSolver {
    private static final int MOST_SHOWN_QUEUES = 12;

    public ClassRecursion() {
        super("class-recursion", "The recursion over classes");
    }

    @Override
    Effort effort(NetworkSize shape, List<BitSet> visitors) {
        List<BitSet> own = visitors.stream().filter(isOwn(visitors)).toList();
        int queues = visitors.size() - own.size();
        // Without a delay, the last queue has the jobs that the others leave.
        int free = shape.centers() > queues ? queues : queues - 1;
        double vectors = Counts.placings(shape.jobs(), free + 1);
        int depth = Complements.depth(shape.chains());
        ToDoubleFunction<BitSet> jobs = chains -> shape.population()[chains.nextSetBit(0)];
        double passes = (shape.jobs() - shape.chains()) / Math.max(1, free + 1)
                + shape.chains() * (depth + 1.0)
                + 3
                + (depth + 3.0) * own.stream().distinct().mapToDouble(jobs).sum();
        double products = (depth + 10.0) * Vectors.sum(own, chains -> Math.pow(jobs.applyAsDouble(chains), 2));
        return new Effort(
                passes * vectors * Placings.steps(queues) + 10 * products,
                vectors * WideArray.BYTES_EACH * (depth + 3) + 24 * shape.jobs() * queues,
                vectors);
    }

    /** Of the chains that visit a queue: whether it is one chain's own, beside others that are shared. */
    private static Predicate<BitSet> isOwn(List<BitSet> visitors) {
        boolean shares = visitors.stream().anyMatch(chains -> chains.cardinality() > 1);
        return chains -> shares && chains.cardinality() == 1;
    }

    private static int[] shared(ClosedNetwork network, int[] queues) {
        IntFunction<BitSet> visitors =
                k -> NetworkSize.visitors(network.center(k).demand());
        Predicate<BitSet> own = isOwn(Arrays.stream(queues).mapToObj(visitors).toList());
        return Arrays.stream(queues).filter(k -> !own.test(visitors.apply(k))).toArray();
    }

    /** By chain. */
    private static List<OwnCenters> own(ClosedNetwork network, int[] shared) {
        int[] queues = Arrays.stream(queues(network))
                .filter(k -> Arrays.binarySearch(shared, k) < 0)
                .toArray();
        return IntStream.range(0, network.chains())
                .mapToObj(r -> new OwnCenters(
                        network,
                        r,
                        Arrays.stream(queues)
                                .filter(k -> network.center(k).demand()[r] > 0)
                                .toArray()))
                .toList();
    }

    @Override
    String solveQueues(ClosedNetwork network, int[] all, int[] population, Meter meter, ClosedSolution into) {
        int[] queues = shared(network, all);
        List<OwnCenters> own = own(network, queues);
        Placings placings =
                new Placings(network, queues, Arrays.stream(population).sum(), meter);
        // The jobs of a chain with queues of its own can only be added all at once.
        int[] late = IntStream.range(0, population.length)
                .map(r -> own.get(r).queues().length > 0 ? population[r] : 1)
                .toArray();
        Placings.Layer base = placings.empty();
        for (int r = 0; r < population.length; r++) {
            base = placings.plus(base, own.get(r), population[r] - late[r]);
        }
        double[] delays = network.delays();
        int[] size = {0};
        Complements.Adder<Placings.Layer> adder = (layer, r) -> placings.plus(layer, own.get(r), late[r]);
        Complements.forEach(base, IntStream.range(0, population.length).toArray(), adder, (rest, r) -> {
            double[][] found = placings.marginals(placings.plus(rest, own.get(r), late[r] - 1));
            double[] times = Vectors.of(
                    queues.length,
                    q -> network.center(queues[q]).demand()[r]
                            * Weights.mean(found[q], network.center(queues[q])::stretch));
            if (own.get(r).queues().length > 0) {
                own.get(r).solve(placings.rates(rest, r, population[r]), meter, population[r], into);
            } else {
                into.throughput[r] = population[r] / (delays[r] + Vectors.sum(times));
            }
            for (int q = 0; q < queues.length; q++) {
                ProductFormCenter queue = network.center(queues[q]);
                into.jobs[queues[q]][r] = into.throughput[r] * times[q];
                into.utilization[queues[q]][r] =
                        into.throughput[r] * queue.demand()[r] * Weights.mean(found[q], queue::busyPerWork);
            }
            if (r == 0) {
                Placings.Layer whole = adder.add(rest, r);
                size[0] = placings.size(whole);
                double[][] present = placings.marginals(whole);
                for (int q = 0; q < queues.length; q++) {
                    into.stretch[queues[q]] = Weights.mean(present[q], network.center(queues[q])::stretch);
                    into.busyPerWork[queues[q]] = Weights.mean(present[q], network.center(queues[q])::busyPerWork);
                }
            }
        });
        return Words.counted(size[0], "combination") + " of queue lengths";
    }

    @Override
    public void writeSteps(StepSymbols worked, Worksheet sheet) {
        int[] queues = shared(worked.reduced(), queues(worked.reduced()));
        List<OwnCenters> own = own(worked.reduced(), queues);
        int[] population = PopulationLattice.whole(worked.population());
        if (queues.length > 0) {
            Placings placings = new Placings(
                    worked.reduced(), queues, Arrays.stream(population).sum(), worked.meter());
            Placings.Layer layer = placings.empty();
            int[] sizes = new int[population.length];
            double[][] jobs = new double[population.length][];
            for (int r = 0; r < population.length; r++) {
                layer = placings.plus(layer, own.get(r), population[r]);
                sizes[r] = placings.size(layer);
                jobs[r] = Vectors.of(Arrays.asList(placings.marginals(layer)), Weights::mean);
            }
            Table<Integer> table = sheet.table(
                            "Class added",
                            IntStream.range(0, population.length).boxed().toList(),
                            r -> worked.closed().get(r).name())
                    .column(
                            MathBox.words("Combinations"),
                            r -> Symbol.of("Combinations")
                                    .is(sizes[r])
                                    .given("Of queue lengths, with the jobs so far."));
            for (int q = 0; q < Math.min(MOST_SHOWN_QUEUES, queues.length); q++) {
                int queue = q;
                CompiledNode node = worked.node(queues[q]);
                Symbol length = Symbol.of("Q", node.name());
                table.column(
                        length,
                        r -> length.is(jobs[r][queue])
                                .given("The mean closed jobs here, in the network of this class and those above it.")
                                .about(node.element()));
            }
            sheet.add(table.step(
                            "One class after another",
                            "The method keeps a weight for each combination of queue lengths, whatever the classes of the"
                                    + " jobs. A further job either stays at a delay, which multiplies a weight by its time"
                                    + " there, or joins a queue, which multiplies it by the time that it would spend among"
                                    + " so many others. A queue that only one class visits is counted with that class's delays.")
                    .noting(Table.leftOut(queues.length - MOST_SHOWN_QUEUES, "queue")));
        }
        sheet.add(throughputs(
                worked,
                sheet,
                "An arriving job finds the queue lengths of the network without itself. So the same weights, with one job"
                        + " of a class left out, give its residence times R."));
    }
}
