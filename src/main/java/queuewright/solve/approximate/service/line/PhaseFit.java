package queuewright.solve.approximate.service.line;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.network.Time;
import queuewright.numerics.Vectors;

/**
 * A time as exponential stages in a row, with several ways in and out.
 *
 * @param start the chance of starting in each stage
 * @param rate at which each ends
 * @param onward the chance that the next follows; otherwise the time is over
 */
public record PhaseFit(double[] start, double[] rate, double[] onward) {
    private static final double ROUNDING = 1e-6;

    /** The time itself if it is exponential, Erlang or hyperexponential; else one with its first moments. */
    public static PhaseFit of(Time time, int most) {
        if (time instanceof Time.Hyperexponential two) {
            return either(two.p(), two.mean1(), two.mean2());
        }
        double mean = time.mean();
        double scv = time.scv();
        if (scv <= 1 + ROUNDING) {
            return fit(mean, scv, most);
        }
        // A heavy tail's own third moment lies in events too rare to matter; that of balanced means measured best.
        double third = time instanceof Time.Lognormal || time instanceof Time.Pareto
                ? 3 * scv * (1 + scv)
                : time.phases()
                        .map(phases -> phases.moment(3) / Math.pow(mean, 3))
                        .orElse(0.0);
        return third > 1.501 * (1 + scv) * (1 + scv) ? twoStages(mean, scv, third) : fit(mean, scv, most);
    }

    /**
     * A time with a positive mean and a squared coefficient of variation, which is raised to 1 / {@code most} if it is
     * less. Below 1 it mixes Erlang times of k − 1 and k stages; above, two stages have a gamma time's third moment.
     */
    public static PhaseFit fit(double mean, double scv, int most) {
        if (scv > 1 + ROUNDING) {
            return twoStages(mean, scv, (1 + scv) * (1 + 2 * scv));
        }
        double square = Math.max(scv, 1.0 / most);
        int k = (int) Math.ceil(1 / square - ROUNDING);
        double skip = k == 1 || k * square - 1 < ROUNDING
                ? 0
                : (k * square - Math.sqrt(Math.max(0, k * (1 + square) - k * k * square))) / (1 + square);
        PhaseFit stages = new PhaseFit(new double[k], new double[k], new double[k]);
        stages.start[Math.min(1, k - 1)] = skip;
        stages.start[0] = 1 - skip;
        Arrays.fill(stages.rate, (k - skip) / mean);
        Arrays.fill(stages.onward, 0, k - 1, 1);
        return stages;
    }

    /** One of several times, with chances in proportion to {@code weights}. */
    static PhaseFit mix(List<PhaseFit> parts, double[] weights) {
        double total = Vectors.sum(weights);
        return new PhaseFit(
                IntStream.range(0, weights.length)
                        .boxed()
                        .flatMapToDouble(i -> Arrays.stream(parts.get(i).start).map(p -> p * weights[i] / total))
                        .toArray(),
                parts.stream().flatMapToDouble(part -> Arrays.stream(part.rate)).toArray(),
                parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.onward))
                        .toArray());
    }

    public int count() {
        return rate.length;
    }

    /**
     * Marie's conditional throughputs of one server with this time: by the jobs there, how fast they leave.
     *
     * @param arrivals the Poisson rate with 0 to N jobs there; 0 at N
     * @param speed by the jobs there
     */
    public double[] departures(double[] arrivals, IntToDoubleFunction speed) {
        double[] departures = new double[arrivals.length];
        double[] stage = start.clone();
        double[] fresh = new double[count()];
        for (int n = 1; n < arrivals.length; n++) {
            // What leaves for n + 1 jobs comes back as a fresh service, so each level follows from the one below.
            double factor = speed.applyAsDouble(n);
            System.arraycopy(start, 0, fresh, 0, count());
            double finishes = race(fresh, arrivals[n], factor);
            race(stage, arrivals[n], factor);
            double stay = 0;
            for (double time : stage) {
                stay += time;
            }
            departures[n] = Math.max(Double.MIN_NORMAL, finishes / stay);
            for (int i = 0; i < count(); i++) {
                stage[i] = stage[i] * departures[n] + arrivals[n] * fresh[i];
            }
        }
        return departures;
    }

    /** Turns chances of starting into the time in each stage before an arrival, and returns the chance of ending first. */
    private double race(double[] chances, double arrival, double speed) {
        double inflow = 0;
        double ends = 0;
        for (int i = 0; i < chances.length; i++) {
            chances[i] = (chances[i] + inflow) / (arrival + speed * rate[i]);
            inflow = chances[i] * speed * rate[i] * onward[i];
            ends += chances[i] * speed * rate[i] * (1 - onward[i]);
        }
        return ends;
    }

    /** The hyperexponential time with three moments; {@code third} is that of the time scaled to the mean 1. */
    private static PhaseFit twoStages(double mean, double scv, double third) {
        double second = (1 + scv) / 2;
        double sum = (third / 6 - second) / (second - 1);
        double product = sum - second;
        double longer = (sum + Math.sqrt(Math.max(0, sum * sum - 4 * product))) / 2;
        double shorter = product / longer;
        return either((1 - shorter) / (longer - shorter), mean * longer, mean * shorter);
    }

    private static PhaseFit either(double chance, double first, double second) {
        return new PhaseFit(new double[] {chance, 1 - chance}, new double[] {1 / first, 1 / second}, new double[2]);
    }
}
