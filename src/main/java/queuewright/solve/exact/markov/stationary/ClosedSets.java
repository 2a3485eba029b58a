package queuewright.solve.exact.markov.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The closed communicating classes of a chain: the sets of states that, once entered, are never left. */
public final class ClosedSets {
    private static final int DONE = Integer.MAX_VALUE;

    private ClosedSets() {}

    /** Each set in ascending order, and the sets in the order of their first states. Tarjan's algorithm, without recursion. */
    public static List<int[]> of(Generator generator) {
        int size = generator.states();
        int[] number = new int[size];
        int[] low = new int[size];
        int[] edge = new int[size];
        int[] path = new int[size];
        int[] open = new int[size];
        BitSet leaks = new BitSet(size);
        List<int[]> closed = new ArrayList<>();
        int counter = 0;
        int opened = 0;
        for (int root = 0; root < size; root++) {
            int depth = number[root] == 0 ? 0 : -1;
            path[0] = root;
            while (depth >= 0) {
                int state = path[depth];
                if (number[state] == 0) {
                    number[state] = ++counter;
                    low[state] = counter;
                    edge[state] = generator.firstEdge(state);
                    open[opened++] = state;
                }
                if (edge[state] < generator.firstEdge(state + 1)) {
                    int target = generator.target(edge[state]);
                    if (number[target] == 0) {
                        path[++depth] = target;
                        continue;
                    }
                    if (low[target] == DONE) {
                        leaks.set(state);
                    }
                    low[state] = Math.min(low[state], low[target]);
                    edge[state]++;
                    continue;
                }
                depth--;
                if (low[state] == number[state]) {
                    int end = opened;
                    boolean leaking = false;
                    do {
                        leaking |= leaks.get(open[--opened]);
                        low[open[opened]] = DONE;
                    } while (open[opened] != state);
                    if (end - opened == size) {
                        // An irreducible chain, as most are, needs no sorting.
                        return List.of(IntStream.range(0, size).toArray());
                    }
                    if (!leaking) {
                        closed.add(Arrays.stream(open, opened, end).sorted().toArray());
                    }
                }
            }
        }
        closed.sort(Comparator.comparingInt(set -> set[0]));
        return closed;
    }
}
