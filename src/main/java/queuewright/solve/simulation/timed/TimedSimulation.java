package queuewright.solve.simulation.timed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import queuewright.model.Element;
import queuewright.model.Readout;
import queuewright.model.values.Span;
import queuewright.model.words.Numbers;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.Network;
import queuewright.network.compile.ClockedNetwork;
import queuewright.numerics.Vectors;
import queuewright.solve.Notation;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.Workers;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.simulation.replication.TimedRuns;
import queuewright.solve.time.SpanMeasures;

/**
 * Simulates a network over time. Independent runs are added in a fixed number of groups, which the threads share out,
 * until the results are as precise as asked. Where the model repeats, each group is one long run of many periods.
 */
public final class TimedSimulation {
    private static final int GROUPS = 16;
    /** Results are shown after the first runs of so many groups, if those took more than so many events. */
    private static final int FIRST_LOOK = 4;

    private static final double SLOW_START = 1e5;
    private static final List<String> RUNNING =
            List.of("The simulation is still running, and has not reached the precision asked.");

    /** Unless they take more than so many events: few runs miss what is rare, and their intervals are then too narrow. */
    private static final int ENOUGH_RUNS = 256;

    private static final double ENOUGH_EVENTS = 2e6;

    /** Setting a run up costs about as much as this many events. */
    private static final double EVENTS_OF_A_START = 600;

    /** As in the long run: stopping at the first narrow interval would favour those that are narrow by luck. */
    private static final double MARGIN = 1.25;

    private static final double MOST_GROWTH = 4;

    /** The rates and times of an instant are counted in a sliver of each run. They may take this part of the run limit. */
    private static final double SLIVERS_SHARE = 0.1;

    /** The warm-up of a model that repeats lasts at least so many times all the service of a job. */
    private static final double LEAST_WARM_UP = 10;

    /** Jobs that grow in a straight line are 5/3 as many in the second half of a run, after a warm-up as long as a half. */
    private static final double UNSTABLE_GROWTH = 1.5;

    private static final int UNSTABLE_FROM = 16;

    private final Network network;
    private final Request request;
    private final Result blank;
    private final List<Span> asked;
    private final List<ClockedNetwork> copies;
    private final SpanMeasures measures;
    private final Counters counters;
    private final Windows windows;
    private final boolean repeats;

    private List<TimedRuns> groups = List.of();

    /** The runs, or the counted periods, of each group. */
    private int each;

    private int rounds;
    private long discarded;

    /** The largest half-width beside the one that is wanted, squared, and whose it is. */
    private record Shortfall(double factor, String name) {}

    /** {@code blank} is a simulation's result without measures. */
    public TimedSimulation(Network network, List<Span> spans, Request request, Result blank) {
        this.network = network;
        this.request = request;
        this.blank = blank;
        asked = spans;
        copies = Stream.generate(() -> ClockedNetwork.of(network)).limit(GROUPS).toList();
        Set<MeasureKey> wanted = request.wanted(network);
        measures = new SpanMeasures(copies.get(0), wanted);
        counters = new Counters(
                network,
                List.of(),
                request.distributions() || wanted.stream().anyMatch(key -> key.measure() == Measure.JOBS_VARIANCE));
        windows =
                new Windows(copies.get(0), spans.stream().map(measures::wrapped).toList());
        repeats = network.model().repeats();
    }

    public List<Result> results() throws Refusal {
        double limit = (double) request.settings().maxEvents();
        int target = repeats ? 2 * leastWarmUp() : 1;
        int growing = 0;
        while (true) {
            extendTo(target);
            double effort = effort();
            double drift = repeats ? drift() : 1;
            growing = drift > UNSTABLE_GROWTH ? growing + 1 : 0;
            if (growing > 1 && each >= UNSTABLE_FROM) {
                throw Refusal.unstable(new Obstacle(
                        Element.MODEL,
                        "Each period leaves more jobs behind than the last, so no two are alike.",
                        "Let it end at the horizon to see the backlog grow."));
            }
            Shortfall shortfall = shortfall(effort < SLIVERS_SHARE * limit);
            double enough = Math.min(ENOUGH_RUNS / (double) (GROUPS * each), ENOUGH_EVENTS / effort);
            boolean precise = shortfall.factor() <= 1 && drift == 1;
            double room = repeats ? (limit - (double) discarded) / effort - 1 : limit / effort;
            if (precise && enough <= 1) {
                return results(List.of());
            } else if (room * each < each + (repeats ? 2 : 1)
                    || request.progress().shouldWrapUp()) {
                return results(warnings(shortfall, drift));
            }
            double growth = Math.min(
                    room, Math.max(Math.max(enough, MARGIN * shortfall.factor()), drift == 1 && !repeats ? MARGIN : 2));
            request.progress().report(1 / growth, "Simulating, " + runs());

            showSoFar();
            target = (int)
                    Math.max(each + 1, each * Math.min(request.progress().hasDeadline() ? 1.5 : MOST_GROWTH, growth));
            target += repeats ? target % 2 : 0;
        }
    }

    /** A model that repeats begins anew with a longer warm-up, so that what is left of its start fades as it gets more precise. */
    private void extendTo(int target) {
        if (repeats || groups.isEmpty()) {
            discarded += events();
            SplittableRandom seeds = new SplittableRandom(request.settings().seed() + ((long) rounds++ << 40));
            groups = copies.stream()
                    .map(copy -> new TimedRuns(copy, counters, measures.layout(), windows.grid(), seeds.nextLong()))
                    .toList();
        }
        int more = target - each;
        List<TimedRuns> all = groups;
        int early = each == 0 ? FIRST_LOOK : 0;
        each = target;
        if (early > 0) {
            groups = all.subList(0, early);
            extend(groups, more);
            if (effort() > SLOW_START) {
                showSoFar();
            }
            groups = all;
        }
        extend(all.subList(early, GROUPS), more);
    }

