package queuewright.numerics;

/**
 * A mutable number that is not negative, with a double's digits and an exponent of its own. Normalizing constants and
 * the chances of rare states span far more than a double's range, and logarithms would cost digits.
 */
public final class Wide {
    /** The exponent counts in this base. */
    private static final double BASE = 0x1p256;

    private static final double HIGH = 0x1p128;
    private static final double LOW = 0x1p-128;

    double mantissa;
    int exponent;

    public Wide set(double value) {
        mantissa = 0;
        return add(value, 0);
    }

    public Wide set(WideArray array, int index) {
        mantissa = array.mantissas[index];
        exponent = array.exponents[index];
        return this;
    }

    public Wide times(double factor) {
        int shift = factor > BASE ? 1 : factor < 1 / BASE ? -1 : 0;
        double product = mantissa * (shift == 0 ? factor : unscaled(factor, -shift));
        mantissa = 0;
        return add(product, exponent + shift);
    }

    public Wide add(WideArray array, int index, double factor) {
        return add(array.mantissas[index] * factor, array.exponents[index]);
    }

    public Wide addProduct(WideArray left, int i, WideArray right, int j) {
        return add(left.mantissas[i] * right.mantissas[j], left.exponents[i] + right.exponents[j]);
    }

    public Wide add(Wide other) {
        return add(other.mantissa, other.exponent);
    }

    private Wide add(double digits, int power) {
        if (digits == 0) {
            return this;
        }
        double scaled = digits;
        int scale = power;
        for (; scaled >= HIGH && scaled < Double.POSITIVE_INFINITY; scale++) {
            scaled *= 1 / BASE;
        }
        for (; scaled < LOW && scaled > 0; scale--) {
            scaled *= BASE;
        }
        if (mantissa == 0 || scale > exponent + 1) {
            mantissa = scaled;
            exponent = scale;
        } else if (scale == exponent) {
            mantissa += scaled;
        } else if (scale == exponent + 1) {
            mantissa = scaled + mantissa * (1 / BASE);
            exponent = scale;
        } else if (scale == exponent - 1) {
            mantissa += scaled * (1 / BASE);
        }
        return this;
    }

    public double value() {
        return unscaled(mantissa, exponent);
    }

    public boolean isZero() {
        return mantissa == 0;
    }

    /** The whole part of the logarithm to base 2, which is quicker than {@link #log}. */
    public double bits() {
        return isZero() ? Double.NEGATIVE_INFINITY : 256.0 * exponent + Math.getExponent(mantissa);
    }

    public double log() {
        return Math.log(mantissa) + exponent * Math.log(BASE);
    }

    public double over(Wide divisor) {
        return unscaled(mantissa / divisor.mantissa, exponent - divisor.exponent);
    }

    private static double unscaled(double digits, int power) {
        return power == 0 ? digits : Math.scalb(digits, 256 * Math.max(-8, Math.min(8, power)));
    }
}
