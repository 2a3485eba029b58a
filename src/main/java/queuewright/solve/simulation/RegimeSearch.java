package queuewright.solve.simulation;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.model.words.Words;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.rules.NetworkTables;
import queuewright.network.rules.State;
import queuewright.numerics.Vectors;
import queuewright.solve.Refusal;
import queuewright.solve.Regime;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.control.ControlPlan;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.Replication;

/**
 * Sees to it that a simulation's result does not depend on where it began. Where the state feeds back into rates or
 * routes, a run also starts from congestion; if that lingers, each regime is simulated by itself, and how often runs leave
 * them decides whether one run can weigh the two.
 */
final class RegimeSearch {
    /** The busiest so many centers with feedback are tried. */
    private static final int MOST_CENTERS = 8;

    /** A congestion that ended only after so many cycles or response times may have ended by luck, and is tried again. */
    private static final double SLOW_RECOVERY = 8;

    private static final int TRIES = 3;

    /** A short run stages a smaller backlog, which it has the time to drain. */
    private static final double EVENTS_PER_BACKLOG = 2000;

    /** A regime is watched for so many times {@link Regime#LASTING}, or until it was left {@link #ENOUGH_EXITS} times. */
    private static final double WATCHED = 4;

    private static final int ENOUGH_EXITS = 16;

    /** Two levels are one wide distribution unless they lie this many times the sum of their spreads apart. */
    private static final double APART = 2;

    /** A run weighs the regimes if it can go there and back so often. */
    private static final double ROUND_TRIPS = 200;

    /** A backlog of so many times the clients of a storm takes several timeouts to serve, so no attempt behind it succeeds. */
    private static final double PAST_RECOVERY = 4;

    private final Network network;
    private final Request request;
    private final Result blank;
    private final NetworkTables layout;
    private final Counters counters;

    /** The runs that were kept in one regime. */
    private record Stays(List<RegimeRun> runs, Experiment experiment, Probe.Rest rest) {
        int exits() {
            return runs.stream().mapToInt(RegimeRun::exits).sum();
        }

        /** The mean stay in events; infinite if none was seen to end. */
        double events() {
            return (double) experiment.length() / exits();
        }

        boolean lasts() {
            return events() > Regime.LASTING * rest.eventsPerCycle();
        }

        double spread() {
            return runs.stream().mapToDouble(RegimeRun::spread).average().orElseThrow();
        }

        DoubleStream farthest() {
            return runs.stream().mapToDouble(RegimeRun::farthest);
        }
    }

    /** {@code blank} is a simulation's result without measures. */
    RegimeSearch(Network network, Request request, Result blank) {
        this.network = network;
        this.request = request;
        this.blank = blank;
        layout = new NetworkTables(network);
        counters = new Counters(network, request.wanted(network), request.distributions(), ControlPlan.of(network));
    }

    Result result() throws Refusal {
        List<FeedbackCenter> suspects = FeedbackCenter.possibleIn(network).stream()
                .sorted(Comparator.comparingDouble(each -> -load(each)))
                .limit(MOST_CENTERS)
                .toList();
        double backlog =
                Math.min(FeedbackCenter.BACKLOG, (double) request.settings().maxEvents() / EVENTS_PER_BACKLOG);
        Set<String> undecided = new LinkedHashSet<>();
        for (FeedbackCenter congestion : suspects) {
            request.progress().report(Double.NaN, "Starting from congestion");
            Probe probe = new Probe(network, congestion, counters, request);
            for (int attempt = 0; attempt < TRIES; attempt++) {
                int number = -1 - attempt;
                Probe.Rest light = probe.settled(light(congestion, number, 0));
                Probe.Rest congested;
                try {
                    congested = probe.lingering(
                            congested(congestion, network.population() + backlog, number, 1), Math.ceil(light.level()));
                } catch (Refusal runaway) {
                    if (runaway.ground() != Refusal.Ground.UNSTABLE || !network.has(Feature.ORPHANS)) {
                        throw runaway;
                    }
                    return ofStorm(congestion, light, network.population() + backlog)
                            .orElseThrow(() -> runaway);
                }
                boolean stays = !congested.fell() && congested.level() > 2 + light.level();
                if (stays && congested.steady()) {
                    return ofRegimes(congestion, light, congested);
                }
                if (stays) {
                    undecided.add(congestion.center().name());
                }
                if (!congested.fell() || congested.cycles() < SLOW_RECOVERY) {
                    break;
                }
            }
        }
        Result result = longRun(index -> replication(0, index), 0);
        return undecided.isEmpty()
                ? result
                : result.warn("A backlog at " + Words.list(List.copyOf(undecided))
                        + " did not drain within the run limit, so the model may have a second, congested regime.");
    }

