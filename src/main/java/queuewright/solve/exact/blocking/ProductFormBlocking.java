package queuewright.solve.exact.blocking;

import java.util.Arrays;
import java.util.List;
import queuewright.model.Element;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.StateFault;
import queuewright.numerics.Logs;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.JobsVariances;

/**
 * Mecklenburg's Theorems 5.1, 5.3 and 5.4: a closed network whose jobs skip what is full, or repeat their service
 * under a condition on the routing, has the separable network's product form, renormalized over the feasible states.
 */
public final class ProductFormBlocking extends Solver {
    /** Keeps {@code auto} from choosing this method for a network that the separable methods solve. */
    private static final double WITHOUT_LIMITS = 1e8;

    /** Tells a center whose jobs are stuck from one that is so rarely visited that its throughput underflows. */
    private static final double NEVER_EMPTY = 0.5;

    public ProductFormBlocking() {
        super(
                "product-form-blocking",
                "The product form for blocking",
                Result.Kind.EXACT,
                Feature.minus(
                        Feature.plus(Feature.SEPARABLE, Feature.SKIPPING, Feature.REPEATED_SERVICE),
                        Feature.OPEN_CLASS,
                        Feature.SEVERAL_SOURCES));
    }

    @Override
    public String account() {
        return "Under this kind of blocking, the chance of a state is still a product of one factor for each center, but"
                + " only states that fit the limits occur. It added up those products, center by center, to normalize them.";
    }

    @Override
    public double cost(Network network) {
        List<CompiledResource> limits = network.fillableResources();
        List<ClassAtCenter> stops = ClassAtCenter.all(network, limits);
        double pass = new ConvolutionIndex(network, limits, stops).cost();
        double sums = stops.stream()
                .map(stop -> List.of(stop.chain().index(), stop.needs()))
                .distinct()
                .count();
        return pass * (3 + sums / Math.max(1, network.centers().size())) + (limits.isEmpty() ? WITHOUT_LIMITS : 0);
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        try {
            return Conditions.of(network).obstacles();
        } catch (StateFault fault) {
            return List.of(new Obstacle(fault.element(), String.valueOf(fault.getMessage())));
        }
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        Conditions conditions = Conditions.of(network);
        List<CompiledResource> limits = network.fillableResources();
        ConvolutionIndex tally = new ConvolutionIndex(network, limits, conditions.stops());
        FeasibleSum sum = new FeasibleSum(this, tally, request.progress());
        if (sum.logTotal() == Logs.ZERO) {
            String names = Named.list(limits);
            throw Refusal.cannotRun(limits.get(0).element(), "The jobs do not fit into " + names + ".");
        }
        if (!conditions.statesConnect(tally, request.progress())) {
            throw Refusal.doesNotApply(
                    this,
                    new Obstacle(
                            Element.MODEL,
                            "Jobs may be unable to pass each other, which would put some feasible states out of reach.",
                            "The Markov chain follows the states that are reached."));
        }
        BlockedMeans found = new BlockedMeans(network, conditions, tally, sum);
        List<Obstacle> stuck = network.centers().stream()
                .filter(center ->
                        Arrays.stream(found.means().jobs[center.index()]).sum() > NEVER_EMPTY
                                && Arrays.stream(found.means().throughput[center.index()])
                                                .sum()
                                        == 0)
                .map(center ->
                        new Obstacle(center.element(), "The jobs at " + center.name() + " never find room to move on."))
                .toList();
        if (!stuck.isEmpty()) {
            throw Refusal.deadlock(stuck);
        }
        return result(
                        found.means().measures().plus(JobsVariances.of(found.distributions(), request.wanted(network))),
                        "Product form over the feasible states: " + conditions.form() + ".")
                .withDistributions(found.distributions());
    }
}
