package queuewright.numerics;

/** Arrays of numbers. Sums are taken in four parts, so that no addition waits for the one before it. */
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

    /** Adds {@code more} to the first entries of {@code sum}. */
    public static void add(double[] sum, double[] more) {
        for (int i = 0; i < more.length; i++) {
            sum[i] += more[i];
        }
    }

    /** The usual multiplier of 31 would give most states with longer queues the same few codes. */
    public static int hash(int[] counts) {
        int code = 0;
        for (int count : counts) {
            code = (code + count) * 0x9E3779B1;
        }
        return code;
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