    private Result ofRegimes(FeedbackCenter congestion, Probe.Rest low, Probe.Rest high) throws Refusal {
        double floor = Math.ceil(low.level());
        double top = Math.floor(high.level());
        Stays light = watched(
                low,
                i -> new RegimeRun(
                        congestion, n -> light(congestion, n, i), floor, top, low.eventsPerCycle(), counters));
        Stays congested = watched(
                high,
                i -> new RegimeRun(
                        congestion,
                        n -> congested(congestion, top, n, i),
                        top,
                        floor,
                        high.eventsPerCycle(),
                        counters));
        IntFunction<Replication> usual = index -> replication(0, index);
        if (top - floor < APART * (light.spread() + congested.spread())) {
            return longRun(usual, 0);
        }
        double weighing = ROUND_TRIPS * (light.events() + congested.events());
        boolean weighable = weighing <= request.settings().maxEvents();
        if (light.lasts() && congested.lasts()) {
            List<Regime> regimes = List.of(regime(Regime.LIGHT, light), regime(Regime.CONGESTED, congested));
            return (weighable ? longRun(usual, weighing) : ofOnly(regimes)).withRegimes(regimes);
        }
        if (weighable) {
            return longRun(usual, weighing);
        }
        if (!light.lasts()) {
            return longRun(index -> congested(congestion, top, 0, index), 0);
        }
        // Only the light regime lasts. A collapse that a run of this length misses is too rare to move the means.
        boolean remote = 2 * light.farthest().max().orElseThrow()
                < congested.farthest().min().orElseThrow();
        double precision = Math.max(0.001, request.settings().precision());
        double safe = remote ? 0 : 3 * congested.events() * top / Math.max(1, floor) / precision;
        Result result = longRun(usual, safe);
        return safe <= request.settings().maxEvents()
                ? result
                : result.warn("Now and then " + congestion.center().name()
                        + " collapses for a while, too seldom for a run within the limit to show how often.");
    }

    /**
     * In a storm of retries whose work goes on, the orphans pile up without end, but the clients' measures settle. Empty if the
     * light regime does not last.
     */
    private Optional<Result> ofStorm(FeedbackCenter congestion, Probe.Rest low, double backlog) throws Refusal {
        Experiment storm = new Experiment(
                network,
                request,
                counters,
                IntStream.range(0, Experiment.REPLICATIONS)
                        .mapToObj(i -> congested(congestion, backlog, 0, i))
                        .toList());
        storm.extendTo(storm.firstLength(), () -> {});
        Intervals intervals = new Intervals(
                network,
                storm,
                OutputAnalysis.of(network, storm, request.settings().confidence()),
                request.settings());
        double floor = Math.ceil(low.level());
        double clients = Vectors.sum(counters.means(intervals.total()).chainJobs);
        double top = Math.min(backlog, PAST_RECOVERY * (clients + floor + 2));
        Stays light = watched(
                low,
                i -> new RegimeRun(
                        congestion,
                        n -> light(congestion, n, i),
                        floor,
                        top,
                        Math.max(top, low.eventsPerCycle()),
                        counters));
        if (!light.lasts() || floor >= top / 2) {
            return Optional.empty();
        }
        Predicate<MeasureKey> settles = key -> key.section() == MeasureKey.Section.SYSTEM
                || key.section() == MeasureKey.Section.TOTAL
                || key.measure().unit() == Measure.Unit.RATE
                || key.measure().unit() == Measure.Unit.FRACTION
                || key.measure() == Measure.ATTEMPTS
                || key.measure() == Measure.HELD;
        Result congested = blank.withMeasures(intervals.measures().only(settles))
                .withHalfWidths(intervals.halfWidths().only(settles))
                .withSummary("Simulation, " + Words.counted((double) storm.length(), "event") + " from a backlog.")
                .withEvents(storm.length())
                .warn("Once it is congested, the orphans at "
                        + congestion.center().name()
                        + " pile up without end, so that regime has no mean jobs or times at centers.");
        List<Regime> regimes =
                List.of(regime(Regime.LIGHT, light), new Regime(Regime.CONGESTED, congested, Double.NaN, Double.NaN));
        return Optional.of(ofOnly(regimes).withRegimes(regimes));
    }

