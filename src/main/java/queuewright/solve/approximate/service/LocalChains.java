package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import queuewright.model.Element;
import queuewright.model.words.Words;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.PriorityLevels;
import queuewright.solve.exact.separable.reduction.Meter;

/**
 * Gives each inseparable center a {@link LocalChain}. With several such centers, each is seen by the others as the
 * product-form factor that has its distribution, which carries Marie's iteration over to several classes.  The
 * formulation is ours.
 */
public final class LocalChains extends QueueMethod {
    static final String TITLE = "The method of local Markov chains";

    /** A chain with no time elsewhere would arrive infinitely fast, so it gets this part of its demand on the way back. */
    private static final double MOMENT = 1e-9;

    /** Where the levels above took more of a queue than this, errors of over 10% were common. */
    private static final double CROWDED = 0.85;

    private static final int USUAL_ROUNDS = 6;
    private static final Iteration ITERATION = new Iteration(TITLE, "queue lengths", 1e-5, 200);

    public LocalChains() {
        super("local-chains", TITLE, Behaviour.PRIORITIES, PRIORITIES);
    }

    @Override
    List<Obstacle> obstaclesIn(BareNetwork network) {
        if (!network.hasWholePopulation()) {
            return List.of(new Obstacle(Element.MODEL, "The method needs whole populations."));
        }
        return wherever(
                network,
                center -> neverYields(network, center),
                "has jobs of high priority that come straight back for ever",
                "");
    }

    @Override
    double steps(BareNetwork network) {
        int[] apart = network.inseparable();
        double size = PopulationIndex.count(network);
        double round = 12.0 * (apart.length - 1) * size * size
                + Vectors.sum(apart, k -> LocalChain.cost(network, k, apart.length == 1));
        return SeparableRest.cost(network, apart) + 600 * size + (apart.length == 1 ? 1 : USUAL_ROUNDS) * round;
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        requireAffordable(network, work);
        double[] moments = Vectors.of(
                network.chains().size(),
                c -> Arrays.stream(network.inseparable())
                        .mapToObj(network::center)
                        .filter(center -> isConfined(network, c, center))
                        .mapToDouble(center ->
                                MOMENT * center.demand(c) / center.node().rateAt(1))
                        .sum());
        if (Arrays.stream(moments).allMatch(moment -> moment == 0)) {
            return solveChains(network, work);
        }
        BareMeans means = solveChains(network.plus(BareCenter.delay("The way back", moments)), work);
        int centers = network.centers().size();
        return new BareMeans(
                network,
                means.throughput(),
                Arrays.copyOf(means.jobs(), centers),
                Arrays.copyOf(means.utilization(), centers),
                means.account());
    }

    /** Whether a closed chain spends all its time at this center. */
    private static boolean isConfined(BareNetwork network, int chain, BareCenter center) {
        return network.chain(chain).population() > 0
                && network.centers().stream().allMatch(other -> other.equals(center) || other.demand(chain) == 0);
    }

    /** Such jobs would let one of lower priority take the server while they are on their way back. */
    private static boolean neverYields(BareNetwork network, BareCenter center) {
        List<int[]> levels = PriorityLevels.of(network, center);
        return !PriorityLevels.preempts(center)
                && levels.stream()
                        .limit(levels.size() - 1L)
                        .flatMapToInt(Arrays::stream)
                        .anyMatch(i -> isConfined(network, center.loads().get(i).chain(), center));
    }

    private static BareMeans solveChains(BareNetwork network, Work work) throws Refusal {
        int[] apart = network.inseparable();
        PopulationIndex all = new PopulationIndex(network);
        SeparableRest rest = new SeparableRest(network, apart, work.meter());
        double[] constants = rest.logConstants(all);
        Work each = work.shared(apart.length == 1 ? 1 : apart.length * USUAL_ROUNDS);
        List<LocalChain> chains = Arrays.stream(apart)
                .mapToObj(k -> new LocalChain(network, k, apart.length == 1, all, each))
                .toList();
        BareMeans means = BareMeans.of(network);
        double[][] factors = new double[apart.length][];
        String rounds = "";
        if (apart.length == 1) {
            factors[0] = chains.get(0).solve(constants);
        } else {
            for (int i = 0; i < apart.length; i++) {
                int[] others = IntStream.range(0, network.centers().size())
                        .filter(isNot(apart[i]))
                        .toArray();
                factors[i] = new SeparableRest(network, others, work.meter()).logConstants(all);
            }
            rounds = ", "
                    + ITERATION.repeat(
                            work.progress(), step -> round(chains, factors, constants, all, means, step, work.meter()));
        }
        double[] together = Arrays.stream(factors)
                .reduce((a, b) -> all.convolve(a, b, work.meter()))
                .orElseThrow();
        double whole = all.convolveAt(constants, together, all.rest(0));
        for (int at = 0; at < all.size(); at++) {
            rest.add(all.jobs(at), Math.exp(constants[at] + together[all.rest(at)] - whole));
        }
        rest.fill(means);
        for (int c : network.closedChains()) {
            means.throughput()[c] = Math.exp(all.convolveAt(constants, together, all.rest(all.stride(c))) - whole);
        }
        chains.forEach(chain -> chain.fill(means));
        String names = network.names(apart);
        Account account = Account.of((apart.length == 1 ? "A local Markov chain for " : "Local Markov chains for ")
                        + names + ", "
                        + Words.counted(
                                chains.stream().mapToInt(LocalChain::states).sum(), "state") + rounds + ".")
                .warn(PriorityLevels.crowded(means, CROWDED));
        BareNetwork separable = rest.network();
        return means.with(
                separable.closedChains().length == 0
                        ? account
                        : account.showing("The flow-equivalent server: all but " + names, separable::toModel));
    }

    /** Solves each chain in turn against the newest factors of the others, and returns the largest change of a queue. */
    private static double round(
            List<LocalChain> chains,
            double[][] factors,
            double[] rest,
            PopulationIndex all,
            BareMeans means,
            double step,
            Meter meter)
            throws Refusal {
        int last = factors.length - 1;
        double[][] after = new double[last][];
        for (int i = last - 1; i >= 0; i--) {
            after[i] = i == last - 1 ? factors[last] : all.convolve(factors[i + 1], after[i + 1], meter);
        }
        double[] old = queues(means);
        double[] before = rest;
        for (int i = 0; i <= last; i++) {
            double[] next = chains.get(i).solve(i == last ? before : all.convolve(before, after[i], meter));
            for (int at = 0; at < next.length; at++) {
                boolean both = Double.isFinite(next[at] + factors[i][at]);
                factors[i][at] = both ? factors[i][at] + step * (next[at] - factors[i][at]) : next[at];
            }
            chains.get(i).fill(means);
            before = i == last ? before : all.convolve(before, factors[i], meter);
        }
        double[] now = queues(means);
        return IntStream.range(0, now.length)
                .mapToDouble(i -> Math.abs(Iteration.gap(old[i], now[i])))
                .max()
                .orElse(0);
    }

    private static double[] queues(BareMeans means) {
        return Arrays.stream(means.jobs()).flatMapToDouble(Arrays::stream).toArray();
    }

    private static IntPredicate isNot(int center) {
        return k -> k != center;
    }
}
