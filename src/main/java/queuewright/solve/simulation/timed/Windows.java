package queuewright.solve.simulation.timed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.values.Span;
import queuewright.network.Network;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.solve.Notation;
import queuewright.solve.simulation.replication.TimedRuns;

/**
 * The stretches in which a simulation counts. Jobs and utilizations are read at an instant itself, but rates and the
 * times of arrivals need a short stretch around it.
 */
final class Windows {
    /** Half a window is this part of the shortest mean time, or of the time since the last jump, as changes then slow down. */
    private static final double OF_SERVICE = 1.0 / 8;

    private static final double OF_AGE = 1.0 / 40;

    /** Or this part of a whole curve, on which nothing finer can be seen. */
    private static final double OF_CURVE = 1.0 / 200;

    private static final int MOST_STEPS = 8;

    private final List<Span> spans;
    private final List<Span> windows = new ArrayList<>();
    private final double period;
    private final TimedRuns.Grid grid;

    /** The spans must begin within the first period. */
    Windows(ClockedNetwork clocked, List<Span> spans) {
        this.spans = spans;
        Timetable timetable = clocked.timetable();
        period = timetable.repeats() ? timetable.end() : Double.POSITIVE_INFINITY;
        Network network = clocked.network();
        double shortest = network.centers().stream()
                .flatMapToDouble(center ->
                        network.timesAt(center).mapToDouble(time -> time.mean() / Notation.fixedSpeed(center)))
                .filter(mean -> mean > 0)
                .min()
                .orElse(timetable.end() * OF_CURVE);
        double[] instants = spans.stream()
                .filter(Span::isInstant)
                .mapToDouble(Span::from)
                .sorted()
                .distinct()
                .toArray();
        for (Span span : spans) {
            windows.add(
                    span.isInstant()
                            ? around(timetable, instants, Arrays.binarySearch(instants, span.from()), shortest)
                            : span);
        }
        DoubleStream ends = windows.stream()
                .flatMapToDouble(
                        each -> DoubleStream.of(each.from(), each.to() > period ? each.to() - period : each.to()));
        double[] edges = Stream.of(ends, Arrays.stream(instants), DoubleStream.of(0, period))
                .flatMapToDouble(times -> times)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        grid = new TimedRuns.Grid(edges, new BitSet(), new BitSet());
        IntStream.range(0, spans.size()).flatMap(this::stretches).forEach(grid.stretches()::set);
        Arrays.stream(instants).forEach(time -> grid.instants().set(edgeAt(time)));
    }

    TimedRuns.Grid grid() {
        return grid;
    }

    Span span(int index) {
        return spans.get(index);
    }

    Span window(int index) {
        return windows.get(index);
    }

    int edgeAt(double time) {
        return Arrays.binarySearch(grid.edges(), time);
    }

    /** Those of the grid that make up a window, which may reach into the next period. */
    IntStream stretches(int index) {
        Span window = windows.get(index);
        return IntStream.concat(
                IntStream.range(edgeAt(window.from()), edgeAt(Math.min(period, window.to()))),
                IntStream.range(0, window.to() > period ? edgeAt(window.to() - period) : 0));
    }

    /** It never reaches over a jump, and is centered unless the instant lies at one. */
    private static Span around(Timetable timetable, double[] instants, int index, double shortest) {
        double time = instants[index];
        Piece piece = timetable.onward(timetable.first(), time);
        double half = Math.max(
                Math.max(OF_SERVICE * shortest, OF_AGE * (time - piece.from())),
                OF_CURVE * (instants[instants.length - 1] - instants[0]));
        if (instants.length > 1) {
            half = Math.min(half, Math.abs(instants[index == 0 ? 1 : index - 1] - time) / 2);
        }
        if (!piece.isSteady()) {
            int step = 0;
            while (piece.edge(step + 1) <= time) {
                step++;
            }
            half = Math.min(
                    half,
                    Math.min(
                            step + MOST_STEPS >= piece.steps() ? half : piece.edge(step + MOST_STEPS) - time,
                            step < MOST_STEPS ? half : time - piece.edge(step - MOST_STEPS)));
        }
        // A piece may end where nothing jumps, such as at the horizon.
        double before = piece.index() > 0 && isSeamless(timetable, piece) ? time : time - piece.from();
        double after = Double.isFinite(piece.to()) && isSeamless(timetable, timetable.after(piece))
                ? Math.min(half, timetable.repeats() ? timetable.end() - time : half)
                : piece.to() - time;
        double reach = Math.max(half / 8, Math.min(half, Math.min(before, after)));
        return new Span(time - Math.min(reach, before), time + Math.min(reach, after));
    }

    private static boolean isSeamless(Timetable timetable, Piece piece) {
        double earlier = piece.from() * (1 - 1e-9);
        Piece last = timetable.onward(timetable.first(), earlier);
        return IntStream.range(0, timetable.entries().size())
                .allMatch(i -> Math.abs(last.valueAt(i, earlier) - piece.valueAt(i, piece.from()))
                        <= 1e-6 * Math.abs(last.valueAt(i, earlier)));
    }
}
