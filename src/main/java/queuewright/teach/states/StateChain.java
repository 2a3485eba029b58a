package queuewright.teach.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import queuewright.model.Element;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Network;
import queuewright.network.rules.snapshot.Snapshot;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.exact.markov.ChainWalk;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;
import queuewright.solve.stability.Saturation;

/**
 * A network's Markov chain without its vanishing states. An infinite one is truncated where hardly any probability is left.
 *
 * @param states by their number of jobs, and then with the earlier centers fullest
 * @param probabilities by state; empty if there are none, for the reason in the summary
 * @param legend what the states' names and the rates' symbols mean
 */
public record StateChain(
        Network network,
        ChainWalk walk,
        List<ChainState> states,
        double[] probabilities,
        String summary,
        List<String> legend) {
    /** The probability at the edge, times the jobs there, is about what a cut leaves out. */
    private static final double NEGLIGIBLE = 1e-7;

    private static final double TOLERABLE = 1e-3;

    /** Beyond the first, so that there is something to draw however light the load. */
    private static final int LEAST_LEVELS = 8;

    private static final int STATES_IF_UNSTABLE = 200;

    /** Throws a {@link StateFault} as the generator does. */
    public static StateChain of(Network network, Progress progress) throws Refusal {
        if (network.population() > Exploration.MOST_STATES) {
            throw tooLarge();
        }
        ChainWalk walk = new ChainWalk(network);
        StateNames naming = new StateNames(network);
        Exploration exploration = new Exploration(network, walk, naming, progress);
        boolean unstable = !walk.isBounded() && isUnstable(network);
        int fewest = exploration.fewestJobsOpen();
        StateChain chain = null;
        for (int levels = 2;
                exploration.extendTo(walk.isBounded() ? Integer.MAX_VALUE : fewest + levels);
                levels += Math.max(2, levels / 2)) {
            chain = assemble(network, walk, naming, exploration.found());
            if (exploration.isComplete()) {
                return chain.solved(Words.counted(chain.states.size(), "state") + ".", progress);
            }
            if (unstable && chain.states.size() >= STATES_IF_UNSTABLE) {
                break;
            }
            progress.report(Double.NaN, "Solving " + Words.counted(chain.states.size(), "state"));
            chain = unstable ? chain : chain.solved("There is no end of states.", progress);
            if (levels >= LEAST_LEVELS && chain.leftOut() < NEGLIGIBLE) {
                break;
            }
        }
        if (chain == null) {
            throw tooLarge();
        }
        return unstable
                ? chain.with(new double[0], "There is no end of states, and no steady state: the model is unstable.")
                : chain.asCutOff();
    }

    public boolean isSolved() {
        return probabilities.length > 0;
    }

    public boolean isEndless() {
        return states.stream().anyMatch(ChainState::atEdge);
    }

    /** With nothing that gives a result away. */
    public StateChain unsolved() {
        return with(
                new double[0],
                isEndless() ? "There is no end of states." : Words.counted(states.size(), "state") + ".");
    }

    public Snapshot snapshot(int state) {
        return walk.snapshot(states.get(state).code());
    }

    private StateChain with(double[] found, String sentences) {
        return new StateChain(network, walk, states, found, sentences, legend);
    }

    private StateChain solved(String size, Progress progress) {
        if (states.stream().anyMatch(ChainState::deadlocked)) {
            return with(new double[0], size + " Those in red are deadlocks, so there is no steady state.");
        }
        Generator generator = new Generator();
        for (ChainState state : states) {
            generator.addState();
            state.rates().forEach((to, rate) -> generator.addRate(to, rate.value()));
        }
        try {
            return with(Stationary.of(generator, progress.silent()).probabilities(), size);
        } catch (Refusal refusal) {
            return with(new double[0], size + " " + refusal.getMessage());
        }
    }

    private double leftOut() {
        return !isSolved()
                ? 1
                : IntStream.range(0, states.size())
                        .filter(i -> states.get(i).atEdge())
                        .mapToDouble(i -> probabilities[i] * (1 + states.get(i).jobCount()))
                        .sum();
    }

    private StateChain asCutOff() {
        String first = "the first " + Numbers.count(states.size());
        if (!isSolved()) {
            return this;
        }
        return leftOut() > TOLERABLE
                ? with(new double[0], summary + " No probabilities are given, as too much lies beyond " + first + ".")
                : with(
                        probabilities,
                        summary + " Probabilities come from " + first + ", and are good to about "
                                + String.format(Locale.ROOT, "%.0e", Math.max(NEGLIGIBLE, leftOut()))
                                        .replace("e-0", "e-")
                                + ".");
    }

    private static StateChain assemble(
            Network network, ChainWalk walk, StateNames naming, List<Exploration.Found> unsorted) {
        List<Exploration.Found> found = unsorted.stream()
                .sorted(Comparator.comparing(
                                (Exploration.Found each) -> each.facts().jobs(),
                                Comparator.<int[]>comparingInt(
                                                jobs -> Arrays.stream(jobs).sum())
                                        .thenComparing((one, other) -> Arrays.compare(other, one)))
                        .thenComparing(
                                each -> String.join(" ", each.facts().aspects().values())))
                .toList();
        Map<Integer, Integer> numbers = new HashMap<>();
        found.forEach(each -> numbers.put(each.state(), numbers.size()));
        StateNames.Names names =
                naming.name(found.stream().map(Exploration.Found::facts).toList());
        boolean named = network.model().isChain() && network.population() == 1;
        List<ChainState> states = new ArrayList<>();
        Set<SymbolicRate.Symbol> symbols = new HashSet<>();
        for (Exploration.Found each : found) {
            SortedMap<Integer, SymbolicRate> rates = new TreeMap<>();
            each.rates().forEach((to, rate) -> {
                Optional.ofNullable(numbers.get(to)).ifPresent(number -> rates.put(number, rate));
                symbols.addAll(rate.multiples().keySet());
            });
            StateNames.Facts facts = each.facts();
            states.add(new ChainState(
                    named
                            ? network.centers()
                                    .get(ArrayUtils.indexOf(facts.jobs(), 1))
                                    .name()
                            : facts.counts(),
                    names.details().get(states.size()),
                    facts.jobs(),
                    facts.deadlocked(),
                    rates,
                    rates.size() < each.rates().size(),
                    each.state()));
        }
        List<String> legend = new ArrayList<>(named ? List.of() : names.legend());
        legend.addAll(network.model().isChain() ? new DrawnRates(network.model()).legend() : List.of());
        symbols.stream()
                .map(symbol ->
                        symbol.text() + " = " + Readout.of(network.model()).rate(symbol.value()))
                .sorted()
                .reduce((one, other) -> one + ",  " + other)
                .ifPresent(legend::add);
        SymbolicRate.meanings(symbols).ifPresent(legend::add);
        if (network.model().isDemandForm() && network.centers().size() > 2) {
            legend.add("The model has no arcs, so a route with its visit counts is assumed");
        }
        return new StateChain(network, walk, states, new double[0], "", legend);
    }

    private static boolean isUnstable(Network network) {
        try {
            Saturation.check(network);
            return false;
        } catch (Refusal unstable) {
            return true;
        }
    }

    private static Refusal tooLarge() {
        return new Refusal(
                Refusal.Ground.TOO_LARGE,
                "The chain is too large to list",
                List.of(new Obstacle(
                        Element.MODEL,
                        "It has more than " + Words.counted(Exploration.MOST_STATES, "state")
                                + ", or thousands of jobs in each.",
                        "Try fewer jobs or smaller capacities.")));
    }
}
