package queuewright.numerics;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Arrays of numbers. An array is summed in four parts, so that no addition waits for the one before it. */
public final class Vectors {
    private Vectors() {}

    /** Row by row, which is quicker than {@code new double[rows][columns]}. */
    public static double[][] table(int rows, int columns) {
        double[][] table = new double[rows][];
        for (int row = 0; row < rows; row++) {
            table[row] = new double[columns];
        }
        return table;
    }

    public static double[] ones(int length) {
        return filled(length, 1);
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /** The values at 0, 1, … below {@code length}. */
    public static double[] of(int length, IntToDoubleFunction value) {
        double[] values = new double[length];
        Arrays.setAll(values, value);
        return values;
    }

    /** The value of each item. */
    public static <T> double[] of(Collection<T> items, ToDoubleFunction<? super T> value) {
        return items.stream().mapToDouble(value).toArray();
    }

    /** Adds {@code times} × {@code more} to {@code sum}, and returns it. */
    public static double[] add(double[] sum, double[] more, double times) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += times * more[i];
        }
        return sum;
    }

    /** Adds {@code more} to the first entries of {@code sum}. */
    public static void add(double[] sum, double[] more) {
        for (int i = 0; i < more.length; i++) {
            sum[i] += more[i];
        }
    }

    /** Σ term(i) for i = 0, 1, … below {@code count}. */
    public static double sum(int count, IntToDoubleFunction term) {
        return IntStream.range(0, count).mapToDouble(term).sum();
    }

    public static double sum(int[] indexes, IntToDoubleFunction term) {
        return Arrays.stream(indexes).mapToDouble(term).sum();
    }

    public static <T> double sum(Collection<T> items, ToDoubleFunction<? super T> term) {
        return items.stream().mapToDouble(term).sum();
    }

    public static double sum(double[] values) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < values.length - 3; i += 4) {
            a += values[i];
            b += values[i + 1];
            c += values[i + 2];
            d += values[i + 3];
        }
        for (; i < values.length; i++) {
            a += values[i];
        }
        return (a + b) + (c + d);
    }

    public static <T> double max(Collection<T> items, ToDoubleFunction<? super T> value, double ifEmpty) {
        return items.stream().mapToDouble(value).max().orElse(ifEmpty);
    }

    /** A copy without the zeros at its end, of at least one entry. */
    public static double[] trimmed(double[] values) {
        int length = values.length;
        while (length > 1 && values[length - 1] == 0) {
            length--;
        }
        return Arrays.copyOf(values, length);
    }

    /** Divides the values by their sum, in place, and returns them. */
    public static double[] normalize(double[] values) {
        double sum = sum(values);
        for (int i = 0; i < values.length; i++) {
            values[i] /= sum;
        }
        return values;
    }

    public static double dot(double[] left, double[] right) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < left.length - 3; i += 4) {
            a += left[i] * right[i];
            b += left[i + 1] * right[i + 1];
            c += left[i + 2] * right[i + 2];
            d += left[i + 3] * right[i + 3];
        }
        for (; i < left.length; i++) {
            a += left[i] * right[i];
        }
        return (a + b) + (c + d);
    }
}
