package queuewright.solve.exact.markov.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import queuewright.model.values.Span;
import queuewright.model.words.Words;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.numerics.Vectors;
import queuewright.solve.Request;
import queuewright.solve.Result;
import queuewright.solve.measure.JobsVariances;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measure;
import queuewright.solve.measure.MeasureKey;
import queuewright.solve.measure.Measures;
import queuewright.solve.time.Cohort;
import queuewright.solve.time.SpanMeasures;

/**
 * Solves a chain for instants and stretches in one pass along the clock. The jobs that arrive in each are followed
 * through the changes ahead of them, in a second chain that the first feeds.
 */
public final class TransientChain {
    /** The distance from the state that repeats, as a chance, at which the periods end. */
    private static final double SETTLED = 1e-9;

    /** Gauss's rule with so many nodes is exact to 1e-8 on what decays so many times in one panel. */
    private static final int NODES = 12;

    private static final double DECAYS_OF_A_PANEL = 24;
    private static final int MOST_NODES = 20_000;

    private static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(NODES, 0, 1);

    private final Network network;
    private final Timetable timetable;
    private final SpanMeasures measures;
    private final Request request;
    private final RowCache cache;
    private final boolean follows;
    private final double ageRate;
    private final double[] limits;
    private final Set<MeasureKey> wanted;
    private final boolean withLengths;

    /**
     * A time at which the pass stops for one of the limits.
     *
     * @param weight of the jobs that arrive just then; 0 at the ends of a stretch whose arrivals all meet the same rates
     */
    private record Stop(double time, int limit, double weight, boolean opens) {}

    /** {@code follows} must be as the dynamics were told, and {@code steps} is the most work. */
    public TransientChain(
            ClockedNetwork clocked,
            SpanMeasures measures,
            Dynamics dynamics,
            boolean follows,
            Request request,
            double steps) {
        this.measures = measures;
        this.request = request;
        this.follows = follows;
        network = clocked.network();
        timetable = clocked.timetable();
        cache = new RowCache(
                dynamics, timetable, new Outputs(network, measures.layout()), new Allowance(steps, request.progress()));
        limits = follows ? measures.layout().limits() : new double[0];
        ageRate = 1
                / network.centers().stream()
                        .flatMap(network::timesAt)
                        .mapToDouble(Time::mean)
                        .filter(mean -> mean > 0)
                        .max()
                        .orElse(1);
        wanted = request.wanted(network);
        withLengths =
                request.distributions() || wanted.stream().anyMatch(key -> key.measure() == Measure.JOBS_VARIANCE);
    }

