package queuewright.numerics;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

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

    /** 1, and then each entry as the one before it times the ratio of its index. */
    public static WideArray products(int length, IntToDoubleFunction ratio) {
        WideArray products = new WideArray(length);
        Wide product = new Wide().set(1);
        for (int n = 0; n < length; n++) {
            products.set(n, n == 0 ? product : product.times(ratio.applyAsDouble(n)));
        }
        return products;
    }

    /** The first entries of the convolution with another array of this length. */
    public WideArray convolved(WideArray other) {
        WideArray sums = new WideArray(exponents.length);
        Wide sum = new Wide();
        for (int n = 0; n < exponents.length; n++) {
            sum.set(0);
            for (int j = 0; j <= n; j++) {
                sum.addProduct(this, j, other, n - j);
            }
            sums.set(n, sum);
        }
        return sums;
    }
}
