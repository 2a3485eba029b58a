package queuewright.solve.exact.markov;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import queuewright.network.Network;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.network.rules.code.Bytes;
import queuewright.solve.Progress;
import queuewright.solve.Workers;
import queuewright.solve.exact.markov.stationary.Generator;

/** The states that a network can reach, numbered breadth first, and the rates between them. */
final class StateSpace {
    private static final int WORTH_A_THREAD = 400;

    private final StateIndex table = new StateIndex();
    private final Generator generator = new Generator();
    private final BitSet vanishing = new BitSet();
    private final Transitions transitions;
    private final NetworkTables layout;
    private final List<Expansion> expansions = new ArrayList<>();

    StateSpace(Network network) {
        layout = new NetworkTables(network);
        transitions = new Transitions(layout);
        transitions.writeStart(table.draft());
        table.intern();
    }

    NetworkTables layout() {
        return layout;
    }

    Generator generator() {
        return generator;
    }

    /** The states found so far. */
    int size() {
        return table.size();
    }

    int expanded() {
        return generator.states();
    }

    boolean isComplete() {
        return expanded() == table.size();
    }

    boolean isVanishing(int state) {
        return vanishing.get(state);
    }

    int codeBytes() {
        return table.bytes();
    }

    Bytes code(int state) {
        return table.code(state);
    }

    /** Valid until the next call of any method. */
    State state(int state) {
        transitions.read(table.code(state));
        return transitions.state();
    }

    /**
     * Finds the transitions of the next states, {@code most} for each thread at most. Returns the first of them that is
     * deadlocked, after which it stops, or {@link StateIndex#ABSENT}.
     */
    int expand(int most, int threads, Progress progress) {
        int from = expanded();
        int parts = Math.max(1, Math.min(threads, (size() - from) / WORTH_A_THREAD));
        int each = Math.min(most, (size() - from) / parts);
        while (expansions.size() < parts) {
            expansions.add(new Expansion(layout, table));
        }
        Workers.run(parts, threads, i -> expansions.get(i).find(from + i * each, from + (i + 1) * each, progress));
        int deadlocked = StateIndex.ABSENT;
        for (int i = 0; i < parts && deadlocked == StateIndex.ABSENT; i++) {
            deadlocked = expansions.get(i).enter(generator, vanishing);
        }
        return deadlocked;
    }

    /** A transition with the state that it leads to. */
    interface Step {
        void to(int state, double rate, Transitions.Trigger trigger, int subject);
    }

    /** Of the state that was last asked for. */
    void forEachTransition(Step step) {
        transitions.forEach((rate, trigger, subject) -> {
            transitions.write(table.draft());
            step.to(table.intern(), rate, trigger, subject);
        });
    }
}
