package queuewright.solve.exact.queue;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Progress;
import queuewright.solve.exact.queue.distribution.Complex;
import queuewright.solve.exact.queue.distribution.Inversion;
import queuewright.solve.exact.queue.distribution.TimeDistribution;

/**
 * Times at a first come, first served queue with exponential servers, from the stages that a job finds ahead of it:
 * one for each job that must leave before its own service begins.
 *
 * @param found the chance of finding 0, 1, 2, … stages
 * @param serviceRate of one server
 * @param impatience the rate at which each waiting job gives up
 */
record WaitingStages(double[] found, int servers, double serviceRate, double impatience, Progress progress) {
    /** For an occupancy that is listed to its end. */
    static WaitingStages seenByArrivals(
            SingleQueueModel layout, Rates rates, QueueLengthDistribution occupancy, Progress progress) {
        double admitted = occupancy.mean(rates::births, 0);
        double[] jobs = Vectors.of(occupancy.last() + 1, n -> occupancy.listed()[n] * rates.births(n) / admitted);
        return ofJobsFound(
                jobs, layout.queue().servers(), 1 / layout.flows().get(0).mean(), rates.impatience(), progress);
    }

    /** From the chances of finding 0, 1, 2, … jobs. */
    static WaitingStages ofJobsFound(
            double[] jobs, int servers, double serviceRate, double impatience, Progress progress) {
        double[] found = new double[Math.max(1, jobs.length - servers + 1)];
        for (int n = 0; n < jobs.length; n++) {
            found[Math.max(0, n - servers + 1)] += jobs[n];
        }
        return new WaitingStages(found, servers, serviceRate, impatience, progress);
    }

    /** Until service begins or the job gives up. */
    TimeDistribution waiting() {
        double[] means = new double[found.length];
        double mean = 0;
        double variance = 0;
        double given = 0;
        for (int k = 1; k < found.length; k++) {
            double rate = rate(k);
            double stays = 1 - impatience / rate;
            means[k] = k / rate;
            given = 1 / (rate * rate) + stays * (given + impatience / rate * means[k - 1] * means[k - 1]);
            mean += found[k] * means[k];
            variance += found[k] * given;
        }
        for (int k = 0; k < found.length; k++) {
            variance += found[k] * (means[k] - mean) * (means[k] - mean);
        }
        double[] more = more(found);
        return TimeDistribution.of(
                variance,
                t -> impatience > 0 ? stillWaiting(more, departureRate(), t) : unfinished(more, 0, t),
                mean + 1 / departureRate());
    }

    /** The share of the jobs whose service begins within this time. */
    double begun(double time) {
        double[] served = served();
        return impatience > 0
                ? Math.max(0, Vectors.sum(served) - stillWaiting(more(served), departureRate() + impatience, time))
                : waiting().within(time);
    }

    /** The mean response time of the jobs that are served. */
    double meanResponse() {
        return meanWait(served()) + 1 / serviceRate;
    }

    /** Of the jobs that are served. A service is a geometric number of further stages, each the job's last with the chance 1 / servers. */
    TimeDistribution response() {
        if (impatience > 0) {
            return responseOfThePatient();
        }
        double[] ahead = more(found);
        double onward = 1 - 1.0 / servers;
        double[] more = new double[ahead.length + 1];
        more[0] = 1;
        for (int k = 1; k < more.length; k++) {
            more[k] = onward * more[k - 1] + ahead[k - 1] / servers;
        }
        return TimeDistribution.of(
                waiting().variance() + 1 / (serviceRate * serviceRate),
                t -> unfinished(more, onward, t),
                1 / serviceRate);
    }

    /** The chance of finding k stages and lasting through them, in each of which the job itself may be the one to give up. */
    private double[] served() {
        return Vectors.of(found.length, k -> found[k] * departureRate() / rate(k));
    }

    private double meanWait(double[] served) {
        double wait = 0;
        double sum = 0;
        for (int k = 1; k < served.length; k++) {
            wait += 1 / rate(k);
            sum += served[k] * wait;
        }
        return sum / Vectors.sum(served);
    }

    /** Given that it is served, a job's stages are still independent and exponential. */
    private TimeDistribution responseOfThePatient() {
        double[] served = served();
        double share = Vectors.sum(served);
        double mean = meanWait(served);
        double wait = 0;
        double given = 1 / (serviceRate * serviceRate);
        double variance = 0;
        for (int k = 0; k < served.length; k++) {
            variance += served[k] / share * (given + (wait - mean) * (wait - mean));
            wait += 1 / rate(k + 1);
            given += 1 / (rate(k + 1) * rate(k + 1));
        }
        UnaryOperator<Complex> transform = s -> {
            Complex sum = Complex.ZERO;
            for (int k = served.length - 1; k >= 0; k--) {
                Complex rate = Complex.real(k == 0 ? serviceRate : rate(k));
                sum = sum.plus(Complex.real(served[k] / share)).times(rate.over(rate.plus(s)));
            }
            return sum;
        };
        return new Inversion(transform, 1, meanResponse(), Double.POSITIVE_INFINITY, progress).spread(variance);
    }

    /** At which a stage ends for a job that has k to go, by its own giving up too. */
    private double rate(int k) {
        return departureRate() + k * impatience;
    }

    private double departureRate() {
        return servers * serviceRate;
    }

    /** The chance of more than 0, 1, 2, … stages. */
    private static double[] more(double[] found) {
        return Arrays.copyOfRange(Weights.atLeast(found), 1, found.length + 1);
    }

    /** The stages that end by t are a Poisson count. Past its end, {@code more} falls by {@code ratio} each. */
    private double unfinished(double[] more, double ratio, double t) {
        progress.checkCancelled();
        double mean = departureRate() * t;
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

    /** With the jobs ahead giving up too, the count of ended stages is negative binomial. {@code last} is the last one's rate. */
    private double stillWaiting(double[] more, double last, double t) {
        progress.checkCancelled();
        double gone = -Math.expm1(-impatience * t);
        double logChance = -(departureRate() + impatience) * t;
        double sum = 0;
        for (int k = 0; k < more.length && more[k] > 0; k++) {
            sum += Math.exp(logChance) * more[k];
            logChance += Math.log(gone * (last / impatience + k) / (k + 1));
        }
        return sum;
    }
}
