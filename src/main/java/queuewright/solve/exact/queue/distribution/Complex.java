package queuewright.solve.exact.queue.distribution;

/** As much complex arithmetic as Laplace transforms need, accurate for small arguments. */
public record Complex(double re, double im) {
    public static final Complex ZERO = real(0);
    public static final Complex ONE = real(1);

    public static Complex real(double value) {
        return new Complex(value, 0);
    }

    public Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    public Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    public Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    public Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    public Complex over(Complex other) {
        double size = other.size();
        double x = other.re / size;
        double y = other.im / size;
        return times(new Complex(x, -y)).times(1 / (size * (x * x + y * y)));
    }

    /** Within a factor of √2 of the modulus. */
    public double size() {
        return Math.abs(re) + Math.abs(im);
    }

    /** 1 − e^(−z). */
    Complex oneMinusExpOfMinus() {
        double half = Math.sin(im / 2);
        return new Complex(2 * half * half - Math.expm1(-re) * Math.cos(im), Math.exp(-re) * Math.sin(im));
    }

    /** ln(1 + z). */
    Complex log1p() {
        return new Complex(Math.log1p(re * (2 + re) + im * im) / 2, Math.atan2(im, 1 + re));
    }

    /** 1 − (1 − z)(1 − other). */
    public Complex or(Complex other) {
        return plus(other).minus(times(other));
    }
}
