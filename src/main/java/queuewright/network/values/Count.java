package queuewright.network.values;

import java.util.function.IntToDoubleFunction;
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

    /** The chance of each value times a function of it, summed. */
    public double mean(IntToDoubleFunction function) {
        return Vectors.sum(values.length, i -> function.applyAsDouble(values[i]) * chances[i]);
    }

    /** The mean number of others beside one that is picked from many such counts: E[B (B − 1)] / E[B]. */
    public double mates() {
        return mean(b -> b * (b - 1.0)) / mean();
    }

    /** The share of those picked that are the first of their count. */
    public double leading() {
        return mean(b -> Math.min(1, b)) / mean();
    }
}
