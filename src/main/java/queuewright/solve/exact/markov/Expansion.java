package queuewright.solve.exact.markov;

import java.util.Arrays;
import java.util.BitSet;
import queuewright.network.rules.Deadlock;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.code.Bytes;
import queuewright.solve.Progress;
import queuewright.solve.exact.markov.stationary.Generator;

/**
 * The transitions out of a range of states. Finding them only reads the table of states, so several ranges can be
 * expanded in parallel. Entering them in order then numbers the new states as one thread would.
 */
final class Expansion {
    private final StateIndex table;
    private final Transitions transitions;
    /** The codes of the targets that were not in the table, in their order. */
    private final Bytes unknown = new Bytes();

    private final BitSet vanishing = new BitSet();
    private int first;
    private int states;
    private int deadlocked;
    /** By state, where its transitions end. */
    private int[] ends = new int[16];

    /** By transition: the target's number, or the complement of its code's length. */
    private int[] targets = new int[64];

    private double[] rates = new double[64];
    private int count;

    Expansion(NetworkTables layout, StateIndex table) {
        this.table = table;
        transitions = new Transitions(layout);
    }

    /** Stops after a state that is deadlocked. */
    void find(int from, int to, Progress progress) {
        first = from;
        count = 0;
        deadlocked = StateIndex.ABSENT;
        unknown.truncate(0);
        ends = ends.length < to - from ? new int[to - from] : ends;
        for (states = 0; from + states < to && deadlocked == StateIndex.ABSENT; states++) {
            if (states % 256 == 255) {
                progress.checkCancelled();
            }
            transitions.read(table.code(from + states));
            vanishing.set(states, transitions.isVanishing());
            transitions.forEach((rate, trigger, subject) -> note(rate));
            ends[states] = count;
            if (!vanishing.get(states) && !Deadlock.in(transitions.state()).isEmpty()) {
                deadlocked = from + states;
            }
        }
    }

    /** Adds the states' rows, and the new states. Returns the state that is deadlocked, or {@link StateIndex#ABSENT}. */
    int enter(Generator generator, BitSet allVanishing) {
        int place = 0;
        for (int state = 0, edge = 0; state < states; state++) {
            allVanishing.set(first + state, vanishing.get(state));
            generator.addState();
            for (; edge < ends[state]; edge++) {
                int target = targets[edge];
                if (target < 0) {
                    table.draft().append(unknown, place, place + ~target);
                    place += ~target;
                    target = table.intern();
                }
                generator.addRate(target, rates[edge]);
            }
        }
        return deadlocked;
    }

    private void note(double rate) {
        if (count == targets.length) {
            targets = Arrays.copyOf(targets, 2 * count);
            rates = Arrays.copyOf(rates, 2 * count);
        }
        int start = unknown.length();
        transitions.write(unknown);
        int target = table.find(unknown, start);
        if (target == StateIndex.ABSENT) {
            target = ~(unknown.length() - start);
        } else {
            unknown.truncate(start);
        }
        targets[count] = target;
        rates[count++] = rate;
    }
}
