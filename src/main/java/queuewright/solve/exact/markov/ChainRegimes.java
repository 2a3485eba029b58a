package queuewright.solve.exact.markov;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.network.rules.State;
import queuewright.numerics.Logs;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Valley;
import queuewright.solve.exact.markov.stationary.ClosedSets;
import queuewright.solve.exact.markov.stationary.Generator;
import queuewright.solve.exact.markov.stationary.Stationary;

/**
 * The two regimes of a chain. They are looked for in the number of jobs that do not think, and then in that at each center.
 *
 * @param logs of the states' probabilities, up to a common term
 */
record ChainRegimes(StateSpace space, double[] logs, Request request, Function<Averages, Result> describe) {
    /** None, or two. */
    static List<Regime> of(
            StateSpace space,
            int[] recurrent,
            Stationary stationary,
            Request request,
            Function<Averages, Result> describe)
            throws Refusal {
        Network network = space.layout().network();
        if (!network.has(Trait.FEEDS_BACK)) {
            return List.of();
        }
        double[] known = stationary.probabilities();
        double[] logs = stationary.hasSettled(recurrent)
                ? Arrays.stream(known).map(Math::log).toArray()
                : Stationary.logarithms(space.generator(), recurrent, state -> known[state], request.progress());
        ChainRegimes chain = new ChainRegimes(space, logs, request, describe);
        for (int[] levels : chain.levels(recurrent)) {
            List<Regime> found = chain.along(levels);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /** Each way to count jobs, by state. */
    private int[][] levels(int[] recurrent) {
        Network network = space.layout().network();
        List<CompiledNode> centers = network.centers();
        int[][] levels = new int[centers.size() + 1][space.size()];
        for (int number : recurrent) {
            if (number % 512 == 0) {
                request.progress().checkCancelled();
            }
            State state = space.state(number);
            int[] jobs = state.jobsAt();
            levels[0][number] = state.jobs().count();
            for (int k = 0; k < centers.size(); k++) {
                int here = jobs[centers.get(k).index()];
                boolean thinks = thinks(centers.get(k));
                levels[0][number] -= thinks ? here : 0;
                levels[k + 1][number] = thinks ? 0 : here;
            }
        }
        return levels;
    }

    private boolean thinks(CompiledNode center) {
        return center.isDelay()
                && space.layout().network().chains().stream().anyMatch(chain -> chain.thinksAt(center.index()));
    }

    private List<Regime> along(int[] levels) throws Refusal {
        double[] byLevel = Vectors.filled(Arrays.stream(levels).max().orElse(0) + 1, Double.NEGATIVE_INFINITY);
        for (int state = 0; state < levels.length; state++) {
            if (!space.isVanishing(state)) {
                byLevel[levels[state]] = Logs.sum(byLevel[levels[state]], logs[state]);
            }
        }
        Valley valley = Valley.in(byLevel).orElse(null);
        return valley == null
                ? List.of()
                : valley.regimes(
                        space.layout().network(),
                        logPassages(levels, valley),
                        given(state -> levels[state] < valley.floor()),
                        given(state -> levels[state] >= valley.floor()));
    }

    private Valley.Side given(IntPredicate inside) {
        double top = IntStream.range(0, logs.length)
                .filter(inside)
                .mapToDouble(state -> logs[state])
                .max()
                .orElseThrow();
        double[] weights = Vectors.of(logs.length, state -> inside.test(state) ? Math.exp(logs[state] - top) : 0);
        Averages averages = Averages.of(space, weights, request.threads(), request.progress());
        return new Valley.Side(describe.apply(averages), averages.means());
    }

    /**
     * How often the chain gets from one peak to the other. A second chain makes the trips that set out from the less
     * likely peak: its state 0 starts them, and its last state is passed by those that get across.
     */
    private double logPassages(int[] levels, Valley valley) throws Refusal {
        int lower = valley.lowerPeak();
        int upper = valley.upperPeak();
        double scale = Math.min(valley.logs()[lower], valley.logs()[upper]);
        IntPredicate starts = state -> scale == valley.logs()[lower] ? levels[state] <= lower : levels[state] >= upper;
        int[] between = IntStream.range(0, levels.length)
                .filter(state ->
                        logs[state] > Double.NEGATIVE_INFINITY && levels[state] > lower && levels[state] < upper)
                .toArray();
        int across = between.length + 1;
        int[] place = new int[levels.length];
        Arrays.setAll(place, state -> starts.test(state) ? 0 : across);
        IntStream.range(0, between.length).forEach(i -> place[between[i]] = i + 1);
        Generator trips = new Generator();
        trips.addState();
        for (int state = 0; state < levels.length; state++) {
            if (starts.test(state)) {
                addEdges(trips, state, Math.exp(logs[state] - scale), place);
            }
        }
        for (int state : between) {
            trips.addState();
            addEdges(trips, state, 1, place);
        }
        trips.addState();
        trips.addRate(0, 1);
        double[] ofTrips = Stationary.logarithms(trips, ClosedSets.of(trips).get(0), state -> 1, request.progress());
        return scale + ofTrips[across] - ofTrips[0];
    }

    private void addEdges(Generator trips, int state, double weight, int[] place) {
        Generator rates = space.generator();
        for (int edge = rates.firstEdge(state); edge < rates.firstEdge(state + 1); edge++) {
            trips.addRate(place[rates.target(edge)], weight * rates.rate(edge));
        }
    }
}
