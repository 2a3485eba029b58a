package queuewright.solve.approximate.forks;

import java.util.List;

/** The mean and the second moment of a time. */
record Moments(double mean, double square) {
    /** The trapezoid rule over ln t converges geometrically: this step leaves an error of about 1e-9. */
    private static final double STEP = 0.4;

    private static final double SHORTEST = 1e-5;
    private static final double LONGEST = 40;

    static Moments exponential(double mean) {
        return new Moments(mean, 2 * mean * mean);
    }

    double variance() {
        return Math.max(0, square - mean * mean);
    }

    /**
     * Of the longest of independent times. Each is taken to be a constant plus an exponential time if it varies less
     * than that alone, and otherwise to be exponential with some chance and else zero.
     */
    static Moments ofLongest(List<Moments> times) {
        List<Moments> positive = times.stream().filter(time -> time.mean > 0).toList();
        if (positive.size() <= 1) {
            return positive.isEmpty() ? exponential(0) : positive.get(0);
        }
        double[] shifts = new double[positive.size()];
        double[] scales = new double[shifts.length];
        double[] chances = new double[shifts.length];
        double start = 0;
        double widest = 0;
        for (int i = 0; i < shifts.length; i++) {
            Moments time = positive.get(i);
            double deviation = Math.sqrt(time.variance());
            shifts[i] = Math.max(0, time.mean - deviation);
            scales[i] = shifts[i] > 0 ? deviation : time.square / (2 * time.mean);
            chances[i] = shifts[i] > 0 ? 1 : time.mean / scales[i];
            start = Math.max(start, shifts[i]);
            widest = Math.max(widest, scales[i]);
        }
        double mean = 0;
        double square = 0;
        double growth = Math.exp(STEP);
        // The first point stands for all the points before it, where the tail is level.
        double width = STEP / (1 - 1 / growth);
        for (double t = SHORTEST * widest; t < LONGEST * widest; t *= growth, width = STEP) {
            double done = 1;
            for (int i = 0; i < shifts.length; i++) {
                done *= 1 - chances[i] * Math.exp(-(start + t - shifts[i]) / scales[i]);
            }
            mean += width * t * (1 - done);
            square += width * t * (1 - done) * 2 * (start + t);
        }
        return new Moments(start + mean, start * start + square);
    }
}
