package queuewright.solve.queue;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import queuewright.solve.Progress;

/**
 * Times at a first come, first served queue with exponential servers, from the stages that a job finds ahead of it:
 * one for each job that must leave before its own service begins.
 *
 * @param found the chance of finding 0, 1, 2, … stages
 * @param serviceRate of one server
 * @param impatience the rate at which each waiting job gives up
 */
record Stages(double[] found, int servers, double serviceRate, double impatience, Progress progress) {
    /** For an occupancy that is listed to its end. */
    static Stages seenByArrivals(Layout layout, Rates rates, Occupancy occupancy, Progress progress) {
        int servers = layout.queue().servers();
        double admitted = occupancy.mean(rates::births, 0);
        double[] found = new double[Math.max(1, occupancy.last() - servers + 2)];
        for (int n = 0; n <= occupancy.last(); n++) {
            found[Math.max(0, n - servers + 1)] += occupancy.listed()[n] * rates.births(n) / admitted;
        }
        return new Stages(found, servers, 1 / layout.flows().get(0).mean(), rates.impatience(), progress);
    }

    /** Until service begins or the job gives up. */
    Spread waiting() {
        double[] means = new double[found.length];
        double mean = 0;
        double variance = 0;
        double given = 0;
        for (int k = 1; k < found.length; k++) {
            double rate = drain() + k * impatience;
            double stays = 1 - impatience / rate;
            means[k] = k / rate;
            given = 1 / (rate * rate) + stays * (given + impatience / rate * means[k - 1] * means[k - 1]);
            mean += found[k] * means[k];
            variance += found[k] * given;
        }
        for (int k = 0; k < found.length; k++) {
            variance += found[k] * (means[k] - mean) * (means[k] - mean);
        }
        double[] more = more();
        DoubleUnaryOperator survival = t -> impatience > 0 ? stillPatient(more, t) : unfinished(more, 0, t);
        double scale = mean + 1 / drain();
        return new Spread(variance, tail -> Spread.root(survival, scale, tail));
    }

    /** A service is a geometric number of further stages, each the job's last with the chance 1 / servers. */
    Spread response() {
        if (impatience > 0) {
            return Spread.UNKNOWN;
        }
        double[] ahead = more();
        double onward = 1 - 1.0 / servers;
        double[] more = new double[ahead.length + 1];
        more[0] = 1;
        for (int k = 1; k < more.length; k++) {
            more[k] = onward * more[k - 1] + ahead[k - 1] / servers;
        }
        return new Spread(
                waiting().variance() + 1 / (serviceRate * serviceRate),
                tail -> Spread.root(t -> unfinished(more, onward, t), 1 / serviceRate, tail));
    }

    private double drain() {
        return servers * serviceRate;
    }

    /** The chance of more than 0, 1, 2, … stages. */
    private double[] more() {
        double[] more = new double[found.length];
        for (int k = found.length - 2; k >= 0; k--) {
            more[k] = more[k + 1] + found[k + 1];
        }
        return more;
    }

    /** The stages that end by t are a Poisson count. Past its end, {@code more} falls by {@code ratio} each. */
    private double unfinished(double[] more, double ratio, double t) {
        progress.checkCancelled();
        double mean = drain() * t;
        if (mean == 0) {
            return more[0];
        }
        PoissonDistribution ended = PoissonDistribution.of(mean);
        double reach = 40 + 10 * Math.sqrt(mean);
        int last = more.length - 1;
        double sum = 0;
        double end = ratio == 0 ? Math.min(last, mean + reach) : mean + reach;
        for (int k = (int) Math.max(0, mean - reach); k <= Math.min(end, Integer.MAX_VALUE - 1); k++) {
            sum += ended.probability(k) * (k <= last ? more[k] : more[last] * Math.pow(ratio, k - last));
        }
        return sum;
    }

    /** With the jobs ahead giving up too, the count of ended stages is negative binomial. */
    private double stillPatient(double[] more, double t) {
        progress.checkCancelled();
        double gone = -Math.expm1(-impatience * t);
        double logChance = -(drain() + impatience) * t;
        double sum = 0;
        for (int k = 0; k < more.length && more[k] > 0; k++) {
            sum += Math.exp(logChance) * more[k];
            logChance += Math.log(gone * (drain() / impatience + k) / (k + 1));
        }
        return sum;
    }
}
