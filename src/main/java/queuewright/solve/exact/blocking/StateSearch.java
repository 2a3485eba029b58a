package queuewright.solve.exact.blocking;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import queuewright.solve.Progress;

/** Finds out by listing the feasible states whether they all lead to each other, where {@link IrreducibilityProof} cannot tell. */
final class StateSearch {
    private static final int MOST_STEPS = 3_000_000;

    private final List<ClassAtCenter> stops;
    private final Progress progress;
    private final int[] room;
    private final int[] unplaced;
    private final int[] lastStop;
    private final Integer[] jobs;
    private final Set<List<Integer>> unseen = new HashSet<>();
    private int steps;

    private StateSearch(List<ClassAtCenter> stops, ConvolutionIndex tally, Progress progress) {
        this.stops = stops;
        this.progress = progress;
        this.room = tally.capacity.clone();
        this.unplaced = tally.population.clone();
        this.lastStop = new int[unplaced.length];
        this.jobs = new Integer[stops.size()];
        for (int v = 0; v < stops.size(); v++) {
            lastStop[stops.get(v).chain().index()] = v;
        }
    }

    /** False too if the states are too many to list. */
    static boolean allConnected(IrreducibilityProof drainage, ConvolutionIndex tally, Progress progress) {
        StateSearch search = new StateSearch(drainage.stops(), tally, progress);
        search.list(0);
        return search.steps <= MOST_STEPS && search.reachAll(drainage.next());
    }

    private void list(int v) {
        if (v == jobs.length) {
            unseen.add(List.of(jobs));
            steps += jobs.length + 10;
            return;
        }
        int chain = stops.get(v).chain().index();
        for (int n = v == lastStop[chain] ? unplaced[chain] : 0; n <= unplaced[chain] && ++steps <= MOST_STEPS; n++) {
            List<Integer> needs = stops.get(v).needs();
            for (int p = 0; p < room.length; p++) {
                if ((long) n * needs.get(p) > room[p]) {
                    return;
                }
            }
            jobs[v] = n;
            place(v, n);
            list(v + 1);
            place(v, -n);
        }
    }

    private void place(int v, int count) {
        unplaced[stops.get(v).chain().index()] -= count;
        for (int p = 0; p < room.length; p++) {
            room[p] -= count * stops.get(v).needs().get(p);
        }
    }

    private boolean reachAll(IntFunction<IntStream> next) {
        int[][] targets = IntStream.range(0, jobs.length)
                .mapToObj(next)
                .map(IntStream::toArray)
                .toArray(int[][]::new);
        Deque<List<Integer>> open = new ArrayDeque<>(unseen.stream().limit(1).toList());
        open.forEach(unseen::remove);
        while (!open.isEmpty() && !unseen.isEmpty()) {
            progress.checkCancelled();
            List<Integer> state = open.pop();
            for (int v = 0; v < jobs.length; v++) {
                for (int i = 0; state.get(v) > 0 && i < targets[v].length; i++) {
                    state.toArray(jobs);
                    jobs[v]--;
                    jobs[targets[v][i]]++;
                    if (unseen.remove(Arrays.asList(jobs))) {
                        open.push(List.of(jobs));
                    }
                }
            }
        }
        return unseen.isEmpty();
    }
}
