package queuewright.solve.approximate.fluid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince54Integrator;
import queuewright.model.Element;
import queuewright.model.NodeType;
import queuewright.model.values.Span;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.numerics.Vectors;
import queuewright.solve.Obstacle;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.measure.Means;
import queuewright.solve.time.Cohort;
import queuewright.solve.time.SpanMeasures;

/** The {@link FluidFlows} of a network along the clock, sampled finely enough to be averaged and to follow an arrival. */
final class FluidPath {
    private static final int STRETCHES = 300;
    private static final double TOLERANCE = 1e-6;
    private static final double SETTLED = 1e-4;
    private static final int MOST_PERIODS = 300;

    private final Network network;
    private final Timetable timetable;
    private final FluidFlows flows;
    private final Progress progress;
    private final int classes;

    /** Those at the beginnings of the stretches, and those at their middles. */
    private final List<FluidFlows.Sample> edges = new ArrayList<>();

    private final List<FluidFlows.Sample> middles = new ArrayList<>();
    private final double[] times;

    /** The spans must begin within the first period. */
    FluidPath(ClockedNetwork clocked, List<Span> spans, Progress progress) throws Refusal {
        this.progress = progress;
        network = clocked.network();
        timetable = clocked.timetable();
        flows = new FluidFlows(clocked);
        classes = network.classes().size();
        double[] state = timetable.repeats() ? afterManyPeriods() : flows.start();
        double last = Math.max(Vectors.max(spans, Span::to, 0), timetable.end() / STRETCHES);
        times = cuts(1.25 * last, STRETCHES, spans);
        Piece piece = timetable.first();
        for (int i = 0; i + 1 < times.length; i++) {
            piece = timetable.onward(piece, times[i]);
            double middle = (times[i] + times[i + 1]) / 2;
            edges.add(flows.at(piece, times[i], state));
            state = integrate(piece, times[i], middle, state);
            middles.add(flows.at(piece, middle, state));
            state = integrate(piece, middle, times[i + 1], state);
        }
    }

    SpanMeasures.Found over(Span span, SpanMeasures measures) {
        Means means = new Means(network);
        Cohort cohort = new Cohort(measures.layout());
        int first = Arrays.binarySearch(times, span.from());
        if (span.isInstant()) {
            add(edges.get(first), first, 1, means, cohort, measures.layout());
        }
        for (int i = first; times[i] < span.to(); i++) {
            add(middles.get(i), i + 1, (times[i + 1] - times[i]) / span.length(), means, cohort, measures.layout());
        }
        means.sumOverCenters();
        return new SpanMeasures.Found(means, means, cohort, 1, measures.staff(span));
    }

    private double[] afterManyPeriods() throws Refusal {
        double[] cuts = cuts(timetable.end(), 1, List.of());
        double[] state = flows.start();
        for (int period = 0; period < MOST_PERIODS; period++) {
            double[] before = state;
            Piece piece = timetable.first();
            for (int i = 0; i + 1 < cuts.length; i++) {
                piece = timetable.onward(piece, cuts[i]);
                state = integrate(piece, cuts[i], cuts[i + 1], state);
            }
            double[] after = state;
            if (Vectors.sum(flows.cells(), i -> Math.abs(after[i] - before[i]))
                    <= SETTLED * Vectors.sum(flows.cells(), i -> after[i])) {
                return state;
            }
        }
        throw Refusal.seemsUnstable(List.of(new Obstacle(Element.MODEL, "No two periods are alike.")));
    }

    /** At every jump, and often where a quantity varies, so that no peak is stepped over. */
    private double[] cuts(double end, int even, List<Span> spans) {
        DoubleStream.Builder cuts = DoubleStream.builder();
        for (Piece piece = timetable.first(); ; piece = timetable.after(piece)) {
            for (int step = 0; step < (piece.isSteady() ? 1 : piece.steps()); step += 8) {
                cuts.add(step == 0 ? piece.from() : piece.edge(step));
            }
            if (piece.to() >= end) {
                break;
            }
        }
        IntStream.range(0, even).forEach(i -> cuts.add(end * i / even));
        spans.forEach(span -> cuts.add(span.from()).add(span.to()));
        return cuts.add(end)
                .build()
                .filter(time -> time <= end)
                .sorted()
                .distinct()
                .toArray();
    }

    private double[] integrate(Piece piece, double from, double to, double[] state) {
        progress.checkCancelled();
        OrdinaryDifferentialEquation equations = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return state.length;
            }

