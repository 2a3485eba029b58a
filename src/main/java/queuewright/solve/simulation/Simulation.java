package queuewright.solve.simulation;

import java.util.List;
import queuewright.model.Element;
import queuewright.model.values.Span;
import queuewright.model.words.Numbers;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.Rules;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measures;
import queuewright.solve.simulation.replication.Replication;
import queuewright.solve.simulation.timed.TimedSimulation;
import queuewright.solve.stability.Saturation;

/**
 * Discrete-event simulation by independent replications, each cut into batches after a warm-up. It runs until the
 * estimates have settled and are as precise as asked, or to the run limit. {@link OutputAnalysis} decides that, and
 * {@link Intervals} gives the confidence intervals.
 */
public final class Simulation extends Solver {
    private static final int MOST_SERVERS = 100_000;

    public Simulation() {
        super(
                "simulation",
                "Simulation",
                Result.Kind.SIMULATED,
                Feature.plus(
                        Rules.FEATURES,
                        Feature.OVER_TIME,
                        Feature.TIME_WITHOUT_PHASES,
                        Feature.INFINITE_VARIANCE,
                        Feature.SIZE_BASED_DISCIPLINE,
                        Feature.LEAST_ATTAINED_SERVICE,
                        Feature.ROUTING_BY_WORK,
                        Feature.ROUTING_BY_TIMES));
    }

    @Override
    public String account() {
        return "It moved the jobs by random draws in independent replications, and discarded the warm-up. Each mean is an"
                + " average over the rest, and its half-width comes from how batches of the run differ.";
    }

    @Override
    public double cost(Network network) {
        return 1e9;
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        for (CompiledNode center : network.centers()) {
            if ((center.staff() == null ? center.replicas() : center.serverCount()) > MOST_SERVERS) {
                return List.of(Obstacle.of(
                        center,
                        "has more than " + Numbers.count(MOST_SERVERS)
                                + " replicas, or servers that must be followed one by one."));
            }
        }
        double atOnce = Vectors.sum(
                network.classes(),
                each -> each.arrivals() == null
                        ? each.population()
                        : each.arrivals().batch().most());
        return atOnce <= Replication.MOST_JOBS / 2.0
                ? Standstill.endlessLoops(network)
                : List.of(new Obstacle(
                        Element.MODEL,
                        "The model has " + Numbers.count(atOnce) + " jobs at once, and a simulation takes at most "
                                + Numbers.count(Replication.MOST_JOBS / 2.0) + "."));
    }

    @Override
    protected Result compute(Network network, Request request) throws Refusal {
        Saturation.check(network);
        DeadlockSearch.check(network, request.progress());
        if (network.chains().stream().noneMatch(Chain::hasJobs)) {
            return ofEmptyNetwork(network);
        }
        return new RegimeSearch(network, request, result(Measures.NONE, "")).result();
    }

    @Override
    protected List<Result> compute(Network network, List<Span> spans, Request request) throws Refusal {
        return new TimedSimulation(network, spans, request, result(Measures.NONE, ""))
                .results().stream()
                        .map(result -> HeavyTails.applyTo(result, network))
                        .toList();
    }

    private Result ofEmptyNetwork(Network network) {
        Measures zeros = new Means(network).measures();
        return result(zeros, "Simulation: there are no jobs, so nothing happens.")
                .withHalfWidths(zeros);
    }
}
