package queuewright.teach.states.symbolic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import queuewright.model.Element;
import queuewright.network.Network;
import queuewright.network.StateFault;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.exact.markov.ChainWalk;
import queuewright.solve.steps.Step;
import queuewright.teach.states.StateChain;
import queuewright.teach.states.StateRewards;
import queuewright.teach.states.SymbolicRate;

/** The probabilities, throughputs and response times of a small chain, as rational functions of its rates (Mecklenburg 1978, section 6.3.2). */
public final class ChainFormulas {
    public static final int MOST_STATES = 30;
    public static final int MOST_RATES = 12;
    /** Of any polynomial on the way. */
    public static final int MOST_TERMS = 500;

    private static final int MOST_VANISHING = 1000;

    private ChainFormulas() {}

    public static List<Step> of(Network network, Progress progress) throws Refusal {
        StateChain chain;
        try {
            checkSize(network);
            chain = StateChain.of(network, progress);
        } catch (StateFault fault) {
            throw refusal(Refusal.Ground.FAULT, String.valueOf(fault.getMessage()));
        }
        if (!chain.isSolved()) {
            throw refusal(Refusal.Ground.DOES_NOT_APPLY, chain.summary());
        }
        List<StateRewards> rewards = network.model().isChain()
                ? List.of()
                : network.chains().stream()
                        .map(each -> StateRewards.of(chain, each.index()))
                        .toList();
        List<SymbolicRate.Symbol> symbols = Stream.concat(
                        chain.states().stream().flatMap(state -> state.rates().values().stream()),
                        rewards.stream()
                                .flatMap(each -> Stream.concat(each.completed().stream(), each.lost().stream())))
                .flatMap(rate -> rate.multiples().keySet().stream())
                .distinct()
                .sorted(Comparator.comparing(SymbolicRate.Symbol::letter)
                        .thenComparing(SymbolicRate.Symbol::place)
                        .thenComparing(SymbolicRate.Symbol::jobClass))
                .toList();
        if (symbols.size() > MOST_RATES) {
            throw refusal(
                    Refusal.Ground.TOO_LARGE,
                    "The chain has " + symbols.size() + " different rates, and the limit is " + MOST_RATES + ".");
        }
        return new FormulaSteps(chain, new RateAlgebra(symbols, progress)).write(rewards);
    }

    static Refusal refusal(Refusal.Ground ground, String reason) {
        return new Refusal(ground, "There are no formulas", new Obstacle(Element.MODEL, reason));
    }

    /** It looks at no more states than the limit, so a chain of any size is refused at once. */
    private static void checkSize(Network network) throws Refusal {
        Refusal tooMany = refusal(
                Refusal.Ground.TOO_LARGE,
                "The chain has more than " + MOST_STATES
                        + " states, which is the limit. Try fewer jobs, or give each queue a small capacity.");
        if (network.population() > MOST_VANISHING) {
            throw tooMany;
        }
        ChainWalk walk = new ChainWalk(network);
        List<Integer> states = new ArrayList<>(List.of(0));
        int lasting = 0;
        for (int i = 0; i < states.size(); i++) {
            lasting += walk.isVanishing(states.get(i)) ? 0 : 1;
            if (lasting > MOST_STATES || i - lasting > MOST_VANISHING) {
                throw tooMany;
            }
            walk.moves(states.get(i)).stream()
                    .map(ChainWalk.Move::to)
                    .filter(to -> !states.contains(to))
                    .forEachOrdered(states::add);
        }
    }
}
