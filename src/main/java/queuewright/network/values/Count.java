package queuewright.network.values;

import queuewright.numerics.Vectors;

/** A whole number that may be random: the copies on a fork's arc, or the arcs that it draws. */
public record Count(int[] values, double[] chances) {
    public static final Count ONE = of(1);

    public static Count of(int value) {
        return new Count(new int[] {value}, new double[] {1});
    }

    public boolean isFixed() {
        return values.length == 1;
    }

    public int most() {
        return values[values.length - 1];
    }

    public double mean() {
        return Vectors.sum(values.length, i -> values[i] * chances[i]);
    }
}
