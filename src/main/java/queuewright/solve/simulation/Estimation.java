package queuewright.solve.simulation;

import java.util.ArrayList;
import java.util.List;
import queuewright.model.SolverSettings;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Named;
import queuewright.network.Network;
import queuewright.network.Trait;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.Level;
import queuewright.solve.measure.LogScaleInterval;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Target;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.Replication;

/**
 * Runs an experiment until its estimates have settled, are as precise as asked and tell whether the goals are met, or to
 * its limit; and gives the result.
 *
 * @param blank a simulation's result without measures
 */
record Estimation(Network network, Experiment experiment, Request request, Result blank) {
    /**
     * A run is planned this much longer than its variance so far calls for. Stopping at the first narrow interval would
     * favour those that are narrow by luck, and they cover the true value less often.
     */
    private static final double MARGIN = 1.25;

    /** For the same reason, a run whose length no estimate has set ends only if half of it would have done. */
    private static final double UNPLANNED_MARGIN = 2;

    private static final double MOST_GROWTH = 8;

    /** What controls leave of the error falls at first like 1/n, and only later like 1/√n. So they plan by this power, in shorter steps. */
    private static final double CONTROLLED_POWER = 0.8;

    private static final double MOST_CONTROLLED_GROWTH = 4;

    /** A goal may be decided at any step, long before its measure is precise. */
    private static final double MOST_GOAL_GROWTH = 1.5;

    /** In half-widths: a goal that a run has missed by so much needs neither precision nor a run that has settled. */
    private static final double FAR_FROM_GOAL = 2.5;

    /** In half-widths, from a goal's limit. More than 1, as a run has several chances to stop. */
    private static final double CLEAR_OF_GOAL = 1.5;

    /** The part of the run limit that a goal or a percentile may take, as a search needs many runs. */
    private static final double GOALS_SHARE = 0.1;

    /** A center with fewer visits than this has intervals that the normal approximation does not support. */
    private static final int FEW_VISITS = 100;

    /** The result of a run of at least so many events. */
    Result after(double leastEvents) throws Refusal {
        SolverSettings settings = request.settings();
        long target = Math.max(experiment.firstLength(), (long) leastEvents);
        double expected = settings.precision() == 0 ? settings.maxEvents() : Double.NaN;
        boolean planned = false;
        while (true) {
            double whole = expected;
            experiment.extendTo(target, () -> report(whole));
            new InstabilityCheck(network, experiment).check();
            OutputAnalysis analysis = OutputAnalysis.of(network, experiment, settings.confidence());
            double needed = settings.precision() == 0
                    ? Double.POSITIVE_INFINITY
                    : Math.pow(analysis.precision() / settings.precision(), 2);
            boolean settled = analysis.unsettled().isEmpty();
            Intervals aimed = settings.precision() == 0 || goals().isEmpty() || !HeavyTails.allowIntervals(network)
                    ? null
                    : new Intervals(network, experiment, analysis, settings);
            if (aimed != null
                    && !experiment.isAtLimit()
                    && goals().stream().anyMatch(goal -> isHopeless(goal, aimed))) {
                Result result = result(analysis, true);
                return result.warnings().isEmpty()
                        ? result
                        : result.withWarnings(
                                List.of(
                                        "The run ended as soon as it had clearly missed a goal, so its numbers are rough, and the true queues may be longer."));
            }
            double forGoals = Math.min(
                    GOALS_SHARE * (double) settings.maxEvents() / (double) experiment.length(),
                    Math.max(aimed == null ? 0 : neededForGoals(aimed), settled ? neededForTails(analysis) : 0));
            if (experiment.isAtLimit()
                    || (settled && needed * (planned ? 1 : UNPLANNED_MARGIN) <= 1 && forGoals <= 1)) {
                return result(analysis, true);
            }
            double power = analysis.controlled() ? CONTROLLED_POWER : 1;
            double most = experiment.counters().controlCount() > 0 ? MOST_CONTROLLED_GROWTH : MOST_GROWTH;
            double growth = Math.max(
                    settled && planned ? MARGIN : 2,
                    Math.max(Math.pow(needed, power) * MARGIN, Math.min(MOST_GOAL_GROWTH, forGoals)));
            planned = growth <= most;
            target = (long) Math.ceil(experiment.length() * Math.min(growth, settled ? most : 2));
            expected = Math.min((double) settings.maxEvents(), experiment.length() * growth);
        }
    }

    private void report(double expected) {
        double length = (double) experiment.length();
        request.progress().report(Math.min(1, length / expected), "Simulating, " + Numbers.count(length) + " events");
        if (!experiment.isHalted() && length >= experiment.firstLength()) {
            request.progress()
                    .interim(() -> result(
                            OutputAnalysis.of(
                                    network, experiment, request.settings().confidence()),
                            false));
        }
    }

    private List<Target> goals() {
        return request.targets().stream()
                .filter(target -> !Double.isNaN(target.limit()))
                .toList();
    }

