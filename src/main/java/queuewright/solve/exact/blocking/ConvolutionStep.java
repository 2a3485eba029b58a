package queuewright.solve.exact.blocking;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;

/**
 * One step of the convolution in {@link FeasibleSum}: it lists which cell of the table each state of one center leads
 * to from which.
 */
final class ConvolutionStep {
    /** Is told of one way. */
    interface Visitor {
        void way(int from, int state, int to);
    }

    private final ConvolutionIndex tally;
    private final int site;
    private final List<CenterFactor.State> states;
    private final int[][] steps;
    private final int[] offsets;
    private final int[] ending;

    ConvolutionStep(ConvolutionIndex tally, int site, Progress progress) throws Refusal {
        this.tally = tally;
        this.site = site;
        this.states = tally.sites.get(site).states(tally.capacity, progress);
        this.steps = states.stream().map(this::step).toArray(int[][]::new);
        this.ending = IntStream.range(0, tally.capacity.length)
                .filter(p -> tally.lastSite(p) == site && tally.axisAt(p, site) >= 0)
                .map(p -> tally.axisAt(p, site))
                .toArray();
        this.offsets = Arrays.stream(steps).mapToInt(this::cellAfter).toArray();
    }

    List<CenterFactor.State> states() {
        return states;
    }

    double[] logWeights() {
        return Vectors.of(states, CenterFactor.State::logWeight);
    }

    /** Visits the ways out of the wanted cells that leave {@code spare} steps of each limit. */
    void forEachWay(IntPredicate wanted, int[] spare, Progress progress, Visitor visitor) {
        int[] most = Arrays.copyOf(tally.population, tally.axes());
        int[] asked = IntStream.range(0, spare.length).filter(p -> spare[p] > 0).toArray();
        for (int p = 0; p < spare.length; p++) {
            if (tally.axisAt(p, site) >= 0) {
                most[tally.axisAt(p, site)] = tally.capacity[p] - spare[p];
            }
        }
        int[] fitting = IntStream.range(0, states.size())
                .filter(s ->
                        Arrays.stream(asked).allMatch(p -> states.get(s).held()[p] <= tally.capacity[p] - spare[p]))
                .toArray();
        int[] at = new int[most.length];
        int cells = (int) tally.cells();
        for (int from = 0; from < cells; from++) {
            if (wanted.test(from)) {
                progress.checkCancelled();
                for (int a = 0; a < at.length; a++) {
                    at[a] = tally.coordinate(from, a);
                }
                int base = cellAfter(at);
                for (int state : fitting) {
                    if (fits(at, steps[state], most)) {
                        visitor.way(from, state, base + offsets[state]);
                    }
                }
            }
        }
    }

    private static boolean fits(int[] at, int[] step, int[] most) {
        for (int a = 0; a < at.length; a++) {
            if (at[a] + step[a] > most[a]) {
                return false;
            }
        }
        return true;
    }

    private int[] step(CenterFactor.State state) {
        int[] step = new int[tally.axes()];
        List<CenterFactor.Group> groups = tally.sites.get(site).groups();
        for (int g = 0; g < groups.size(); g++) {
            if (groups.get(g).chain() != CenterFactor.OPEN) {
                step[groups.get(g).chain()] += state.jobs()[g];
            }
        }
        for (int p = 0; p < tally.capacity.length; p++) {
            if (tally.axisAt(p, site) >= 0) {
                step[tally.axisAt(p, site)] = state.held()[p];
            }
        }
        return step;
    }

    /** Limits that end here are forgotten. */
    private int cellAfter(int[] coordinates) {
        int cell = 0;
        for (int a = 0; a < coordinates.length; a++) {
            cell += coordinates[a] * tally.stride(a);
        }
        for (int a : ending) {
            cell -= coordinates[a] * tally.stride(a);
        }
        return cell;
    }
}