    /** Throws {@link Allowance.Exceeded}. {@code blank} is the method's result without measures. */
    public List<Result> results(List<Span> asked, Result blank) {
        List<Span> spans = asked.stream().map(measures::wrapped).toList();
        List<Integer> order = IntStream.range(0, spans.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> spans.get(i).from()))
                .toList();
        Result[] results = new Result[spans.size()];
        Evolution state = evolving(start(), timetable.first(), 0);
        int largest = 1;
        for (int turn = 0; turn < results.length; turn++) {
            Span span = spans.get(order.get(turn));
            request.progress().report(turn / (double) results.length, "Following the states through time");
            state.advanceTo(span.from(), null);
            boolean overlaps =
                    turn + 1 < results.length && spans.get(order.get(turn + 1)).from() < span.to();
            Evolution own = overlaps ? evolving(state.mass(), state.piece(), state.time()) : state;
            Evolution.Ledger ledger = new Evolution.Ledger(cache.outputs);
            ledger.stays = withLengths ? new Mass() : null;
            if (span.isInstant()) {
                atInstant(own, ledger);
            } else {
                overStretch(own, span, ledger);
            }
            results[order.get(turn)] = result(span, ledger, blank);
            largest = Math.max(largest, own.largest());
        }
        String summary = "Markov chain over time, " + Words.counted(largest, "state") + " at once.";
        return Arrays.stream(results).map(result -> result.withSummary(summary)).toList();
    }

    private Evolution evolving(Mass mass, Piece piece, double time) {
        return new Evolution(cache, mass, piece, time, new Projection.Reach(false, 0), false);
    }

    /** Where the model repeats, the state after many periods. */
    private Mass start() {
        timetable.hold(timetable.first(), 0);
        Mass first = new Mass();
        cache.dynamics
                .start()
                .forEachMove((state, chance) -> first.add(2 * state, cache.dynamics.isFollowed(state) ? 0 : chance));
        Mass mass = first;
        double last = Double.NaN;
        for (int period = 1; timetable.repeats(); period++) {
            double before = cache.allowance.left();
            Evolution state = evolving(mass, timetable.first(), 0);
            state.advanceTo(timetable.end(), null);
            double change = Vectors.sum(
                    new Mass().add(state.mass(), 1).add(mass, -1).merged().values(), Math::abs);
            mass = state.mass();
            // The changes fall like a geometric series, whose rest is the distance still to go.
            double ratio = change / last;
            if (change < SETTLED / 100
                    || (ratio < 1 && change * ratio / (1 - ratio) < SETTLED && change < 10 * SETTLED)) {
                break;
            }
            if (period >= 16 && ratio < 1 && change < 1.9) {
                cache.allowance.expect(
                        (before - cache.allowance.left()) * Math.log(SETTLED / change) / Math.log(ratio));
            }
            last = change;
        }
        return mass;
    }

    private void atInstant(Evolution state, Evolution.Ledger ledger) {
        Mass arrivals = new Mass();
        ledger.arrivals = arrivals;
        state.addRates(ledger);
        Evolution jobs =
                new Evolution(cache, arrivals, state.piece(), state.time(), new Projection.Reach(false, ageRate), true);
        for (int limit = 0; limit < limits.length; limit++) {
            jobs.advanceTo(state.time() + limits[limit], ledger);
            addTimely(ledger, limit, ledger);
        }
        jobs.drain(ledger);
    }

    private void overStretch(Evolution state, Span span, Evolution.Ledger ledger) {
        if (follows) {
            state.follow(ageRate);
        }
        Map<Integer, Mass> open = new HashMap<>();
        for (Stop stop : stops(state, span)) {
            Mass arrivals = new Mass();
            ledger.arrivals = open.isEmpty() ? null : arrivals;
            state.advanceTo(stop.time(), ledger);
            open.values().forEach(sum -> sum.add(arrivals, 1));
            if (stop.weight() > 0) {
                Evolution.Ledger now = new Evolution.Ledger(cache.outputs);
                Mass arriving = new Mass();
                now.arrivals = arriving;
                state.addRates(now);
                followForLimit(
                        new Mass().add(arriving, stop.weight()), state.piece(), stop.time(), stop.limit(), ledger);
            } else if (stop.opens()) {
                open.put(stop.limit(), new Mass());
            } else {
                Piece steady = timetable.onward(timetable.first(), Math.nextDown(stop.time()));
                followForLimit(
                        Objects.requireNonNull(open.remove(stop.limit())), steady, steady.from(), stop.limit(), ledger);
            }
        }
        ledger.arrivals = null;
        state.advanceTo(span.to(), ledger);
        state.handOver().drain(ledger);
    }

    /**
     * The share within a limit is an integral over the time of arrival. Those who meet no change before the limit are
     * followed as one. For the others it is taken by Gauss's rule, between the times at which a jump comes into their view.
     */
    private List<Stop> stops(Evolution state, Span span) {
        List<Stop> stops = new ArrayList<>();
        for (int limit = 0; limit < limits.length; limit++) {
            double reach = limits[limit];
            NavigableSet<Double> cuts = new TreeSet<>(List.of(span.from(), span.to()));
            for (Piece piece = state.piece();
                    reach > 0 && piece.to() < span.to() + reach;
                    piece = timetable.after(piece)) {
                DoubleStream.of(piece.to(), piece.to() - reach)
                        .filter(time -> time > span.from() && time < span.to())
                        .forEach(cuts::add);
            }
            Piece piece = state.piece();
            for (double from = span.from(); reach > 0 && from < span.to(); from = cuts.higher(from)) {
                double to = cuts.higher(from);
                piece = timetable.onward(piece, from);
                if ((from + to) / 2 + reach < piece.to()
                        && cache.in(piece, true).blend.size() == 1) {
                    stops.add(new Stop(from, limit, 0, true));
                    stops.add(new Stop(to, limit, 0, false));
                } else {
                    addNodes(
                            stops,
                            limit,
                            from,
                            to,
                            Math.max(
                                    fastest(state, piece),
                                    piece.isSteady() ? 0 : piece.steps() / (piece.to() - piece.from())));
                }
            }
        }
        stops.sort(Comparator.comparingDouble(Stop::time).thenComparing(Stop::opens));
        return stops;
    }

    /** The mean rate at which states are left, if the jobs were as they are now. */
    private double fastest(Evolution state, Piece piece) {
        RowCache.Rows rows = cache.in(piece, false);
        Mass mass = state.mass();
        return IntStream.range(0, rows.blend.size())
                        .mapToDouble(j ->
                                Vectors.sum(mass.size, i -> mass.amounts[i] * rows.of(mass.nodes[i] / 2, j).exit))
                        .max()
                        .orElse(0)
                + ageRate;
    }

    private static void addNodes(List<Stop> stops, int limit, double from, double to, double rate) {
        double panels = Math.ceil(rate * (to - from) / DECAYS_OF_A_PANEL);
        if (stops.size() + NODES * panels > MOST_NODES) {
            throw new Allowance.Exceeded("Following each arrival to its time limit would take too long.");
        }
        double width = (to - from) / panels;
        for (int panel = 0; panel < panels; panel++) {
            for (int i = 0; i < NODES; i++) {
                stops.add(
                        new Stop(from + width * (panel + GAUSS.getPoint(i)), limit, width * GAUSS.getWeight(i), false));
            }
        }
    }

    private void followForLimit(Mass arrivals, Piece piece, double time, int limit, Evolution.Ledger into) {
        Evolution.Ledger own = new Evolution.Ledger(cache.outputs);
        new Evolution(cache, arrivals, piece, time, new Projection.Reach(false, 0), true)
                .advanceTo(time + limits[limit], own);
        addTimely(own, limit, into);
    }

    private void addTimely(Evolution.Ledger from, int limit, Evolution.Ledger into) {
        for (int row = 0;
                row < measures.layout().size();
                row += measures.layout().width()) {
            into.outputs[row + Cohort.LATER + 1 + limit] += from.outputs[row + Cohort.LATER];
        }
    }

    private Result result(Span span, Evolution.Ledger ledger, Result blank) {
        double length = span.isInstant() ? 1 : span.length();
        Means means = cache.outputs.means(ledger.outputs, length);
        Cohort cohort = new Cohort(measures.layout());
        Arrays.setAll(cohort.sums, i -> Math.max(0, ledger.outputs[i]));
        for (Chain chain : network.chains()) {
            int row = measures.layout().chain(chain.index());
            if (cohort.sums[row + Cohort.GAVE_UP] == 0) {
                cohort.sums[row + Cohort.FINISH_TIME] = cohort.sums[row + Cohort.TIME];
            }
        }
        Measures found = measures.measures(measures.values(
                new SpanMeasures.Found(means, means, follows ? cohort : null, length, measures.staff(span))));
        Map<String, double[]> lengths = ledger.stays == null ? Map.of() : lengths(ledger.stays, length);
        Result result = blank.withMeasures(found.plus(JobsVariances.of(lengths, wanted)))
                .withDistributions(lengths);
        return measures.isUnfinished(cohort) ? result.warn(SpanMeasures.UNFINISHED) : result;
    }

    private Map<String, double[]> lengths(Mass stays, double length) {
        Map<String, double[]> byCenter = new LinkedHashMap<>();
        Map<Integer, Double> merged = stays.merged();
        for (CompiledNode center : network.centers()) {
            NavigableMap<Integer, Double> chances = new TreeMap<>();
            merged.forEach((node, time) ->
                    chances.merge(cache.dynamics.jobsAt(node / 2, center.index()), time / length, Double::sum));
            byCenter.put(
                    center.name(), Vectors.of(chances.lastKey() + 1, n -> Math.max(0, chances.getOrDefault(n, 0.0))));
        }
        return byCenter;
    }
}