    private Stays watched(Probe.Rest rest, IntFunction<RegimeRun> stay) throws Refusal {
        List<RegimeRun> runs =
                IntStream.range(0, Experiment.REPLICATIONS).mapToObj(stay).toList();
        Experiment experiment = new Experiment(network, request, counters, runs);
        Stays stays = new Stays(runs, experiment, rest);
        double wanted = WATCHED * Regime.LASTING * rest.eventsPerCycle();
        do {
            experiment.extendTo((long) Math.min(wanted, 2 * (double) experiment.length()) + 1, () -> {});
            for (RegimeRun each : runs) {
                InstabilityCheck.checkRunning(network, each);
            }
        } while (experiment.length() < wanted && stays.exits() < ENOUGH_EXITS && !experiment.isAtLimit());
        return stays;
    }

    private Regime regime(String name, Stays stays) throws Refusal {
        Request quiet = request.with(request.progress().silent());
        Result result = new Estimation(network, stays.experiment(), quiet, blank)
                .after((double) stays.experiment().length());
        return new Regime(name, result, Double.NaN, Double.NaN);
    }

    private Result ofOnly(List<Regime> regimes) {
        long events =
                regimes.stream().mapToLong(regime -> regime.result().events()).sum();
        return blank.withSummary("Simulation of two regimes, " + Words.counted((double) events, "event") + ".")
                .withEvents(events)
                .withWarnings(regimes.stream()
                        .flatMap(regime -> regime.result().warnings().stream())
                        .distinct()
                        .toList());
    }

    private Result longRun(IntFunction<Replication> start, double leastEvents) throws Refusal {
        List<Replication> runs =
                IntStream.range(0, Experiment.REPLICATIONS).mapToObj(start).toList();
        return new Estimation(network, new Experiment(network, request, counters, runs), request, blank)
                .after(leastEvents);
    }

    /** Closed jobs that begin at the center first gather at the slowest other one. */
    private Replication light(FeedbackCenter congestion, int number, int index) {
        Replication run = replication(number, index);
        run.begin();
        if (congestion.level(run.state()) > 0) {
            network.centers().stream()
                    .filter(center -> center.index() != congestion.center().index())
                    .map(center -> FeedbackCenter.at(center, network))
                    .max(Comparator.comparingDouble(this::demand))
                    .ifPresent(other -> other.bringAbout(
                            run, network.population(), new double[counters.size()], request.progress()));
        }
        return run;
    }

    private Replication congested(FeedbackCenter congestion, double level, int number, int index) {
        Replication run = replication(number, Experiment.REPLICATIONS + index);
        congestion.bringAbout(run, level, new double[counters.size()], request.progress());
        return run;
    }

    /** The runs of the number 0 have the request's seed. */
    private Replication replication(int number, int index) {
        return new Replication(
                counters.controlCount() > 0 ? new State(layout) : State.unwatched(layout),
                counters,
                request.settings().seed() + ((long) number << 32),
                index);
    }

    private double load(FeedbackCenter congestion) {
        return demand(congestion) / congestion.center().serverCount();
    }

    private double demand(FeedbackCenter congestion) {
        return Vectors.sum(
                network.chains(), chain -> network.demand(congestion.center().index(), chain));
    }
}
