package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import queuewright.model.Element;
import queuewright.model.Numbers;
import queuewright.model.SolverSettings;
import queuewright.model.Words;
import queuewright.network.Chain;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.Station;
import queuewright.solve.Means;
import queuewright.solve.Measures;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Saturation;
import queuewright.solve.Solver;

/** Simulates until the estimates have settled and are as precise as asked, or the run limit is reached. */
public final class Simulation extends Solver {
    /**
     * A run is planned this much longer than its variance so far calls for. Stopping at the first narrow interval would
     * favour those that are narrow by luck, and they cover the true value less often.
     */
    private static final double MARGIN = 1.25;

    /** For the same reason, a run whose length no estimate has set ends only if half of it would have done. */
    private static final double UNPLANNED_MARGIN = 2;

    private static final double MOST_GROWTH = 8;

    /** A center with fewer visits than this has intervals that the normal approximation does not support. */
    private static final int FEW_VISITS = 100;

    private static final int MOST_LINES = 100_000;

    public Simulation() {
        super(
                "simulation",
                "Simulation",
                Result.Kind.SIMULATED,
                EnumSet.of(
                        Feature.OPEN_CLASS,
                        Feature.CLOSED_CLASS,
                        Feature.SEVERAL_CHAINS,
                        Feature.CLASS_SWITCHING,
                        Feature.NON_POISSON_ARRIVALS,
                        Feature.BATCH_ARRIVALS,
                        Feature.STATE_DEPENDENT_ARRIVALS,
                        Feature.MULTI_SERVER,
                        Feature.LOAD_DEPENDENT_SPEED,
                        Feature.JOINT_SPEED,
                        Feature.GENERAL_SERVICE,
                        Feature.UNEQUAL_CLASS_TIMES,
                        Feature.TIME_WITHOUT_PHASES,
                        Feature.CORRELATED_TIME,
                        Feature.INFINITE_VARIANCE,
                        Feature.PRIORITY,
                        Feature.SIZE_BASED_DISCIPLINE,
                        Feature.PATIENCE,
                        Feature.FORK_JOIN,
                        Feature.QUORUM,
                        Feature.SEVERAL_SOURCES,
                        Feature.WEIGHTED_SHARING,
                        Feature.BALKING,
                        Feature.VARIABLE_FORK,
                        Feature.UNJOINED_BRANCH,
                        Feature.CLASS_CAPACITY,
                        Feature.ROUND_ROBIN,
                        Feature.SHORTEST_QUEUE,
                        Feature.STATE_DEPENDENT_ROUTING,
                        Feature.WAITING_FOR_RESOURCE,
                        Feature.BLOCKING_AFTER_SERVICE,
                        Feature.REPEATED_SERVICE,
                        Feature.SKIPPING,
                        Feature.DROPPING));
    }

    @Override
    public double cost(Network network) {
        return 1e9;
    }

    @Override
    protected List<Obstacle> furtherObstacles(Network network) {
        for (Station center : network.centers()) {
            if (center.lines() > MOST_LINES) {
                return List.of(new Obstacle(
                        center.element(),
                        center.name() + " has more than " + Numbers.count(MOST_LINES) + " separate lines."));
            }
        }
        double atOnce = network.classes().stream()
                .mapToDouble(each -> each.arrivals() == null
                        ? each.population()
                        : each.arrivals().batch())
                .sum();
        return atOnce <= Replication.MOST_JOBS / 2.0
                ? Standstill.foreseen(network)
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
        SolverSettings settings = request.settings();
        Experiment experiment = new Experiment(network, request);
        Analysis analysis = run(network, experiment, request);
        Intervals intervals = new Intervals(network, experiment, analysis, settings);
        long events = (long) experiment.sum(0, experiment.slotCount())[Counters.EVENTS];
        long warmUp = events - (long) intervals.total()[Counters.EVENTS];
        String summary = "Simulation, " + Words.counted((double) events, "event") + " ("
                + Numbers.count((double) warmUp) + " of warm-up), "
                + (HeavyTails.allowIntervals(network)
                        ? "with " + Numbers.brief(100 * settings.confidence()) + "%"
                        : "without")
                + " confidence intervals.";
        Result result = result(intervals.measures(), summary)
                .withHalfWidths(intervals.halfWidths())
                .withEvents(events)
                .withWarnings(warnings(network, experiment, analysis, intervals.total(), settings));
        return HeavyTails.applyTo(
                request.distributions()
                        ? QueueLengths.addedTo(result, network, experiment, analysis, settings.confidence())
                        : result,
                network);
    }

