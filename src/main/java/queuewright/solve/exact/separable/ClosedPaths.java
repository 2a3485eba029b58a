package queuewright.solve.exact.separable;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.Progress;
import queuewright.solve.exact.markov.passage.Passage;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.queue.distribution.TimeDistribution;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * The time on paths without overtaking, in a network of one closed chain. It is as if the job met at each queue the jobs that it finds
 * there as it sets out, and those have the product form of the network without it. So the time has phases: one state says at which
 * queue the job is, and how many other jobs are at no queue that it has passed.
 */
final class ClosedPaths {
    private static final double MOST_WORK = 2e8;

    private final Network network;
    private final Chain chain;
    /** The other jobs, and 1. */
    private final int counts;

    private final Generator generator = new Generator();
    private final BitSet instants = new BitSet();

    private ClosedPaths(Network network, Chain chain) {
        this.network = network;
        this.chain = chain;
        counts = (int) chain.population();
    }

    /** {@code paths} has the chance of each row of first-come queues. Unknown if it is too much work. */
    static TimeDistribution of(
            Network network, Chain chain, Map<List<ClassAtNode>, Double> paths, double mean, Progress progress) {
        if (paths.size() * network.centers().size() * Math.pow(chain.population(), 2) > MOST_WORK) {
            return TimeDistribution.UNKNOWN;
        }
        ClosedPaths phases = new ClosedPaths(network, chain);
        IntStream.range(0, Passage.FIRST).forEach(end -> phases.generator.addState());
        Map<Integer, Double> starts = new HashMap<>();
        paths.forEach((stops, chance) -> starts.merge(phases.add(stops), chance, Double::sum));
        Generator generator = phases.generator;
        double[] start = Vectors.of(generator.states(), state -> starts.getOrDefault(state, 0.0));
        double mostJumps = 2 * MOST_WORK / (generator.edges() + generator.states());
        return new Passage(generator, phases.instants, start, mostJumps, progress).untilSuccess(mean);
    }

    /** Adds the states of a path, from its end, and returns the first. */
    private int add(List<ClassAtNode> stops) {
        WideArray later = new WideArray(counts);
        later.set(0, new Wide().set(1));
        for (CompiledNode center : network.visitedCenters()) {
            if (stops.stream().noneMatch(stop -> stop.node() == center.index())) {
                later = later.convolved(factors(center));
            }
        }
        IntUnaryOperator next = others -> Passage.SUCCESS;
        for (int i = stops.size() - 1; i >= 0; i--) {
            CompiledNode queue = network.node(stops.get(i).node());
            int first = generator.states();
            later = add(
                    queue, queue.rateAt(1) / queue.time(stops.get(i).jobClass()).mean(), later, next);
            next = others -> first + 3 * others + 2;
        }
        return next.applyAsInt(counts - 1);
    }

    /**
     * Three states for each number of other jobs: the service, the wait for one departure, and the arrival. {@code later} has the
     * normalizing constants of the centers that the job does not come to before it leaves this queue; those with it are returned.
     */
    private WideArray add(CompiledNode queue, double rate, WideArray later, IntUnaryOperator next) {
        int servers = queue.servers();
        int first = generator.states();
        double load = network.demand(queue.index(), chain) / queue.rateAt(servers);
        WideArray factors = factors(queue);
        WideArray all = later.convolved(factors);
        // The constants with all servers busy, by the jobs beyond those in service.
        WideArray beyond = new WideArray(counts);
        for (int others = 0; others < counts; others++) {
            Wide more = others == 0 ? new Wide() : new Wide().add(beyond, others - 1, load);
            Wide sum = new Wide().set(later, others).add(more);
            beyond.set(others, sum);
            int serving = first + 3 * others;
            generator.addState();
            generator.addRate(next.applyAsInt(others), rate);
            generator.addState();
            generator.addRate(serving, servers * rate * later.ratio(others, beyond, others));
            generator.addRate(serving - 2, servers * rate * more.over(sum));
            generator.addState();
            instants.set(serving + 2);
            for (int found = 0; found <= Math.min(others, servers); found++) {
                boolean waits = found == servers;
                generator.addRate(
                        serving - 3 * found + (waits ? 1 : 0),
                        new Wide()
                                .addProduct(factors, found, waits ? beyond : later, others - found)
                                .over(new Wide().set(all, others)));
            }
        }
        return all;
    }

    private WideArray factors(CompiledNode center) {
        double demand = network.demand(center.index(), chain);
        return WideArray.products(counts, n -> demand / center.rateAt(n));
    }
}
