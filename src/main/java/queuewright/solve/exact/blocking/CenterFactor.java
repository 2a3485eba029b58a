package queuewright.solve.exact.blocking;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.gamma.LogGamma;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.network.StateFunction;
import queuewright.numerics.Logs;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;

/**
 * One center's factor in the product form: n! Π (load_g^n_g / n_g!) / (rate(1) … rate(n)). Classes of one chain with
 * the same needs form a group, whose jobs divide among them as their loads do.
 *
 * @param freeLoad that of the open classes that need nothing here, whose jobs are summed out
 */
record CenterFactor(CompiledNode center, List<Group> groups, double freeLoad) {
    static final int OPEN = -1;

    private static final int MOST_TERMS = 5_000_000;

    /** {@code chain} is {@link #OPEN} for all open classes together, and {@code most} the jobs that fit on their own. */
    record Group(int chain, List<Integer> needs, List<ClassAtCenter> stops, double load, int most) {}

    /** The jobs of each group, with the steps of each limit that they hold. */
    record State(int[] jobs, int total, int[] held, double logWeight) {}

    static CenterFactor of(List<ClassAtCenter> stops, int[] capacity) {
        Map<List<Object>, List<ClassAtCenter>> alike = new LinkedHashMap<>();
        double freeLoad = 0;
        for (ClassAtCenter stop : stops) {
            if (stop.chain().isOpen() && stop.isFree()) {
                freeLoad += stop.load();
            } else if (stop.load() > 0) {
                alike.computeIfAbsent(List.of(chainOf(stop), stop.needs()), key -> new ArrayList<>())
                        .add(stop);
            }
        }
        List<Group> groups = new ArrayList<>();
        for (List<ClassAtCenter> same : alike.values()) {
            ClassAtCenter first = same.get(0);
            int most = first.chain().isOpen()
                    ? Integer.MAX_VALUE
                    : (int) first.chain().population();
            for (int p = 0; p < capacity.length; p++) {
                most = first.needs().get(p) == 0
                        ? most
                        : Math.min(most, capacity[p] / first.needs().get(p));
            }
            groups.add(new Group(chainOf(first), first.needs(), same, Vectors.sum(same, ClassAtCenter::load), most));
        }
        return new CenterFactor(stops.get(0).center(), groups, freeLoad);
    }

    private static int chainOf(ClassAtCenter stop) {
        return stop.chain().isOpen() ? OPEN : stop.chain().index();
    }

    boolean uses(int limit) {
        return groups.stream().anyMatch(group -> group.needs().get(limit) > 0);
    }

    /** At least as many as {@link #states} lists. */
    double mostStates() {
        return groups.stream().mapToDouble(group -> group.most() + 1.0).reduce(1, (a, b) -> a * b);
    }

    /** The states that fit the capacities on their own. */
    List<State> states(int[] capacity, Progress progress) throws Refusal {
        List<State> states = List.of(new State(new int[groups.size()], 0, new int[capacity.length], 0));
        for (int g = 0; g < groups.size(); g++) {
            List<State> longer = new ArrayList<>();
            for (State state : states) {
                progress.checkCancelled();
                extend(state, g, capacity, longer);
            }
            states = longer;
        }
        double[] crowding =
                crowding(states.stream().mapToInt(State::total).max().orElse(0), progress);
        return states.stream()
                .map(state -> new State(
                        state.jobs(), state.total(), state.held(), state.logWeight() + crowding[state.total()]))
                .toList();
    }

    private void extend(State state, int g, int[] capacity, List<State> into) {
        Group group = groups.get(g);
        for (int n = 0; n <= group.most(); n++) {
            int[] held = state.held().clone();
            for (int p = 0; p < held.length; p++) {
                held[p] += n * group.needs().get(p);
                if (held[p] > capacity[p]) {
                    return;
                }
            }
            int[] jobs = state.jobs().clone();
            jobs[g] = n;
            double weight = n * Math.log(group.load()) - LogGamma.value(n + 1.0);
            into.add(new State(jobs, state.total() + n, held, state.logWeight() + weight));
        }
    }

    /** The logarithm of the part of the factor that depends on the total alone. */
    private double[] crowding(int most, Progress progress) throws Refusal {
        double[] crowding = new double[most + 1];
        double slowness = 0;
        for (int n = 0; n <= most; n++) {
            progress.checkCancelled();
            slowness -= n == 0 ? 0 : Math.log(rate(n));
            crowding[n] = LogGamma.value(n + 1.0) + slowness + (freeLoad > 0 ? freeJobs(n) : 0);
        }
        return crowding;
    }

    /** ln Σ_j C(n + j, j) freeLoad^j / (rate(n + 1) … rate(n + j)). */
    private double freeJobs(int n) throws Refusal {
        if (center.hasFixedSpeed() && center.isDelay()) {
            return freeLoad / rate(1);
        }
        if (n + 1 >= center.levelsOffAt()) {
            return -(n + 1) * Math.log1p(-freeLoad / rate(n + 1));
        }
        int listed = center.speed().levelsOffAt() == StateFunction.NEVER
                ? 0
                : center.speed().levelsOffAt();
        double term = 0;
        double sum = 0;
        for (int j = 1; j < MOST_TERMS; j++) {
            double ratio = freeLoad * (n + j) / j / rate(n + j);
            term += Math.log(ratio);
            sum = Logs.sum(sum, term);
            if (n + j >= listed && ratio < 1 && term - Math.log1p(-ratio) < sum - 40) {
                return sum;
            }
        }
        throw refusal(Refusal.Ground.NO_CONVERGENCE, " is very nearly saturated.");
    }

    private double rate(int n) throws Refusal {
        double rate = center.rateAt(n);
        if (rate == 0) {
            throw refusal(Refusal.Ground.DOES_NOT_APPLY, " stops serving with " + Words.counted(n, "job") + ".");
        }
        return rate;
    }

    private Refusal refusal(Refusal.Ground ground, String predicate) {
        return new Refusal(
                ground, "The product form cannot be summed", new Obstacle(center.element(), center.name() + predicate));
    }
}