    private void showSoFar() {
        request.progress().interims(() -> results(RUNNING));
        if (asked.size() == 1) {
            request.progress().interim(() -> results(RUNNING).get(0));
        }
    }

    private void extend(List<TimedRuns> some, int more) {
        Workers.run(some.size(), request.threads(), group -> {
            for (int run = 0; run < (repeats ? 1 : more); run++) {
                request.progress().checkCancelled();
                some.get(group).run(repeats ? each / 2 : 0, repeats ? each : 1, request.progress());
            }
        });
    }

    private int leastWarmUp() {
        double service = Vectors.max(
                network.chains(),
                chain -> Vectors.sum(
                        network.centers(),
                        center -> network.demand(center.index(), chain) / Notation.fixedSpeed(center)),
                0);
        return (int) Math.max(
                1,
                Math.min(
                        1e6,
                        Math.ceil(LEAST_WARM_UP
                                * service
                                / copies.get(0).timetable().end())));
    }

    /** The jobs in the second half of the periods over those in the first; 1 unless chance cannot explain that. */
    private double drift() {
        double[] rises = Vectors.of(groups, group -> group.jobsInHalf(1) - group.jobsInHalf(0));
        double mean = Vectors.sum(rises) / GROUPS;
        double error =
                Math.sqrt(Vectors.sum(GROUPS, i -> (rises[i] - mean) * (rises[i] - mean)) / (GROUPS - 1) / GROUPS);
        double first = Vectors.sum(groups, group -> group.jobsInHalf(0)) / GROUPS;
        return Math.abs(mean) > 3 * error + 1e-6 * first ? 1 + mean / first : 1;
    }

    /** On a curve, a few jobs beside its peak need not be known as closely as the peak. */
    private Shortfall shortfall(boolean withSlivers) {
        double precision = request.settings().precision();
        if (precision == 0) {
            return new Shortfall(Double.POSITIVE_INFINITY, "");
        }
        TimedEstimates estimates = estimates();
        List<Shortfall> all = new ArrayList<>(List.of(new Shortfall(0, "")));
        for (Chain chain : network.chains()) {
            List<double[]> jobs = IntStream.range(0, asked.size())
                    .mapToObj(i -> estimates.jobs(i, chain))
                    .toList();
            double least = Vectors.max(jobs, found -> found[0], 0) / 2;
            all.add(shortfall(
                    chain,
                    Measure.JOBS,
                    Vectors.max(jobs, found -> found[1] > 0 ? found[1] / Math.max(least, found[0]) : 0, 0)));
        }
        if (asked.size() == 1 && (withSlivers || !asked.get(0).isInstant())) {
            Result result = estimates.result(0, blank, GROUPS * (double) each, request);
            for (Chain chain : network.chains()) {
                for (Measure measure : List.of(Measure.THROUGHPUT, Measure.RESPONSE_TIME, Measure.JOBS)) {
                    MeasureKey key = MeasureKey.system(chain.name(), measure);
                    all.add(shortfall(
                            chain, measure, result.value(key) > 0 ? result.halfWidth(key) / result.value(key) : 0));
                }
            }
        }
        return Collections.max(all, Comparator.comparingDouble(Shortfall::factor));
    }

    private Shortfall shortfall(Chain chain, Measure measure, double relative) {
        return new Shortfall(
                Math.pow(relative / request.settings().precision(), 2),
                StringUtils.uncapitalize(
                        MeasureKey.system(chain.name(), measure).titleIn(network.model())));
    }

    private List<String> warnings(Shortfall shortfall, double drift) {
        List<String> warnings = new ArrayList<>();
        if (shortfall.factor() > 1 && request.settings().precision() > 0) {
            warnings.add("The runs reached their limit before the precision asked: the half-width for "
                    + shortfall.name() + " is "
                    + Numbers.rounded(100 * request.settings().precision() * Math.sqrt(shortfall.factor()), 2) + "%.");
        }
        if (drift != 1) {
            warnings.add(
                    "The periods had not become alike when the runs reached their limit, so the true values may lie well outside the intervals.");
        }
        return warnings;
    }

    private List<Result> results(List<String> warnings) {
        TimedEstimates estimates = estimates();
        Readout readout = Readout.of(network.model());
        String summary = "Simulation, " + runs() + ", with "
                + Numbers.brief(100 * request.settings().confidence()) + "% confidence intervals.";
        return IntStream.range(0, asked.size())
                .mapToObj(i -> estimates
                        .result(i, blank.withWarnings(warnings), groups.size() * (double) each, request)
                        .withEvents(discarded + events())
                        .withSummary(summary
                                + (asked.get(i).isInstant()
                                        ? " Rates and times are counted in the "
                                                + readout.time(windows.window(i).length()) + " around the instant."
                                        : "")))
                .toList();
    }

    private TimedEstimates estimates() {
        return new TimedEstimates(
                network, measures, counters, windows, groups, request.settings().confidence());
    }

    private String runs() {
        return Words.counted(groups.size() * (double) each, repeats ? "period" : "run");
    }

    private long events() {
        return groups.stream().mapToLong(TimedRuns::events).sum();
    }

    private double effort() {
        return Math.max((double) events(), Vectors.sum(groups, group -> group.steps() / 2.0))
                + GROUPS * (double) each * (repeats ? 10 : EVENTS_OF_A_START);
    }
}
