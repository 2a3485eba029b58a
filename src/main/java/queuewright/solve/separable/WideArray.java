package queuewright.solve.separable;

/** {@link Wide} numbers in flat arrays, all zero at first. */
final class WideArray {
    static final int BYTES_EACH = Double.BYTES + Integer.BYTES;

    final double[] mantissas;
    final int[] exponents;

    WideArray(int length) {
        this(new double[length], new int[length]);
    }

    private WideArray(double[] mantissas, int[] exponents) {
        this.mantissas = mantissas;
        this.exponents = exponents;
    }

    WideArray copy() {
        return new WideArray(mantissas.clone(), exponents.clone());
    }

    void set(int index, Wide value) {
        mantissas[index] = value.mantissa;
        exponents[index] = value.exponent;
    }

    /** One entry over another. */
    double ratio(int index, WideArray divisors, int divisor) {
        return new Wide().set(this, index).over(new Wide().set(divisors, divisor));
    }
}
