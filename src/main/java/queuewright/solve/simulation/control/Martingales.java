package queuewright.solve.simulation.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.rules.JobRecord;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;

/**
 * Sums the controls of one run, block by block. For each polynomial G of the workloads V, a block adds the change of G less its
 * martingale part by Itô's formula, G′(V)·N + G″(V)·(N² − Var N) / 2, where N is the block's noise.
 */
public final class Martingales {
    private static final int SHORTEST_BLOCK = 32;

    /** What a run tells of its draws. All are in the units in which the model gives its times, before any speed. */
    public interface Clocks {
        /** Of the service times at a node and class. */
        Noise services(int cell);

        Noise gaps(int inflow);

        /** Of a job at a center. */
        double remainingDraw(JobRecord job);

        double remainingGap(int inflow);
    }

    /** A source of noise, and what a unit of it adds to each workload. */
    private record Source(Noise noise, double[] weights) {}

    /** The jobs that take one branch. The branches' weights have the mean 0, so their counts need no centering. */
    private static final class Branch implements Noise {
        private final int[] taken;
        private final int index;
        private final double chance;
        private int own;
        private int all;
        private int ownBefore;
        private int allBefore;

        /** {@code taken} counts by branch, and last for all together. Only differences are used, so it may overflow. */
        Branch(int[] taken, int index, double chance) {
            this.taken = taken;
            this.index = index;
            this.chance = chance;
        }

        @Override
        public void close() {
            ownBefore = own;
            allBefore = all;
            own = taken[index];
            all = taken[taken.length - 1];
        }

        @Override
        public double sum() {
            return own - ownBefore;
        }

        @Override
        public double variance() {
            return chance * (all - allBefore);
        }
    }

    private final State state;
    private final Workloads workloads;
    private final int places;
    private final List<Source> sources = new ArrayList<>();

    /** By node and class; null where no branch is drawn. */
    private final int[] @Nullable [] taken;

    /** The events that pay for the look at the network which ends a block. */
    private final int overhead;

    /** By place: in this block, as it began, and as it ends. */
    private final double[] noise;

    private final double[] before;
    private final double[] after;

    /** By pair of places, in this block. */
    private final double[] covariance;

    private final double[] sums;

    /** The state must list its jobs in service. */
    public Martingales(ControlPlan plan, State state, Clocks clocks) {
        this.state = state;
        workloads = new Workloads(plan, state, clocks);
        Network network = state.layout().network();
        int classes = network.classes().size();
        places = plan.weights.length;
        noise = new double[places];
        before = new double[places];
        after = new double[places];
        covariance = new double[places * places];
        sums = new double[plan.size()];
        taken = new int[network.nodes().size() * classes][];
        for (int each = 0; each < taken.length; each++) {
            int cell = each;
            watch(() -> clocks.services(cell), place -> plan.weights[place][cell]);
            RouteBranch[] branches =
                    network.route(cell / classes, cell % classes).branches();
            if (branches.length > 1 && network.reaches(cell / classes, cell % classes)) {
                taken[cell] = watch(branches, plan);
            }
        }
        for (int each = 0; each < network.inflows().size(); each++) {
            int inflow = each;
            watch(() -> clocks.gaps(inflow), place -> plan.gapWeights[place][inflow]);
        }
        overhead = Math.max(SHORTEST_BLOCK, state.layout().listCount() + taken.length + sources.size());
    }

    /** The events of the next block. It is short beside the time that so many jobs take to drain. */
    public int block() {
        return Math.max(overhead, 2 * state.jobs().count());
    }

    /** A job has left a node by a branch that fixed chances decide. */
    public void routed(int cell, int branch) {
        int[] counts = taken[cell];
        if (counts != null) {
            counts[branch]++;
            counts[counts.length - 1]++;
        }
    }

    public void endBlock() {
        Arrays.fill(noise, 0);
        Arrays.fill(covariance, 0);
        for (Source source : sources) {
            add(source.noise(), source.weights());
        }
        workloads.writeTo(after);
        int control = 0;
        for (int p = 0; p < places; p++) {
            double v = before[p];
            sums[control++] += after[p] - v - noise[p];
            for (int q = 0; q <= p; q++) {
                sums[control++] +=
                        after[p] * after[q] - v * before[q] - v * noise[q] - before[q] * noise[p] - excess(p, q);
            }
            sums[control++] += after[p] * after[p] * after[p] - v * v * v - 3 * v * (v * noise[p] + excess(p, p));
        }
        System.arraycopy(after, 0, before, 0, places);
    }

    /** Adds the controls of the blocks that have ended to the counts from this place on, and forgets them. */
    public void drainInto(double[] counts, int first) {
        for (int i = 0; i < sums.length; i++) {
            counts[first + i] += sums[i];
        }
        Arrays.fill(sums, 0);
    }

    private void add(Noise source, double[] weights) {
        source.close();
        for (int p = 0; p < places; p++) {
            noise[p] += weights[p] * source.sum();
            for (int q = 0; q <= p; q++) {
                covariance[p * places + q] += weights[p] * weights[q] * source.variance();
            }
        }
    }

    /** The product of two places' noise, less its mean. */
    private double excess(int p, int q) {
        return noise[p] * noise[q] - covariance[p * places + q];
    }

    private int[] watch(RouteBranch[] branches, ControlPlan plan) {
        int[] counts = new int[branches.length + 1];
        double[] means = Vectors.of(
                places,
                place -> Vectors.sum(
                        List.of(branches), branch -> branch.probability() * plan.workAt(branch, plan.ahead[place])));
        for (int each = 0; each < branches.length; each++) {
            int index = each;
            watch(
                    () -> new Branch(counts, index, branches[index].probability()),
                    place -> plan.workAt(branches[index], plan.ahead[place]) - means[place]);
        }
        return counts;
    }

    private void watch(Supplier<Noise> source, IntToDoubleFunction weight) {
        double[] weights = Vectors.of(places, weight);
        if (Vectors.dot(weights, weights) > 0) {
            sources.add(new Source(source.get(), weights));
        }
    }
}
