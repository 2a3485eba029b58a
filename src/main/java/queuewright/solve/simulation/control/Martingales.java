package queuewright.solve.simulation.control;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.RouteBranch;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;

/** Sums the controls of one run. It looks at the backlogs once in a block of events, which is short beside the time that they take to change. */
public final class Martingales {
    private static final int SHORTEST_BLOCK = 32;

    private final ControlPlan plan;
    private final State state;

    /** Each gives the sum of its draws, less their means, since it was last asked; and by place what a unit of that adds. */
    private final List<DoubleSupplier> draws = new ArrayList<>();

    private final List<double[]> weights = new ArrayList<>();

    /** By node and class, then branch and place: the work that a branch brings beyond the mean. Null where none does. */
    private final double[] @Nullable [][] detours;

    /** By place, in this block. */
    private final double[] noise;

    /** 1, then the backlogs as this block began. */
    private final double[] factors;

    private final double[] sums;

    /** The backlogs and their products, when the controls were last drained. */
    private final double[] products;

    /** {@code services} goes by node and class, and {@code gaps} by inflow. */
    public Martingales(
            ControlPlan plan, State state, IntFunction<DoubleSupplier> services, IntFunction<DoubleSupplier> gaps) {
        this.plan = plan;
        this.state = state;
        Network network = state.layout().network();
        int classes = network.classes().size();
        noise = new double[plan.weights.length];
        factors = new double[1 + plan.backlogs.size()];
        factors[0] = 1;
        sums = new double[noise.length * factors.length];
        products = new double[plan.size() - sums.length];
        detours = new double[network.nodes().size() * classes][][];
        for (int each = 0; each < detours.length; each++) {
            int cell = each;
            watch(() -> services.apply(cell), Vectors.of(noise.length, place -> plan.weights[place][cell]));
            RouteBranch[] branches =
                    network.route(cell / classes, cell % classes).branches();
            if (branches.length > 1 && network.reaches(cell / classes, cell % classes)) {
                double[] means = Vectors.of(
                        noise.length,
                        place -> Vectors.sum(
                                List.of(branches),
                                branch -> branch.probability() * plan.workAt(branch, plan.ahead[place])));
                detours[cell] = Arrays.stream(branches)
                        .map(branch -> Vectors.of(
                                noise.length, place -> plan.workAt(branch, plan.ahead[place]) - means[place]))
                        .toArray(double[][]::new);
            }
        }
        List<Inflow> inflows = network.inflows();
        for (int each = 0; each < inflows.size(); each++) {
            int index = each;
            Inflow inflow = inflows.get(index);
            double jobs =
                    inflow.arrivals().batch().mean() / inflow.arrivals().gap().mean();
            watch(
                    () -> gaps.apply(index),
                    Vectors.of(
                            noise.length,
                            place -> -jobs * plan.ahead[place][inflow.source() * classes + inflow.jobClass()]));
        }
    }

    /** The events of a block, as a power of two. */
    public int block() {
        return Math.max(SHORTEST_BLOCK, Integer.highestOneBit(8 * draws.size()));
    }

    /** A job has left a node by a branch that fixed chances decide. */
    public void routed(int cell, int branch) {
        double[][] own = detours[cell];
        for (int place = 0; own != null && place < noise.length; place++) {
            noise[place] += own[branch][place];
        }
    }

    public void endBlock() {
        for (int i = 0; i < draws.size(); i++) {
            Vectors.add(noise, weights.get(i), draws.get(i).getAsDouble());
        }
        int place = 0;
        for (double factor : factors) {
            for (double each : noise) {
                sums[place++] += factor * each;
            }
        }
        Arrays.fill(noise, 0);
        for (int i = 1; i < factors.length; i++) {
            factors[i] = plan.backlogs.get(i - 1).applyAsInt(state);
        }
    }

    /** Adds the controls so far to the counts from this place on, and forgets them. */
    public void drainInto(double[] counts, int first) {
        endBlock();
        for (int i = 0; i < sums.length; i++) {
            counts[first + i] += sums[i];
        }
        Arrays.fill(sums, 0);
        for (int i = 1, place = 0; i < factors.length; i++) {
            for (int j = 0; j <= i; j++, place++) {
                counts[first + sums.length + place] += factors[i] * factors[j] - products[place];
                products[place] = factors[i] * factors[j];
            }
        }
    }

    private void watch(Supplier<DoubleSupplier> source, double[] byPlace) {
        if (Arrays.stream(byPlace).anyMatch(weight -> weight != 0)) {
            draws.add(source.get());
            weights.add(byPlace);
        }
    }
}
