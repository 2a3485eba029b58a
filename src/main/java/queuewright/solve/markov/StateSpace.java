package queuewright.solve.markov;

import java.util.BitSet;
import queuewright.dynamics.Bytes;
import queuewright.dynamics.Layout;
import queuewright.dynamics.State;
import queuewright.network.Network;
import queuewright.solve.Means;

/** The states that a network can reach, numbered breadth first, and the rates between them. */
final class StateSpace {
    private final StateTable table = new StateTable();
    private final Generator generator = new Generator();
    private final BitSet vanishing = new BitSet();
    private final Transitions transitions;
    private final Layout layout;
    private int expanded;

    StateSpace(Network network) {
        layout = new Layout(network);
        transitions = new Transitions(layout, new Flows(network, new Means(network)));
        transitions.writeStart(table.draft());
        table.intern();
    }

    Layout layout() {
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
        return expanded;
    }

    boolean isComplete() {
        return expanded == table.size();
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

    /** Finds the transitions of the next state, and returns that state. */
    State expandNext() {
        int from = expanded++;
        State state = state(from);
        vanishing.set(from, transitions.isVanishing());
        generator.addState();
        forEachTransition((to, rate, trigger, subject) -> generator.addRate(to, rate));
        return state;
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
