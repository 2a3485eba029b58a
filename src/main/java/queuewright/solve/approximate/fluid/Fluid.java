package queuewright.solve.approximate.fluid;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import queuewright.model.Element;
import queuewright.model.values.Span;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.compile.ClockedNetwork;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.time.SpanMeasures;

/** The fluid approximation over time, whose work does not grow with the number of jobs. {@link FluidFlows} has its equations. */
public final class Fluid extends Solver {
    private static final Set<Measure> LEFT_OUT = EnumSet.of(
            Measure.VISITS,
            Measure.DEMAND,
            Measure.RESIDENCE_TIME,
            Measure.PROBABILITY_OF_WAITING,
            Measure.TIME_IN_SYSTEM);
    private static final double MOST_COST = 3e10;

    public Fluid() {
        super(
                "fluid",
                "The fluid approximation",
                Result.Kind.APPROXIMATE,
                Feature.plus(
                        Feature.SEPARABLE,
                        Feature.OVER_TIME,
                        Feature.FRACTIONAL_POPULATION,
                        Feature.GENERAL_SERVICE,
                        Feature.UNEQUAL_CLASS_TIMES,
                        Feature.GENERAL_REPLICAS,
                        Feature.PATIENCE,
                        Feature.CLASS_PATIENCE));
    }

    @Override
    public String account() {
        return "It let the mean jobs at each center rise and fall like a fluid, with the servers as busy as a steady queue of that length keeps them.";
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        if (!network.has(Feature.OVER_TIME)) {
            return List.of(new Obstacle(Element.MODEL, "The model has no horizon, and is not asked about a time."));
        }
        return network
                .centers(center -> network.timesAt(center).anyMatch(time -> time.mean() == 0)
                        || center.balancing().ownSpeed())
                .stream()
                .map(center -> Obstacle.of(center, "has a service time of zero, or replicas with speeds of their own."))
                .toList();
    }

    /** The integrator's steps can be no longer than a few of the shortest service time. */
    @Override
    public double cost(Network network) {
        double shortest = network.centers().stream()
                .flatMap(network::timesAt)
                .mapToDouble(Time::mean)
                .min()
                .orElse(1);
        double length =
                ClockedNetwork.spanOf(network.model()).to() * (network.model().repeats() ? 5 : 1.25);
        return (5000 + 3 * length / shortest)
                * network.nodes().size()
                * network.classes().size()
                * 500;
    }

    @Override
    protected Result compute(Network network, Request request) {
        throw new UnsupportedOperationException("the long run is an obstacle");
    }

    @Override
    protected List<Result> compute(Network network, List<Span> spans, Request request) throws Refusal {
        if (cost(network) > MOST_COST) {
            throw Refusal.tooLarge(
                    title(), "The time is too long beside the shortest service.", "Ask about a shorter time.");
        }
        ClockedNetwork clocked = ClockedNetwork.of(network);
        SpanMeasures measures = new SpanMeasures(clocked, Set.of());
        List<Span> wrapped = spans.stream().map(measures::wrapped).toList();
        FluidPath path = new FluidPath(clocked, wrapped, request.progress());
        // A job's whole time is the sum of its visits, and the traffic equations know only fixed chances.
        boolean fixedRoutes = network.nodes().stream()
                .allMatch(node -> network.classesAt(node.index()).stream()
                        .noneMatch(each ->
                                network.route(node.index(), each.index()).dependsOnState()));
        return wrapped.stream()
                .map(span -> result(
                        measures.measures(measures.values(path.over(span, measures)))
                                .only(key -> !LEFT_OUT.contains(key.measure())
                                        && (fixedRoutes
                                                || key.section() == MeasureKey.Section.CENTERS
                                                || !SpanMeasures.isOfArrivals(key))),
                        "Fluid approximation."))
                .toList();
    }
}