    private static Analysis run(Network network, Experiment experiment, Request request) throws Refusal {
        SolverSettings settings = request.settings();
        List<Watched> watched = Watched.in(network, experiment.counters());
        long target = experiment.firstLength();
        double expected = settings.precision() == 0 ? settings.maxEvents() : Double.NaN;
        boolean planned = false;
        while (true) {
            double whole = expected;
            experiment.extendTo(
                    target,
                    () -> request.progress()
                            .report(
                                    Math.min(1, experiment.length() / whole),
                                    "Simulating, " + Numbers.count((double) experiment.length()) + " events"));
            new Diagnosis(network, experiment).check();
            Analysis analysis = Analysis.of(network, experiment, watched, settings.confidence());
            double needed = settings.precision() == 0
                    ? Double.POSITIVE_INFINITY
                    : Math.pow(analysis.precision() / settings.precision(), 2);
            boolean settled = analysis.unsettled().isEmpty();
            if (experiment.isAtLimit() || (settled && needed * (planned ? 1 : UNPLANNED_MARGIN) <= 1)) {
                return analysis;
            }
            double growth = Math.max(settled && planned ? MARGIN : 2, needed * MARGIN);
            planned = growth <= MOST_GROWTH;
            target = (long) Math.ceil(experiment.length() * Math.min(growth, settled ? MOST_GROWTH : 2));
            expected = Math.min((double) settings.maxEvents(), experiment.length() * growth);
        }
    }

    private static List<String> warnings(
            Network network, Experiment experiment, Analysis analysis, double[] total, SolverSettings settings) {
        List<String> warnings = new ArrayList<>();
        if (settings.precision() > 0
                && analysis.precision() > settings.precision()
                && HeavyTails.allowIntervals(network)) {
            String reached = Double.isFinite(analysis.precision())
                    ? "is known only to ±" + Numbers.rounded(100 * analysis.precision(), 2) + "%"
                    : "is not known, as no job finished";
            warnings.add("The run reached " + experiment.limitInWords() + " before the precision asked: "
                    + analysis.leastPrecise() + " " + reached + ".");
        } else if (experiment.isOutOfTime()) {
            warnings.add("The run reached its time limit, so it is shorter than planned.");
        }
        if (!analysis.unsettled().isEmpty()) {
            warnings.add(
                    "The run reached its limit before " + Words.list(analysis.unsettled())
                            + " had settled, so the true values may lie well outside the intervals. The model may be unstable, or need a longer run.");
        }
        List<String> rare = network.centers().stream()
                .filter(center -> network.classesAt(center.index()).stream().anyMatch(each -> {
                    Chain chain = network.chains().get(each.chain());
                    return chain.hasJobs()
                            && network.visits(center.index(), each.index()) > 0
                            && total[experiment.counters().cell(center.index(), each.index()) + Counters.DEPARTURES]
                                    < FEW_VISITS;
                }))
                .map(Station::name)
                .toList();
        if (!rare.isEmpty()) {
            warnings.add("A class made fewer than " + FEW_VISITS + " visits to " + Words.list(rare)
                    + ", so its intervals there are rough.");
        }
        List<String> blurred = blurred(network, total);
        if (!blurred.isEmpty()) {
            warnings.add(
                    "The times at " + Words.list(blurred)
                            + " are too short beside the others for the simulation's clock, so the times and jobs given for them, and response times that they make up, are not reliable.");
        }
        return warnings;
    }

    /** The centers with a mean time under a thousand steps of the clock, at its largest reading. */
    private static List<String> blurred(Network network, double[] total) {
        double jobs = network.population();
        double reading =
                total[Counters.TIME] / Math.max(1, total[Counters.EVENTS]) * Math.max(Replication.STRETCH, 100 * jobs);
        return network.centers().stream()
                .filter(center -> network.classesAt(center.index()).stream()
                        .mapToDouble(each -> center.time(each.index()).mean())
                        .anyMatch(mean -> mean > 0 && mean < 1000 * Math.ulp(reading)))
                .map(Station::name)
                .toList();
    }

    private Result ofEmptyNetwork(Network network) {
        Measures zeros = new Means(network).measures();
        return result(zeros, "Simulation: there are no jobs, so nothing happens.")
                .withHalfWidths(zeros);
    }
}
