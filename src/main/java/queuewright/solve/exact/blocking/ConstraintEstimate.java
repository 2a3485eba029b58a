package queuewright.solve.exact.blocking;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.words.Numbers;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledResource;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.exact.separable.Convolution;
import queuewright.solve.exact.separable.MeanValueAnalysis;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;

/**
 * Mecklenburg's section 4.3.4: the network solved as if it had no capacities, with what its jobs would then ask of
 * each. If a capacity is rarely exceeded, that solution is adequate. It is no approximation of a model whose limits bind.
 */
public final class ConstraintEstimate extends Solver {
    /** A probability of excess is the difference of two sums, and below this it is their rounding. */
    private static final double RESOLUTION = 1e-11;

    private static final List<Solver> SEPARABLE = List.of(new MeanValueAnalysis(), new Convolution());

    /** Without the capacities these are 0, which is no estimate of them. */
    private static final Set<Measure> CAUSED_BY_LIMITS =
            Set.of(Measure.BLOCKED, Measure.DROP_RATE, Measure.PROBABILITY_OF_LOSS);

    public ConstraintEstimate() {
        super(
                "constraint-estimate",
                "The constraint estimate",
                Result.Kind.APPROXIMATE,
                Feature.plus(
                        Feature.SEPARABLE,
                        Feature.WAITING_FOR_RESOURCE,
                        Feature.BLOCKING_AFTER_SERVICE,
                        Feature.REPEATED_SERVICE,
                        Feature.SKIPPING,
                        Feature.DROPPING));
    }

    @Override
    public String account() {
        return "It solved the network without its limits, and convolved the centers' distributions to find how often the"
                + " jobs would ask each resource for more than it has.";
    }

    @Override
    public double cost(Network network) {
        Network free = withoutLimits(network);
        return cheapest(free).cost(free)
                + tally(network, List.of()).cost()
                + Vectors.sum(
                        network.fillableResources(),
                        resource -> tally(network, List.of(resource)).cost());
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        Network free = withoutLimits(network);
        Result solved;
        try {
            solved = cheapest(free).solve(free, request);
        } catch (Refusal refusal) {
            // What is unstable without its capacities may be stable with them.
            Refusal.Ground ground = refusal.ground().isFinal() ? Refusal.Ground.DOES_NOT_APPLY : refusal.ground();
            throw new Refusal(ground, "The model cannot be solved without its capacities", refusal.obstacles());
        }
        boolean binds = !network.fillableResources().isEmpty();
        double all = binds ? logTotal(network, List.of(), request) : 0;
        Map<MeasureKey, Double> estimates = new LinkedHashMap<>();
        String warning = "The capacities were not enforced: these are the results of the model without them.";
        double worst = 0;
        String example = "";
        for (CompiledResource resource : network.resources()) {
            double excess =
                    network.canFill(resource) ? -Math.expm1(logTotal(network, List.of(resource), request) - all) : 0;
            excess = excess < RESOLUTION ? 0 : excess;
            estimates.put(key(resource, Measure.EXPECTED_DEMAND), expectedDemand(network, resource, solved.measures()));
            estimates.put(key(resource, Measure.PROBABILITY_OF_EXCESS), excess);
            if (excess > worst) {
                worst = excess;
                example = " " + resource.name() + " would be over its capacity " + Numbers.percent(excess, 3)
                        + " of the time.";
            }
        }
        Measures measures = solved.measures().only(key -> !binds || !CAUSED_BY_LIMITS.contains(key.measure()));
        Result result = result(measures.plus(estimates), "Solved without the constraints." + example)
                .withDistributions(solved.distributions());
        return binds ? result.warn(warning + example) : result;
    }

    private double logTotal(Network network, List<CompiledResource> limits, Request request) throws Refusal {
        return new FeasibleSum(this, tally(network, limits), request.progress()).logTotal();
    }

    private static ConvolutionIndex tally(Network network, List<CompiledResource> limits) {
        return new ConvolutionIndex(network, limits, ClassAtCenter.all(network, limits));
    }

    private static double expectedDemand(Network network, CompiledResource resource, Measures measures) {
        double steps = 0;
        for (int center : resource.centers()) {
            for (CompiledClass each : network.classesAt(center)) {
                MeasureKey jobs = MeasureKey.center(network.node(center).name(), each.name(), Measure.JOBS);
                steps += measures.get(jobs).orElseThrow() * resource.demand()[each.index()];
            }
        }
        return steps * resource.step();
    }

    private static MeasureKey key(CompiledResource resource, Measure measure) {
        return resource.isOwnCapacity()
                ? MeasureKey.center(resource.name(), measure)
                : MeasureKey.resource(resource.name(), measure);
    }

    private static Solver cheapest(Network free) {
        return Collections.min(SEPARABLE, Comparator.comparingDouble(solver -> solver.cost(free)));
    }

    private static Network withoutLimits(Network network) {
        Model model = network.model();
        List<Node> nodes = model.nodes().stream().map(Node::withoutLimits).toList();
        return Compilation.of(model.withResources(List.of()).withNodes(nodes)).orThrow();
    }
}