    /** An open network starts empty, so a short run shows its queues too short, if anything, unless the state feeds back. */
    private boolean isHopeless(Target goal, Intervals intervals) {
        MeasureKey key = goal.key();
        double value = intervals.measures().get(key).orElse(Double.NaN);
        double halfWidth = intervals.halfWidths().get(key).orElse(0);
        return goal.sought()
                && !network.has(Feature.CLOSED_CLASS)
                && !network.has(Trait.FEEDS_BACK)
                && goal.boundsDelay()
                && (goal.ceiling() ? value > goal.limit() : value < goal.limit())
                && halfWidth > 0
                && LogScaleInterval.distance(key, value, halfWidth, goal.limit()) > FAR_FROM_GOAL;
    }

    /** By what factor the run must grow until each goal's measure is clear of its limit, or as precise as asked. */
    private double neededForGoals(Intervals intervals) {

        double needed = 0;
        for (Target goal : goals()) {
            double halfWidth = intervals.halfWidths().get(goal.key()).orElse(0);
            double value = intervals.measures().get(goal.key()).orElse(Double.NaN);
            if (halfWidth > 0 && !Double.isNaN(value)) {
                double clear = CLEAR_OF_GOAL / LogScaleInterval.distance(goal.key(), value, halfWidth, goal.limit());
                double scale = LogScaleInterval.scale(goal.key(), goal.limit());
                // In an exponential tail, an error of e in a percentile is one of e·ln(1/p) in the share p beyond it.
                double leeway =
                        goal.key().level() instanceof Level.Within && scale > 0 ? Math.max(1, -Math.log(scale)) : 1;
                double precise = halfWidth / (request.settings().precision() * scale * leeway);
                needed = Math.max(needed, Math.pow(Math.min(clear, precise), 2));
            }
        }
        return needed;
    }

    /** By what factor the run must grow until no percentile of a class, nor one that is asked for by name, rests on few bursts. */
    private double neededForTails(OutputAnalysis analysis) {
        List<MeasureKey> tails = experiment.counters().samples().percentiles().stream()
                .filter(key -> key.section() == MeasureKey.Section.SYSTEM
                        || request.targets().stream()
                                .anyMatch(target -> target.key().equals(key)))
                .toList();
        double[] total = experiment.sum(analysis.warmUp(), experiment.slotCount());
        return Vectors.max(
                tails, key -> Math.pow(analysis.errorOfTail(experiment, key, total) / OutputAnalysis.FEW_BURSTS, 2), 0);
    }

    private Result result(OutputAnalysis analysis, boolean ended) {
        SolverSettings settings = request.settings();
        Intervals intervals = new Intervals(network, experiment, analysis, settings);
        long events = (long) experiment.sum(0, experiment.slotCount())[Counters.EVENTS];
        long warmUp = (long) experiment.sum(0, analysis.warmUp())[Counters.EVENTS];
        String summary = "Simulation, " + Words.counted((double) events, "event") + " ("
                + Numbers.count((double) warmUp) + " of warm-up), "
                + (analysis.controlled() ? "sharpened by control variates, " : "")
                + (HeavyTails.allowIntervals(network)
                        ? "with " + Numbers.brief(100 * settings.confidence()) + "%"
                        : "without")
                + " confidence intervals.";
        Result result = blank.withMeasures(intervals.measures())
                .withSummary(summary)
                .withHalfWidths(intervals.halfWidths())
                .withEvents(events)
                .withWarnings(
                        ended
                                ? warnings(analysis, intervals.total())
                                : List.of("The simulation is still running, and has not reached the precision asked."));
        return HeavyTails.applyTo(
                request.distributions()
                        ? QueueLengths.addedTo(result, network, experiment, analysis, settings.confidence())
                        : result,
                network);
    }

    private List<String> warnings(OutputAnalysis analysis, double[] total) {
        SolverSettings settings = request.settings();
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
        List<CompiledNode> rare = network.centers(center -> network.classesAt(center.index()).stream()
                .anyMatch(each -> {
                    Chain chain = network.chain(each.chain());
                    return experiment.counters().hasJobs(total, chain)
                            && network.visits(center.index(), each.index()) > 0
                            && total[experiment.counters().cell(center.index(), each.index()) + Counters.DEPARTURES]
                                    < FEW_VISITS;
                }));
        if (!rare.isEmpty()) {
            warnings.add("A class made fewer than " + FEW_VISITS + " visits to " + Named.list(rare)
                    + ", so its intervals there are rough.");
        }
        List<CompiledNode> blurred = blurred(total);
        if (!blurred.isEmpty()) {
            warnings.add(
                    "The times at " + Named.list(blurred)
                            + " are too short beside the others for the simulation's clock, so the times and jobs given for them, and response times that they make up, are not reliable.");
        }
        return warnings;
    }

    /** The centers with a mean time under a thousand steps of the clock, at its largest reading. */
    private List<CompiledNode> blurred(double[] total) {
        double jobs = network.population();
        double reading =
                total[Counters.TIME] / Math.max(1, total[Counters.EVENTS]) * Math.max(Replication.STRETCH, 100 * jobs);
        return network.centers(center -> network.timesAt(center)
                .mapToDouble(time -> time.mean())
                .anyMatch(mean -> mean > 0 && mean < 1000 * Math.ulp(reading)));
    }
}
