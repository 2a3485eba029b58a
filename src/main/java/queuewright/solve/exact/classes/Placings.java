package queuewright.solve.exact.classes;

import java.util.Arrays;
import queuewright.numerics.Vectors;
import queuewright.numerics.Wide;
import queuewright.numerics.WideArray;
import queuewright.solve.exact.separable.reduction.ClosedNetwork;
import queuewright.solve.exact.separable.reduction.Meter;
import queuewright.solve.exact.separable.reduction.ProductFormCenter;

/**
 * The weights of the vectors m that say how many jobs are at each queue, whatever their classes. One more job of chain r
 * gives w′(m) = Z_r w(m) + Σ_k D_kr (m_k / μ_k(m_k)) w(m − 1_k). Vectors are numbered by their partial sums s_1 ≤ … ≤ s_K,
 * as Σ C(s_i + i − 1, i), so that those with the same total stand together.
 */
final class Placings {
    /** The weights of the vectors whose totals lie from {@code least} to {@code most}. */
    record Layer(WideArray weights, int least, int most) {}

    private final ProductFormCenter[] queues;
    private final double[] delays;
    private final Meter meter;

    /** By i, then s: C(s + i − 1, i). */
    private final long[][] binomials;

    /** By queue, then the jobs found there. */
    private final double[][] stretches;

    Placings(ClosedNetwork network, int[] indexes, int jobs, Meter meter) {
        this.meter = meter;
        queues = Arrays.stream(indexes).mapToObj(network::center).toArray(ProductFormCenter[]::new);
        delays = network.delays();
        stretches = Arrays.stream(queues)
                .map(queue -> Vectors.of(jobs, queue::stretch))
                .toArray(double[][]::new);
        binomials = new long[queues.length + 1][jobs + 2];
        Arrays.fill(binomials[0], 1);
        for (int i = 1; i <= queues.length; i++) {
            for (int s = 1; s <= jobs + 1; s++) {
                binomials[i][s] = binomials[i][s - 1] + binomials[i - 1][s];
            }
        }
    }

    /** The cost of one vector in one pass. */
    static long steps(int queues) {
        return 10 + 6L * queues;
    }

    Layer empty() {
        WideArray one = new WideArray(1);
        one.set(0, new Wide().set(1));
        return new Layer(one, 0, 0);
    }

    int size(Layer layer) {
        return size(layer.least, layer.most);
    }

    private int size(int least, int most) {
        return Math.toIntExact(firstWith(most + 1) - firstWith(least));
    }

    private long firstWith(int total) {
        return binomials[queues.length][total];
    }

    /** A new layer, with so many more jobs of a chain. */
    Layer plus(Layer old, OwnCenters own, int jobs) {
        int chain = own.chain();
        Layer layer = old;
        if (own.queues().length == 0) {
            WideArray delay = WideArray.products(2, one -> delays[chain]);
            for (int job = 0; job < jobs; job++) {
                layer = joined(layer, chain, layer, delay, 1);
            }
            return layer;
        }
        // Horner's rule for the sum over the jobs that come here.
        WideArray factors = own.factors(jobs);
        layer = joined(
                new Layer(new WideArray(size(old.least, old.most - 1)), old.least, old.most - 1),
                chain,
                old,
                factors,
                jobs);
        for (int here = jobs - 1; here >= 0; here--) {
            layer = joined(layer, chain, old, factors, here);
        }
        return layer;
    }

    /** The rates of the one center that these queues are to 1, 2, … jobs of a chain that the layer lacks. Empty if it does not come here. */
    double[] rates(Layer others, int chain, int jobs) {
        double[] rates = new double[Arrays.stream(queues).anyMatch(queue -> queue.demand()[chain] > 0) ? jobs : 0];
        Layer layer = others;
        for (int job = 0; job < rates.length; job++) {
            Layer more = joined(layer, chain, layer, new WideArray(1), 0);
            rates[job] = (job + 1) * total(layer).over(total(more));
            layer = more;
        }
        return rates;
    }

    /** {@code old} with one more job at the queues, plus {@code kept} times a factor. The two begin at the same total. */
    private Layer joined(Layer old, int chain, Layer kept, WideArray factors, int factor) {
        int least = old.least + (new Wide().set(factors, factor).isZero() ? 1 : 0);
        int size = size(least, old.most + 1);
        int keptSize = size(kept);
        long shift = firstWith(least) - firstWith(old.least);
        double[] demand = Vectors.of(queues.length, k -> queues[k].demand()[chain]);
        WideArray weights = new WideArray(size);
        Wide sum = new Wide();
        int[] sums = firstSums(least);
        for (int index = 0; index < size; index++, advance(sums)) {
            long before = index + shift;
            sum.set(0);
            if (before < keptSize) {
                sum.addProduct(kept.weights, (int) before, factors, factor);
            }
            for (int k = queues.length; k > 0 && sums[k] > 0; k--) {
                before -= binomials[k - 1][sums[k]];
                int here = sums[k] - sums[k - 1];
                if (here > 0 && before >= 0) {
                    sum.add(old.weights, (int) before, demand[k - 1] * stretches[k - 1][here - 1]);
                }
            }
            weights.set(index, sum);
            meter.spend(steps(queues.length));
        }
        return new Layer(weights, least, old.most + 1);
    }

    /** By queue, the chances of 0, 1, 2, … jobs there. */
    double[][] marginals(Layer layer) {
        int size = size(layer);
        Wide whole = total(layer);
        double[][] chances = Vectors.table(queues.length, layer.most + 1);
        Wide weight = new Wide();
        int[] sums = firstSums(layer.least);
        for (int index = 0; index < size; index++, advance(sums)) {
            double chance = weight.set(layer.weights, index).over(whole);
            for (int k = 0; k < queues.length; k++) {
                chances[k][sums[k + 1] - sums[k]] += chance;
            }
            meter.spend(steps(queues.length));
        }
        return chances;
    }

    private Wide total(Layer layer) {
        Wide total = new Wide();
        for (int index = size(layer) - 1; index >= 0; index--) {
            total.add(layer.weights, index, 1);
        }
        return total;
    }

    /** With s_0 = 0 before them. */
    private int[] firstSums(int total) {
        int[] sums = new int[queues.length + 1];
        sums[queues.length] = total;
        return sums;
    }

    private void advance(int[] sums) {
        int i = 1;
        for (; i < queues.length && sums[i] == sums[i + 1]; i++) {
            sums[i] = 0;
        }
        sums[i]++;
    }
}
