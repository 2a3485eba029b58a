package queuewright.solve.time;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.numerics.Vectors;

/**
 * The arrivals whose rates vary smoothly, by thinning (Lewis and Shedler): candidates come at a bound on the rate, and
 * each is kept with the chance rate / bound. So they follow the rate exactly, however short a peak is.
 */
public final class VaryingArrivals {
    private final UniformRandomProvider random;
    private final ContinuousSampler exponential;
    private final List<Flow> all = new ArrayList<>();
    private final List<Flow> varying = new ArrayList<>();
    private @Nullable Flow first;

    private static final class Flow {
        final int inflow;
        final Timetable.Dial dial;

        /** By piece, the bound in each of its steps. */
        final Map<Integer, double[]> bounds = new HashMap<>();

        double[] highs = new double[0];
        int step;
        double next;

        Flow(int inflow, Timetable.Dial dial) {
            this.inflow = inflow;
            this.dial = dial;
        }
    }

    public VaryingArrivals(Network network, UniformRandomProvider random) {
        this.random = random;
        exponential = ZigguratSampler.Exponential.of(random);
        List<Inflow> inflows = network.inflows();
        for (int i = 0; i < inflows.size(); i++) {
            if (inflows.get(i).arrivals().rate().formula() instanceof Timetable.Dial dial) {
                all.add(new Flow(i, dial));
            }
        }
    }

    public void enter(Piece piece) {
        varying.clear();
        for (Flow flow : all) {
            int entry = flow.dial.entry();
            if (piece.varies(entry)) {
                varying.add(flow);
                flow.highs = flow.bounds.computeIfAbsent(
                        piece.index(),
                        absent ->
                                Vectors.of(piece.steps(), i -> piece.highest(entry, piece.edge(i), piece.edge(i + 1))));
                flow.step = 0;
                draw(flow, piece, piece.from());
            }
        }
        findFirst();
    }

    /** Keeps the run's own clocks from sending these arrivals too. */
    public void silenceDials() {
        varying.forEach(flow -> flow.dial.set(0));
    }

    public double nextTime() {
        return first == null ? Double.POSITIVE_INFINITY : first.next;
    }

    /** Returns the inflow that is due at {@link #nextTime}. */
    public int take(Piece piece) {
        Flow due = Objects.requireNonNull(first);
        draw(due, piece, due.next);
        findFirst();
        return due.inflow;
    }

    private void findFirst() {
        Flow earliest = null;
        for (Flow flow : varying) {
            earliest = earliest == null || flow.next < earliest.next ? flow : earliest;
        }
        first = earliest;
    }

    private void draw(Flow flow, Piece piece, double from) {
        double time = from;
        double left = exponential.sample();
        while (flow.step < flow.highs.length) {
            double high = flow.highs[flow.step];
            double end = piece.edge(flow.step + 1);
            if (left >= high * (end - time)) {
                left -= high * (end - time);
                time = end;
                flow.step++;
            } else {
                time += left / high;
                if (random.nextDouble() * high < piece.valueAt(flow.dial.entry(), time)) {
                    flow.next = time;
                    return;
                }
                left = exponential.sample();
            }
        }
        flow.next = Double.POSITIVE_INFINITY;
    }
}
