package queuewright.teach.states;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import queuewright.network.Network;
import queuewright.solve.Progress;
import queuewright.solve.exact.markov.ChainWalk;

/**
 * Enumerates a chain's tangible states, those with fewer jobs first. The states found at any time are thus the whole chain
 * truncated at some number of jobs.
 */
final class Exploration {
    static final int MOST_STATES = 50_000;

    /** Jobs and centers looked at, which is a few seconds' worth. */
    private static final long MOST_WORK = 20_000_000;

    private final Network network;
    private final ChainWalk walk;
    private final Progress progress;
    private final Vanishing vanishing;
    private final DrawnRates drawn;
    private final StateNames naming;
    private final List<Found> found = new ArrayList<>();
    private final Set<Integer> met = new HashSet<>();
    private final NavigableMap<Integer, Deque<Integer>> openByJobs = new TreeMap<>();
    private long work;

    /** States go by the walk's numbers. */
    record Found(int state, StateNames.Facts facts, Map<Integer, SymbolicRate> rates) {}

    Exploration(Network network, ChainWalk walk, StateNames naming, Progress progress) {
        this.network = network;
        this.walk = walk;
        this.naming = naming;
        this.progress = progress;
        vanishing = new Vanishing(walk);
        drawn = new DrawnRates(network.model());
        vanishing.endsOf(0).keySet().forEach(this::meet);
    }

    List<Found> found() {
        return List.copyOf(found);
    }

    boolean isComplete() {
        return openByJobs.isEmpty();
    }

    /** In the states that have been met and not yet looked at. */
    int fewestJobsOpen() {
        return openByJobs.firstKey();
    }

    /** False if there are too many states with up to so many jobs. */
    boolean extendTo(int jobs) {
        while (!isComplete() && fewestJobsOpen() <= jobs) {
            if (found.size() == MOST_STATES || work > MOST_WORK) {
                return false;
            }
            Deque<Integer> open = openByJobs.firstEntry().getValue();
            work += fewestJobsOpen()
                    + (long) network.centers().size() * network.classes().size();
            int state = open.remove();
            if (open.isEmpty()) {
                openByJobs.pollFirstEntry();
            }
            expand(state);
        }
        return true;
    }

    private void expand(int state) {
        progress.checkCancelled();
        Map<Integer, SymbolicRate> rates = new LinkedHashMap<>();
        for (ChainWalk.Move move : walk.moves(state)) {
            vanishing.endsOf(move.to()).forEach((to, chance) -> {
                if (to != state && move.rate() * chance > 0) {
                    rates.merge(
                            to,
                            network.model().isChain()
                                    ? drawn.of(move, walk.snapshot(state), walk.snapshot(to))
                                    : SymbolicRate.of(network, move, move.rate() * chance),
                            SymbolicRate::plus);
                    meet(to);
                }
            });
        }
        found.add(new Found(state, naming.of(walk.snapshot(state), walk.arrivalPhases(state)), rates));
    }

    private void meet(int state) {
        if (met.add(state)) {
            openByJobs
                    .computeIfAbsent(walk.jobCount(state), absent -> new ArrayDeque<>())
                    .add(state);
        }
    }
}
