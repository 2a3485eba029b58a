package queuewright.solve.exact.markov.transients;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import queuewright.model.keys.Domain;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.numerics.Vectors;

/**
 * The generator within one piece of the timetable, as Q(t) = Σ w_j(t) Q(t_j) over a few times t_j. Rates are sums of
 * the varying quantities and their products, so the weights follow from those alone, and rows need finding only once.
 */
final class Blend {
    private static final int LOOKS = 96;
    private static final double INDEPENDENT = 1e-9;

    private final Timetable timetable;
    private final Piece piece;
    private final int[] varying;
    private final List<Double> times = new ArrayList<>();

    /** Orthonormal, and spanning the terms at those times; and by time, the terms in that basis. */
    private final List<double[]> basis = new ArrayList<>();

    private final List<double[]> triangle = new ArrayList<>();
    private final double[] scale;
    private final double probe;

    /** {@code varying} are the timetable's entries that matter and vary. */
    Blend(Timetable timetable, Piece piece, int[] varying) {
        this.timetable = timetable;
        this.piece = piece;
        this.varying = varying;
        int steps = varying.length == 0 ? 0 : piece.steps();
        // Steps crowd where the quantities change, so a short peak is among these.
        double[] looks = varying.length == 0
                ? new double[] {piece.middle()}
                : DoubleStream.concat(
                                IntStream.range(0, steps).mapToDouble(i -> (piece.edge(i) + piece.edge(i + 1)) / 2),
                                IntStream.rangeClosed(0, LOOKS)
                                        .mapToDouble(i -> piece.from() + (piece.to() - piece.from()) * i / LOOKS))
                        .toArray();
        scale = Vectors.of(
                varying.length,
                i -> Math.max(
                        Double.MIN_NORMAL,
                        Arrays.stream(looks)
                                .map(time -> Math.abs(piece.valueAt(varying[i], time)))
                                .max()
                                .orElseThrow()));
        double[][] rests = Arrays.stream(looks).mapToObj(this::terms).toArray(double[][]::new);
        while (true) {
            int best = IntStream.range(0, looks.length)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> Vectors.dot(rests[i], rests[i])))
                    .orElseThrow();
            double norm = Math.sqrt(Vectors.dot(rests[best], rests[best]));
            if (norm < INDEPENDENT) {
                break;
            }
            double[] unit = Vectors.add(new double[rests[best].length], rests[best], 1 / norm);
            basis.add(unit);
            times.add(looks[best]);
            triangle.add(inBasis(looks[best]));
            Arrays.stream(rests).forEach(rest -> Vectors.add(rest, unit, -Vectors.dot(rest, unit)));
        }
        probe = looks[(int) (0.382 * Math.max(0, steps - 1))];
    }

    int size() {
        return times.size();
    }

    /** Makes the network's formulas give their values at one of its times. */
    void hold(int index) {
        timetable.hold(piece, times.get(index));
    }

    /** Whether a rate might be no such sum, because a formula combines the clock with the state. */
    boolean needsProbe() {
        return Arrays.stream(varying).anyMatch(i -> timetable.entries().get(i).domain() == Domain.ANY)
                || varying.length > 2;
    }

    /** Holds another time, at which to try the sum, and returns its weights. */
    double[] holdProbe() {
        timetable.hold(piece, probe);
        return weights(probe);
    }

    /** Its piece may be the same of another period. */
    double[] weights(Piece same, double time) {
        return weights(time - same.from() + piece.from());
    }

    private double[] weights(double time) {
        if (times.size() == 1) {
            return new double[] {1};
        }
        double[] weights = inBasis(time);
        for (int j = weights.length - 1; j >= 0; j--) {
            for (int later = j + 1; later < weights.length; later++) {
                weights[j] -= weights[later] * triangle.get(later)[j];
            }
            weights[j] /= triangle.get(j)[j];
        }
        return weights;
    }

    private double[] inBasis(double time) {
        double[] rest = terms(time);
        double[] parts = new double[basis.size()];
        for (int j = 0; j < parts.length; j++) {
            parts[j] = Vectors.dot(rest, basis.get(j));
            Vectors.add(rest, basis.get(j), -parts[j]);
        }
        return parts;
    }

    /** 1, each quantity, and the product of each two. */
    private double[] terms(double time) {
        double[] terms = new double[1 + varying.length * (varying.length + 1) / 2];
        terms[0] = 1;
        int next = 1 + varying.length;
        for (int i = 0; i < varying.length; i++) {
            terms[1 + i] = piece.valueAt(varying[i], time) / scale[i];
            for (int j = 0; j < i; j++) {
                terms[next++] = terms[1 + i] * terms[1 + j];
            }
        }
        return terms;
    }
}
