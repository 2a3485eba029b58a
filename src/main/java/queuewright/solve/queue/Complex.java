package queuewright.solve.queue;

/** As much complex arithmetic as Laplace transforms need, accurate for small arguments. */
record Complex(double re, double im) {
    static final Complex ZERO = real(0);
    static final Complex ONE = real(1);

    static Complex real(double value) {
        return new Complex(value, 0);
    }

    Complex plus(Complex other) {
        return new Complex(re + other.re, im + other.im);
    }

    Complex minus(Complex other) {
        return new Complex(re - other.re, im - other.im);
    }

    Complex times(double factor) {
        return new Complex(re * factor, im * factor);
    }

    Complex times(Complex other) {
        return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Complex over(Complex other) {
        double size = other.size();
        double x = other.re / size;
        double y = other.im / size;
        return times(new Complex(x, -y)).times(1 / (size * (x * x + y * y)));
    }

    /** Within a factor of √2 of the modulus. */
    double size() {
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
    Complex or(Complex other) {
        return plus(other).minus(times(other));
    }
}
