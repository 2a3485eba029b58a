package queuewright.teach.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Point;
import queuewright.model.Readout;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledNode;
import queuewright.render.diagram.jobs.StateGraph;
import queuewright.render.diagram.jobs.StateGraph.Bubble;
import queuewright.render.diagram.jobs.StateGraph.Kind;

/** Chooses which states of a chain are drawn, and where. */
public final class StateDiagram {
    /** The most states that can be read: without a lattice, on a line, and in a plane. */
    private static final int[] READABLE = {48, 120, 120};

    /** Likewise, the most that are drawn of a chain without end. */
    private static final int[] MOST_IF_INFINITE = {12, 40, 21};

    /** A chain without end is drawn until it holds this much probability, and its servers are all busy. */
    private static final double DRAWN_PROBABILITY = 0.75;

    private static final int LEAST_LEVELS = 5;

    private final StateChain chain;
    private final boolean inNumbers;

    private StateDiagram(StateChain chain, boolean inNumbers) {
        this.chain = chain;
        this.inNumbers = inNumbers;
    }

    /** Empty if it would be too large to read. Rates are in symbols, or else in numbers. */
    public static Optional<StateGraph> of(StateChain chain, boolean inNumbers) {
        StateDiagram diagram = new StateDiagram(chain, inNumbers);
        return LatticeLayout.of(chain).flatMap(diagram::onLattice).or(diagram::onSprings);
    }

    private Optional<StateGraph> onLattice(LatticeLayout lattice) {
        int drawn = drawn(lattice.dimensions());
        if (drawn > READABLE[lattice.dimensions()]) {
            return Optional.empty();
        }
        List<Integer> states = withSuccessors(drawn);
        return lattice.place(states, drawn).map(placing -> graph(states, drawn, placing));
    }

    private Optional<StateGraph> onSprings() {
        int drawn = drawn(0);
        if (drawn > READABLE[0] || withSuccessors(drawn).size() > 2 * READABLE[0]) {
            return Optional.empty();
        }
        List<Integer> states = withSuccessors(drawn);
        StressMajorization springs = new StressMajorization(
                states.size(),
                (i, j) -> chain.states().get(states.get(i)).rates().containsKey(states.get(j)));
        return Optional.of(graph(states, drawn, new LatticeLayout.Placing(springs.positions(), List.of())));
    }

    /** How many of the first states; of a chain without end, all those with up to some number of jobs. */
    private int drawn(int dimensions) {
        List<ChainState> states = chain.states();
        if (!chain.isEndless()) {
            return states.size();
        }
        int servers = chain.network().centers().stream()
                .filter(center -> !center.isDelay())
                .mapToInt(CompiledNode::servers)
                .max()
                .orElse(0);
        int drawn = 0;
        double mass = 0;
        for (int i = 0;
                i < states.size() - 1
                        && (drawn == 0
                                || (i < MOST_IF_INFINITE[dimensions]
                                        && !states.get(i).atEdge()));
                i++) {
            mass += chain.isSolved() ? chain.probabilities()[i] : 1;
            int levels = states.get(i).jobCount() - states.get(0).jobCount();
            if (states.get(i + 1).jobCount() > states.get(i).jobCount()) {
                drawn = i + 1;
                if (mass >= DRAWN_PROBABILITY && levels >= LEAST_LEVELS - 1 && levels > servers) {
                    break;
                }
            }
        }
        return drawn == 0 ? states.size() : drawn;
    }

    /** The first so many states, and then those that they lead to. */
    private List<Integer> withSuccessors(int drawn) {
        return Stream.concat(
                        IntStream.range(0, drawn).boxed(),
                        chain.states().stream()
                                .limit(drawn)
                                .flatMap(state -> state.rates().tailMap(drawn).keySet().stream())
                                .distinct()
                                .sorted())
                .toList();
    }

    private StateGraph graph(List<Integer> states, int drawn, LatticeLayout.Placing placing) {
        double likeliest =
                Arrays.stream(chain.probabilities()).limit(drawn).max().orElse(0);
        List<Bubble> bubbles = new ArrayList<>();
        List<StateGraph.Arrow> arrows = new ArrayList<>();
        for (int i = 0; i < states.size(); i++) {
            bubbles.add(
                    i < drawn
                            ? bubble(i, likeliest, placing.states().get(i))
                            : new Bubble(
                                    Kind.ELLIPSIS,
                                    List.of("…"),
                                    0,
                                    placing.states().get(i)));
            for (Map.Entry<Integer, SymbolicRate> each :
                    chain.states().get(states.get(i)).rates().entrySet()) {
                int to = states.indexOf(each.getKey());
                SymbolicRate rate = each.getValue();
                if (to >= 0 && Math.min(i, to) < drawn) {
                    arrows.add(new StateGraph.Arrow(i, to, inNumbers ? Readout.number(rate.value()) : rate.text()));
                }
            }
        }
        placing.cutOff().forEach(each -> bubbles.add(new Bubble(Kind.CUT_OFF, List.of(each.counts()), 0, each.at())));
        return new StateGraph(bubbles, arrows);
    }

    private Bubble bubble(int number, double likeliest, Point at) {
        ChainState state = chain.states().get(number);
        double probability = chain.isSolved() ? chain.probabilities()[number] : 0;
        List<String> lines = Stream.of(state.counts(), state.detail(), chain.isSolved() ? brief(probability) : "")
                .filter(line -> !line.isEmpty())
                .toList();
        return new Bubble(
                state.deadlocked() ? Kind.DEADLOCK : Kind.STATE,
                lines,
                likeliest > 0 ? probability / likeliest : 0,
                at);
    }

    private static String brief(double probability) {
        return probability > 0 && probability < 0.001
                ? String.format(Locale.ROOT, "%.1e", probability).replace("e-0", "e-")
                : Numbers.rounded(probability, probability < 0.01 ? 2 : 3);
    }
}
