package queuewright.network.values;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import queuewright.numerics.Vectors;

/**
 * Equal queues of m servers that jobs pick at random, as one load-dependent server of a product form. One queue has the
 * weights Σ zⁿ / ∏ min(i, m) = P(z) / (1 − z/m), where P has the coefficients (1 − k/m) / k! for k &lt; m, and r queues
 * have the r-th power of that. A series is kept as the ratios of each coefficient to the next, which are its rates. They
 * rise, so the terms of a convolution have one peak, and only those near it count. Nothing is subtracted.
 */
public record ReplicaCurve(int replicas, int servers) {
    private static final double NEGLIGIBLE = 1e-18;
    private static final int MOST_KEPT = 32;

    /** The rates of P^r, as far as they have been asked for. */
    private static final Map<ReplicaCurve, double[]> POWERS = new ConcurrentHashMap<>();

    /** The chances of {@code first}, {@code first} + 1, …; the others are negligible. */
    public record Share(int first, double[] chances) {
        double mean(IntToDoubleFunction function) {
            return Vectors.sum(chances.length, i -> chances[i] * function.applyAsDouble(first + i));
        }

        /** {@code ratio} leads from each weight to the next, and falls. */
        static Share of(int least, int most, IntToDoubleFunction ratio) {
            int peak = least;
            for (int high = most; peak < high; ) {
                int middle = (peak + high) >>> 1;
                if (ratio.applyAsDouble(middle) > 1) {
                    peak = middle + 1;
                } else {
                    high = middle;
                }
            }
            int first = peak;
            double weight = 1;
            while (first > least && weight > NEGLIGIBLE) {
                weight /= ratio.applyAsDouble(--first);
            }
            DoubleStream.Builder weights = DoubleStream.builder().add(weight);
            for (int j = first; j < most && (j < peak || weight > NEGLIGIBLE); j++) {
                weight *= ratio.applyAsDouble(j);
                weights.add(weight);
            }
            return new Share(first, Vectors.normalize(weights.build().toArray()));
        }
    }

    /** The mean busy servers of one replica, with {@code n} jobs at all of them; on a straight line between whole numbers. */
    public double busy(double n) {
        double below = Math.floor(n);
        if (n > below) {
            return busy(below) + (n - below) * (busy(below + 1) - busy(below));
        }
        int most = (int) Math.min(n, degree());
        double[] power = power(most);
        IntToDoubleFunction rest = j -> n == j ? 0 : servers * (n - j) / (n - j + replicas - 1);
        return Share.of(0, most, j -> rest.applyAsDouble(j) / power[j + 1]).mean(rest);
    }

    /** By the jobs at all replicas, up to {@code most}: the distribution of those at one. */
    public IntFunction<Share> shares(int most) {
        double[] others = Vectors.of(most + 1, new ReplicaCurve(replicas - 1, servers)::busy);
        return n -> Share.of(0, n, i -> others[n - i] / Math.min(i + 1, servers));
    }

    /** About the nanoseconds that each of the rates up to so many jobs takes. */
    public double stepsEach(double jobs) {
        return 30 * Math.min(degree(), 20 * Math.sqrt(jobs));
    }

    private double degree() {
        return replicas * (servers - 1.0);
    }

    private double[] power(int needed) {
        double[] known = POWERS.get(this);
        if (known != null && known.length > needed) {
            return known;
        }
        int most = (int) Math.min(degree(), Math.max(64, 1.5 * needed));
        double[] square = Vectors.of(Math.min(servers - 1, most) + 1, k -> k * (servers - k + 1.0) / (servers - k));
        double[] power = {0};
        for (int left = replicas; left > 0; left /= 2) {
            power = left % 2 == 1 ? product(power, square, most) : power;
            square = left > 1 ? product(square, square, most) : square;
        }
        if (POWERS.size() >= MOST_KEPT) {
            POWERS.clear();
        }
        POWERS.put(this, power);
        return power;
    }

    private static double[] product(double[] one, double[] other, int most) {
        int last = one.length - 1;
        return Vectors.of(
                Math.min(most, last + other.length - 1) + 1,
                n -> Share.of(Math.max(0, n - other.length + 1), Math.min(n, last), j -> other[n - j] / one[j + 1])
                        .mean(j -> one[j] + (j == last ? other[n - j] : 0)));
    }
}
