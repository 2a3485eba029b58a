package queuewright.numerics;

import java.util.Arrays;

/** {@link Wide} numbers in flat arrays, all zero at first. */
public final class WideArray {
    public static final int BYTES_EACH = Double.BYTES + Integer.BYTES;

    final double[] mantissas;
    final int[] exponents;

    public WideArray(int length) {
        this(new double[length], new int[length]);
    }

    private WideArray(double[] mantissas, int[] exponents) {
        this.mantissas = mantissas;
        this.exponents = exponents;
    }

    public WideArray copy() {
        return copy(exponents.length);
    }

    WideArray copy(int length) {
        return new WideArray(Arrays.copyOf(mantissas, length), Arrays.copyOf(exponents, length));
    }

    public void set(int index, Wide value) {
        mantissas[index] = value.mantissa;
        exponents[index] = value.exponent;
    }

    /** One entry over another. */
    public double ratio(int index, WideArray divisors, int divisor) {
        return new Wide().set(this, index).over(new Wide().set(divisors, divisor));
    }
}