            /** The part of the stretch runs from 0 to 1, as a stretch may be shorter than the clock can tell. */
            @Override
            public double[] computeDerivatives(double part, double[] now) {
                return Vectors.add(
                        new double[now.length],
                        flows.change(flows.at(piece, from + part * (to - from), now)),
                        to - from);
            }
        };
        DormandPrince54Integrator integrator = new DormandPrince54Integrator(0, 1, TOLERANCE, TOLERANCE);
        integrator.setInitialStepSize(1);
        return integrator.integrate(equations, new ODEState(0, state), 1).getPrimaryState();
    }

    /** {@code next} is the first stretch that does not begin before the sample. */
    private void add(
            FluidFlows.Sample sample, int next, double weight, Means means, Cohort cohort, Cohort.Layout rows) {
        double[] responses = new double[network.chains().size()];
        double[] staying = Vectors.ones(responses.length);
        for (CompiledNode center : network.centers()) {
            int k = center.index();
            double wait = center.isDelay() ? 0 : waitAt(k, sample, next);
            for (CompiledClass visitor : network.classesAt(k)) {
                int r = visitor.index();
                int cell = k * classes + r;
                Chain chain = network.chain(visitor.chain());
                means.jobs[k][r] += weight * sample.jobs()[cell];
                means.throughput[k][r] += weight * sample.served()[cell];
                means.abandoned[k][r] += weight * sample.gaveUp()[cell];
                means.utilization[k][r] += center.isDelay() ? 0 : weight * sample.busy()[cell] / center.serverCount();
                means.chainDrops[chain.index()] += weight * sample.gaveUp()[cell];
                means.chainThroughput[chain.index()] +=
                        chain.reference() == k ? weight * sample.served()[cell] / chain.referenceVisits() : 0;
                Time patience = network.patience(center, r);
                double lost = patience == null ? 0 : Math.min(1, wait / patience.mean());
                double service = serviceAt(k, center.time(r).mean(), sample.time() + wait);
                count(
                        cohort,
                        rows.cell(k, r),
                        weight * sample.inflow()[cell],
                        lost,
                        wait + service,
                        wait + (1 - lost) * service);
                cohort.sums[rows.cell(k, r) + Cohort.WAIT] += weight * sample.inflow()[cell] * wait;
                responses[chain.index()] += chain.thinksAt(k) ? 0 : network.visits(k, r) * (wait + service);
                staying[chain.index()] *= Math.pow(1 - lost, network.visits(k, r));
            }
        }
        for (Chain chain : network.chains()) {
            int c = chain.index();
            for (CompiledNode sink : network.nodes()) {
                means.chainThroughput[c] += sink.type() == NodeType.SINK
                        ? weight * Vectors.sum(chain.classes(), r -> sample.inflow()[sink.index() * classes + r])
                        : 0;
            }
            double begun = Vectors.sum(
                    chain.classes(),
                    r -> chain.isOpen() ? sample.arrivals()[r] : sample.served()[chain.reference() * classes + r]);
            count(cohort, rows.chain(c), weight * begun, 1 - staying[c], responses[c], responses[c]);
        }
    }

    private static void count(Cohort cohort, int row, double jobs, double lost, double ofFinished, double ofAll) {
        cohort.sums[row + Cohort.ENTERED] += jobs;
        cohort.sums[row + Cohort.EXITED] += jobs;
        cohort.sums[row + Cohort.FINISHED] += jobs * (1 - lost);
        cohort.sums[row + Cohort.GAVE_UP] += jobs * lost;
        cohort.sums[row + Cohort.FINISH_TIME] += jobs * (1 - lost) * ofFinished;
        cohort.sums[row + Cohort.TIME] += jobs * ofAll;
    }

    /** Until all that came before have left the line. Past the last stretch, they go on at its pace. */
    private double waitAt(int center, FluidFlows.Sample arrival, int next) {
        double ahead = arrival.entered()[center];
        FluidFlows.Sample before = arrival;
        for (int i = next; i < edges.size() && begun(center, before) < ahead; i++) {
            FluidFlows.Sample after = edges.get(i);
            if (begun(center, after) >= ahead) {
                return before.time()
                        - arrival.time()
                        + (after.time() - before.time())
                                * (ahead - begun(center, before))
                                / (begun(center, after) - begun(center, before));
            }
            before = after;
        }
        FluidFlows.Sample last = before;
        double left = ahead - begun(center, last);
        return left <= 0
                ? 0
                : last.time()
                        - arrival.time()
                        + left
                                / Vectors.sum(
                                        classes,
                                        r -> last.served()[center * classes + r] + last.gaveUp()[center * classes + r]);
    }

    private double begun(int center, FluidFlows.Sample sample) {
        double begun = sample.entered()[center];
        for (int cell = center * classes; cell < (center + 1) * classes; cell++) {
            begun -= sample.jobs()[cell] - sample.busy()[cell];
        }
        return begun;
    }

    /** The time in which so much work is done from then on. */
    private double serviceAt(int center, double work, double from) {
        int found = Arrays.binarySearch(times, from);
        int stretch = Math.min(middles.size() - 1, found >= 0 ? found : -found - 2);
        double time = from;
        double left = work;
        for (;
                stretch + 1 < middles.size()
                        && middles.get(stretch).speed()[center] * (times[stretch + 1] - time) < left;
                stretch++) {
            left -= middles.get(stretch).speed()[center] * (times[stretch + 1] - time);
            time = times[stretch + 1];
        }
        return time - from + left / middles.get(stretch).speed()[center];
    }
}
