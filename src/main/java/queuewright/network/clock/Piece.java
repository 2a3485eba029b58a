package queuewright.network.clock;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import queuewright.model.expr.Extent;
import queuewright.numerics.Vectors;

/** A stretch of the clock in which no quantity jumps. Each either keeps its value there, or varies smoothly. */
public final class Piece {
    /** Within a step, no quantity changes by more than this part of its size. */
    private static final double FINENESS = 1.0 / 128;

    private static final int MOST_STEPS = 500_000;
    private static final int LOOKS = 64;

    /** Its place in the timetable's list, and the periods that lie before it, as a time. */
    final int index;

    final double shift;

    private final Shape shape;

    /** What the same piece of every period shares. Its times are those within the period. */
    private static final class Shape {
        final List<Timetable.Entry> entries;
        final double from;
        final double to;
        final BitSet varying = new BitSet();
        double @Nullable [] steps;

        Shape(List<Timetable.Entry> entries, double from, double to) {
            this.entries = entries;
            this.from = from;
            this.to = to;
        }
    }

    Piece(List<Timetable.Entry> entries, int index, double from, double to) {
        this(new Shape(entries, from, to), index, 0);
        for (int i = 0; i < entries.size(); i++) {
            shape.varying.set(i, extent(i, from, to).width() > 0);
        }
    }

    private Piece(Shape shape, int index, double shift) {
        this.shape = shape;
        this.index = index;
        this.shift = shift;
    }

    Piece shifted(double by) {
        return new Piece(shape, index, by);
    }

    public double from() {
        return shift + shape.from;
    }

    /** Infinite if nothing changes any more. */
    public double to() {
        return shift + shape.to;
    }

    public double middle() {
        return from() + (Double.isFinite(shape.to) ? shape.to - shape.from : 1 + shape.from) / 2;
    }

    /** The same for this piece in every period. */
    public int index() {
        return index;
    }

    public boolean isSteady() {
        return shape.varying.isEmpty();
    }

    /** Whether the timetable's entry with this index changes within it. */
    public boolean varies(int entry) {
        return shape.varying.get(entry);
    }

    /** At either end, the value is that just inside. */
    public double valueAt(int entry, double time) {
        Timetable.Entry own = shape.entries.get(entry);
        return own.clamped(own.signal().at(inside((varies(entry) ? time : middle()) - shift)));
    }

    /** No value of an entry between two times within it is higher. */
    public double highest(int entry, double from, double to) {
        return shape.entries
                .get(entry)
                .clamped(extent(entry, from - shift, to - shift).high());
    }

    /** The number of steps into which it is cut, so that all quantities are nearly level in each. */
    public int steps() {
        return edges().length - 1;
    }

    /** When a step begins; the one after the last begins at the end. */
    public double edge(int step) {
        return shift + edges()[step];
    }

    private double[] edges() {
        double[] edges = shape.steps;
        if (edges == null) {
            double[] allowed = Vectors.of(shape.entries.size(), i -> varies(i) ? FINENESS * size(i) : 0);
            List<Double> found = new ArrayList<>(List.of(shape.from));
            cut(shape.from, shape.to, allowed, found);
            edges = Vectors.of(found, Double::doubleValue);
            shape.steps = edges;
        }
        return edges;
    }

    /** Bounds are narrow on short stretches, so their largest is near the largest value, also of a narrow peak. */
    private double size(int entry) {
        double length = (shape.to - shape.from) / LOOKS;
        return IntStream.range(0, LOOKS)
                .mapToObj(i -> extent(entry, shape.from + i * length, shape.from + (i + 1) * length))
                .mapToDouble(extent -> Math.max(Math.abs(extent.low()), Math.abs(extent.high())))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private void cut(double from, double to, double[] allowed, List<Double> edges) {
        int coarse = shape.varying.stream()
                .filter(i -> !(extent(i, from, to).width() <= allowed[i]))
                .findFirst()
                .orElse(-1);
        if (coarse < 0 || to - from < 1e-9 * shape.to) {
            edges.add(to);
        } else if (edges.size() > MOST_STEPS) {
            throw Timetable.tooFine(shape.entries.get(coarse));
        } else {
            cut(from, (from + to) / 2, allowed, edges);
            cut((from + to) / 2, to, allowed, edges);
        }
    }

    private Extent extent(int entry, double from, double to) {
        return shape.entries.get(entry).signal().over(inside(from), inside(to));
    }

    /** A jump is known only to rounding, so the ends are kept clear of. */
    private double inside(double time) {
        double margin = Math.min(
                (shape.to - shape.from) / 4,
                Timetable.RESOLUTION * (Double.isFinite(shape.to) ? shape.to : shape.from));
        return Math.max(shape.from + margin, Math.min(time, shape.to - margin));
    }
}
