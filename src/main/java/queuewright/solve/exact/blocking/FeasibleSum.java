package queuewright.solve.exact.blocking;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.model.words.Words;
import queuewright.numerics.Logs;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.Solver;

/**
 * The product form summed over the feasible states, by a convolution that carries what is held of each resource. It
 * runs once from the first center and once from the last; any further sum then redoes only the centers that it affects.
 */
final class FeasibleSum {
    private static final double MOST_CELLS = 1.2e7;
    private static final double MOST_STATES = 2e6;
    private static final double MOST_STEPS = 1e12;

    private final ConvolutionIndex tally;
    private final Progress progress;
    private final int[] noSpare;
    private final List<ConvolutionStep> passages = new ArrayList<>();
    /** By site and cell, the logarithm of the weight of the sites before it. */
    private final double[][] before;
    /** The same of the site and those after it, which must bring the cell to the whole population. */
    private final double[][] after;

    FeasibleSum(Solver solver, ConvolutionIndex tally, Progress progress) throws Refusal {
        int count = tally.sites.size();
        double states = Vectors.sum(tally.sites, CenterFactor::mostStates);
        if (tally.cells() * (count + 2) > MOST_CELLS || states > MOST_STATES || tally.cost() > MOST_STEPS) {
            throw Refusal.tooLarge(
                    solver.title(),
                    "The populations and shared resources have " + Words.counted(tally.cells(), "combination")
                            + ", and the centers " + Words.counted(states, "state") + ".",
                    "Simulation can solve a model of this size.");
        }
        this.tally = tally;
        this.progress = progress;
        this.noSpare = new int[tally.capacity.length];
        this.before = new double[count + 1][];
        this.after = new double[count + 1][];
        before[0] = only(0);
        for (int k = 0; k < count; k++) {
            passages.add(new ConvolutionStep(tally, k, progress));
            before[k + 1] = pass(k, before[k], passages.get(k).logWeights(), noSpare);
        }
    }

    /** The logarithm of the normalizing constant; {@link Logs#ZERO} if no state is feasible. */
    double logTotal() {
        return before[passages.size()][tally.complete()];
    }

    List<CenterFactor.State> states(int site) {
        return passages.get(site).states();
    }

    /** By site, the probability of each of its {@link #states}. It must be called before {@link #oneLess}. */
    double[][] marginals() {
        double[][] marginals = new double[passages.size()][];
        double total = logTotal();
        after[passages.size()] = only(tally.complete());
        for (int k = passages.size() - 1; k >= 0; k--) {
            double[] weights = passages.get(k).logWeights();
            double[] earlier = before[k];
            double[] later = after[k + 1];
            double[] chances = new double[weights.length];
            Logs sums = new Logs(later.length);
            passages.get(k).forEachWay(cell -> isInReach(earlier, cell), noSpare, progress, (from, state, to) -> {
                double onward = weights[state] + later[to];
                if (onward > Logs.ZERO) {
                    sums.addTo(from, onward);
                    chances[state] += Math.exp(earlier[from] + onward - total);
                }
            });
            after[k] = sums.sums();
            marginals[k] = chances;
        }
        return marginals;
    }

    /**
     * G(N − 1) / G(N) for one job less of a chain, over the states that leave {@code spare} steps of each limit. Each
     * state counts with a factor by the jobs at {@code site}; there is none if that is negative.
     */
    double oneLess(int chain, int[] spare, int site, IntToDoubleFunction factor) {
        int[] affected = IntStream.concat(
                        IntStream.range(0, spare.length)
                                .filter(p -> spare[p] > 0)
                                .map(tally::lastSite),
                        IntStream.of(site).filter(k -> k >= 0))
                .sorted()
                .toArray();
        int start = affected.length == 0 ? 0 : affected[0];
        int end = affected.length == 0 ? 0 : affected[affected.length - 1] + 1;
        double[] table = before[start];
        for (int k = start; k < end; k++) {
            double[] weights = passages.get(k).logWeights();
            for (int s = 0; k == site && s < weights.length; s++) {
                weights[s] += Math.log(factor.applyAsDouble(states(k).get(s).total()));
            }
            table = pass(k, table, weights, spare);
        }
        double sum = 0;
        double total = logTotal();
        for (int cell = 0; cell < table.length; cell++) {
            if (table[cell] > Logs.ZERO && tally.coordinate(cell, chain) < tally.population[chain]) {
                sum += Math.exp(table[cell] + after[end][cell + tally.stride(chain)] - total);
            }
        }
        return sum;
    }

    /** Whether the cell can be reached, or can with one more job that takes nothing. */
    private boolean isInReach(double[] table, int cell) {
        for (int c = 0; c < tally.population.length; c++) {
            if (tally.coordinate(cell, c) > 0 && table[cell - tally.stride(c)] > Logs.ZERO) {
                return true;
            }
        }
        return table[cell] > Logs.ZERO;
    }

    private double[] pass(int site, double[] table, double[] weights, int[] spare) {
        Logs sums = new Logs(table.length);
        passages.get(site)
                .forEachWay(
                        cell -> table[cell] > Logs.ZERO,
                        spare,
                        progress,
                        (from, state, to) -> sums.addTo(to, table[from] + weights[state]));
        return sums.sums();
    }

    private double[] only(int cell) {
        double[] table = Vectors.filled((int) tally.cells(), Logs.ZERO);
        table[cell] = 0;
        return table;
    }
}
