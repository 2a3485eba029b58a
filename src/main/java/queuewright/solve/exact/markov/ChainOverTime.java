package queuewright.solve.exact.markov;

import java.util.List;
import queuewright.model.Discipline;
import queuewright.model.values.Span;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Phases;
import queuewright.network.Time;
import queuewright.network.compile.ClockedNetwork;
import queuewright.network.rules.State;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Solver;
import queuewright.solve.exact.markov.transients.Allowance;
import queuewright.solve.exact.markov.transients.Dynamics;
import queuewright.solve.exact.markov.transients.LineDynamics;
import queuewright.solve.exact.markov.transients.Outputs;
import queuewright.solve.exact.markov.transients.TransientChain;
import queuewright.solve.time.SpanMeasures;

/** Decides whether the Markov chain can be solved over time, and whether its arrivals can be followed too. */
public final class ChainOverTime {
    /** The warning on a result that lacks them. */
    public static final String NOT_FOLLOWED =
            "The times and shares of the jobs are left out, since they cannot be followed exactly here; the automatic choice simulates them.";

    /** A rough number of levels that a queue takes before the chance of more is negligible. */
    private static final double LEVELS = 40;

    /** Of the work, for a try with the arrivals, before one without them. */
    private static final double FOLLOWING_SHARE = 0.4;

    private ChainOverTime() {}

    static List<Obstacle> obstacles(Network network) {
        return network.centers().stream()
                .filter(center -> (center.speedAtStart() && center.speed().timed())
                        || network.timesAt(center).anyMatch(Time::isCorrelated))
                .map(center -> Obstacle.of(
                        center, "has service times that depend on each other, or on the time at which they begin."))
                .toList();
    }

    /** Rough: the states that matter are known only while it is solved. */
    static double cost(Network network) {
        return LineDynamics.applies(network)
                ? 1e7
                : states(network) * network.centers().size() * 10_000;
    }

    private static double states(Network network) {
        if (new Finiteness(network).unboundedPlaces().isEmpty() && !network.has(Feature.OPEN_CLASS)) {
            return StateCount.of(network);
        }
        double states = 1;
        int dimensions = 0;
        for (CompiledNode center : network.centers()) {
            List<CompiledClass> visitors = network.classesAt(center.index());
            double room = visitors.stream()
                    .flatMap(each -> network.bounding(center.index(), each.index()).stream())
                    .mapToDouble(resource -> resource.capacity() + 1.0)
                    .reduce(LEVELS, Math::min);
            boolean ordered = visitors.size() > 1
                    && State.holdsServers(center)
                    && !center.discipline().usesPriorities()
                    && center.discipline() != Discipline.SIRO;
            states *= ordered ? Math.pow(visitors.size(), room / 2) : 1;
            for (CompiledClass visitor : visitors) {
                double phases =
                        center.time(visitor.index()).phases().map(Phases::count).orElse(1);
                // Long queues everywhere at once are too rare to count.
                states *= Math.max(1, room / Math.sqrt(++dimensions))
                        * Math.pow(Math.max(1, phases), Math.min(4, center.servers()));
            }
        }
        return states;
    }

    static List<Result> solve(
            Network network, List<Span> spans, Request request, double steps, Solver method, Result blank)
            throws Refusal {
        boolean line = LineDynamics.applies(network);
        boolean canFollow = !network.has(Feature.FORK_JOIN)
                && network.chains().stream().allMatch(chain -> chain.referenceVisits() == 1)
                && (line || cost(network) * LEVELS < steps);
        try {
            // A drawn chain is asked for probabilities. Its one job may never come round, and following that takes all
            // the work allowed.
            if (network.model().isChain()) {
                return solve(network, spans, request, steps, false, blank);
            }
            if (canFollow) {
                try {
                    return solve(network, spans, request, line ? steps : FOLLOWING_SHARE * steps, true, blank);
                } catch (Allowance.Exceeded tooMany) {
                    // The jobs and rates alone may still be within reach.
                }
            }
            return solve(network, spans, request, steps, false, blank.warn(NOT_FOLLOWED));
        } catch (Allowance.Exceeded tooMuch) {
            throw Refusal.tooLarge(method.title(), String.valueOf(tooMuch.getMessage()), "Use simulation.");
        }
    }

    private static List<Result> solve(
            Network network, List<Span> spans, Request request, double steps, boolean follows, Result blank) {
        ClockedNetwork clocked = ClockedNetwork.of(network);
        SpanMeasures measures = new SpanMeasures(clocked, request.wanted(network));
        Outputs outputs = new Outputs(clocked.network(), measures.layout());
        Dynamics dynamics = LineDynamics.applies(network)
                ? new LineDynamics(clocked, outputs, follows)
                : new RulesDynamics(clocked, outputs, follows);
        return new TransientChain(clocked, measures, dynamics, follows, request, steps).results(spans, blank);
    }
}
