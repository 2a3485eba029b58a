package queuewright.solve.exact.separable.reduction;

import java.util.function.IntToDoubleFunction;
import queuewright.model.words.Words;
import queuewright.network.CompiledNode;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.Obstacle;
import queuewright.solve.Refusal;

/**
 * Sums the open jobs out of a load-dependent center. With open load ρ, j closed jobs have the weight E(j) = Σ_n C(n, j)
 * ρ^(n−j) / (μ(1)…μ(n)), so they see the rates E(j − 1) / E(j).
 *
 * <p>E(j) is the coefficient of z^j in Σ_n (ρ + z)^n / (μ(1)…μ(n)), which Horner's rule finds without subtracting.
 */
record OpenSeries(RateCurve curve, double load, Meter meter) {
    static final int STEPS_PER_TERM = 10;

    private static final int MOST_TERMS = 20_000_000;
    private static final double MOST_STEPS = 1e11;
    private static final double NEGLIGIBLE = 1e-20;

    /** The center for closed chains with these demands, of whose jobs an arrival finds at most {@code most}. */
    ProductFormCenter center(double[] demand, int most) throws Refusal {
        int level = curve.levelsOffAt();
        int count = (int) Math.min(level, most + 1L);
        int terms = terms(level, count);
        double limit = curve.at(terms);
        if (limit <= load) {
            throw Refusal.unstable(obstacle("cannot keep up with the open classes however long its queue grows."));
        }
        WideArray weights = coefficients(terms, count, n -> 1);
        CompiledNode node = curve.node();
        boolean even = node.isDelay() || node.speed().isConstant();
        WideArray weighted = even ? weights : coefficients(terms, count, curve::busyPerWork);
        double[] rates = new double[count];
        double[] busyPerWork = new double[count];
        for (int j = 0; j < count; j++) {
            rates[j] = weights.ratio(j, weights, j + 1);
            busyPerWork[j] = even ? curve.busyPerWork(1) : weighted.ratio(j, weights, j);
        }
        return new ProductFormCenter(demand, 1, rates, busyPerWork);
    }

    /** The n from which the rate is constant, or may be taken so because what follows adds nothing to E(j). */
    private int terms(int level, int j) throws Refusal {
        Wide term = new Wide().set(1);
        Wide sum = new Wide().set(1);
        int nextLook = j;
        for (int n = 1; n < level; n++) {
            double rate = curve.at(n);
            if (n > j) {
                double ratio = load / rate * n / (n - j);
                sum.add(term.times(ratio));
                if (n >= nextLook && ratio < 1 && term.over(sum) < NEGLIGIBLE * (1 - ratio)) {
                    if (curve.staysAbove(load * n / (n - j), n)) {
                        return n;
                    }
                    nextLook = n + n / 8;
                }
            }
            if (n == MOST_TERMS || (double) STEPS_PER_TERM * n * j > MOST_STEPS) {
                throw new Refusal(
                        Refusal.Ground.NO_CONVERGENCE,
                        "The product form does not converge",
                        obstacle("is unstable or very nearly so: queues of over " + Words.counted(n, "job")
                                + " still count."));
            }
            meter.spend(3 * STEPS_PER_TERM);
        }
        return level;
    }

    /** Those of z^0 to z^count, in the series whose term n is weighted by {@code weight(n + 1)}. */
    private WideArray coefficients(int terms, int count, IntToDoubleFunction weight) throws Refusal {
        WideArray series = new WideArray(count + 1);
        double spare = curve.at(terms) - load;
        Wide value = new Wide().set(weight.applyAsDouble(terms) * curve.at(terms));
        for (int j = 0; j <= count; j++) {
            series.set(j, value.times(1 / spare));
        }
        for (int n = terms - 1; n >= 1; n--) {
            double slowness = 1 / curve.at(n);
            for (int j = count; j >= 1; j--) {
                series.set(j, value.set(series, j).times(load * slowness).add(series, j - 1, slowness));
            }
            series.set(0, value.set(weight.applyAsDouble(n)).add(series, 0, load * slowness));
            meter.spend(STEPS_PER_TERM * (count + 3L));
        }
        return series;
    }

    private Obstacle obstacle(String predicate) {
        return Obstacle.of(curve.node(), predicate);
    }
}
