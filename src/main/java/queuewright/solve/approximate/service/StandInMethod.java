package queuewright.solve.approximate.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import queuewright.network.Feature;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.metamodel.ProductForm;
import queuewright.solve.approximate.metamodel.Work;
import queuewright.solve.approximate.service.line.PriorityLevels;
import queuewright.solve.approximate.service.line.StandIns;
import queuewright.solve.stability.Saturation;

/**
 * A method that replaces each inseparable queue by a separable one with longer service times ({@link StandIns}), and
 * iterates the factors on those times until they settle.
 */
public abstract class StandInMethod extends QueueMethod {
    private static final int USUAL_ROUNDS = 30;

    /** Where the levels above took more of a queue than this, errors of 20% were common. */
    private static final double CROWDED = 0.7;

    /** A coefficient of variation above which errors of 10% were common. */
    private static final double ERRATIC = 2.5;

    private static final double NEAR_LIMIT = 0.85;

    private final boolean shadows;

    StandInMethod(String id, String title, Behaviour behaviour, Set<Feature> accepted, boolean shadows) {
        super(id, title, behaviour, Feature.plus(accepted, Feature.FRACTIONAL_POPULATION));
        this.shadows = shadows;
    }

    /** By load, the factors for center {@code k} that follow from the means and the factors of the last round. */
    public abstract double[] factors(BareMeans means, int k, double[] last);

    @Override
    List<Obstacle> obstaclesIn(BareNetwork network) {
        return wherever(
                network,
                center -> !center.node().hasFixedSpeed() && (shadows || network.openLoad(center) > 0),
                "has a speed that depends on its jobs" + (shadows ? "" : ", and open classes come there"),
                "The local Markov chains allow that.");
    }

    @Override
    double steps(BareNetwork network) {
        double formulas = Arrays.stream(network.inseparable())
                .mapToDouble(k -> network.center(k).loads().size())
                .map(loads -> 1500 * loads + 20 * loads * loads)
                .sum();
        return USUAL_ROUNDS * (ProductForm.cost(network) + formulas);
    }

    @Override
    BareMeans approximate(BareNetwork network, Work work) throws Refusal {
        StandIns standIns = new StandIns(network, shadows);
        double[] factors = standIns.noFactors();
        Convergence convergence;
        try {
            convergence = new Iteration(title(), "factors on the service times", 1e-5, 1000)
                    .naming(standIns::name)
                    .settle(factors, work.progress(), now -> {
                        BareMeans means = solve(standIns, now, work);
                        return standIns.factors(k -> factors(means, k, standIns.at(k, now)));
                    });
        } catch (Refusal unsettled) {
            // A queue that grows without end keeps the factors moving, and is the better reason to give.
            checked(solve(standIns, factors, work));
            throw unsettled;
        }
        BareMeans means = solve(standIns, factors, work);
        String centers = network.names(network.inseparable());
        return checked(means.with(Account.of(title() + ", " + convergence + ".")
                .showing(
                        (shadows ? "Shadow servers for " : "Separable stand-ins for ") + centers,
                        () -> standIns.simpler(factors).toModel())));
    }

    /** Warnings that the network is outside the range in which the method measured well. */
    private static List<String> rangeWarnings(BareNetwork network) {
        int[] erratic = Arrays.stream(network.inseparable())
                .filter(k -> Load.merged(network.center(k).loads()).time().scv() > ERRATIC * ERRATIC)
                .toArray();
        return erratic.length == 0 || network.closedChains().length == 0
                ? List.of()
                : List.of(
                        "The times at " + network.names(erratic)
                                + " vary widely, which mean values describe poorly in a closed network: errors of 10% and more occur.");
    }

    /** Refuses open jobs that the levels above leave no room, and warns where the method measured poorly. */
    final BareMeans checked(BareMeans means) throws Refusal {
        BareNetwork network = means.network();
        List<String> warnings = new ArrayList<>(PriorityLevels.crowded(means, CROWDED));

        for (int k : network.inseparable()) {
            BareCenter center = network.center(k);
            double taken = 0;
            for (int[] level : PriorityLevels.of(network, center)) {
                double[] utilization = means.utilization()[k];
                double open = Arrays.stream(level)
                        .filter(i ->
                                network.chain(center.loads().get(i).chain()).isOpen())
                        .mapToDouble(i -> utilization[i])
                        .sum();
                if (open > 0 && taken + open >= 1) {
                    throw overloaded(center);
                } else if (taken > 0 && open > NEAR_LIMIT * (1 - taken) && network.mostJobs(center) > 0) {
                    warnings.add("The open jobs need nearly all that higher priorities leave of " + center.name()
                            + ". Their waiting is then very uncertain, and the model may be unstable.");
                }
                taken += Vectors.sum(level, i -> utilization[i]);
            }
        }
        return means.with(means.account().warn(warnings).warn(rangeWarnings(network)));
    }

    private static BareMeans solve(StandIns standIns, double[] factors, Work work) throws Refusal {
        BareNetwork simpler = standIns.simpler(factors);
        for (BareCenter center : simpler.centers()) {
            // Only the user's own centers can prove the model unstable.
            if (center.node().index() < 0
                    && simpler.openLoad(center) > 0
                    && simpler.openLoad(center) >= Saturation.limitingRate(center.node())) {
                throw overloaded(center);
            }
        }
        return standIns.back(ProductForm.solve(simpler, work), factors);
    }
}
