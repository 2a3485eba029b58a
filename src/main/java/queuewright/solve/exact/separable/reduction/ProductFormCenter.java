package queuewright.solve.exact.separable.reduction;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A center as the closed chains see it. A job that finds j others here stays for its demand times {@link #stretch}.
 *
 * @param demand by chain, per cycle
 * @param crowding the part of the jobs found that delay an arrival: 1 at a queue, 0 at a delay, 1/m with m lines
 * @param rates the work done per unit of time with 1, 2, … jobs here; the last repeats
 * @param busyPerWork like {@code rates}: the utilization that a unit of work per unit of time causes
 */
public record ProductFormCenter(double[] demand, double crowding, double[] rates, double[] busyPerWork) {
    public ProductFormCenter {
        if (rates.length == 0 || busyPerWork.length != rates.length || (rates.length > 1 && crowding != 1)) {
            throw new IllegalArgumentException("Rates and utilizations go in pairs, and only a queue has several.");
        }
    }

    public static ProductFormCenter queue(double... demand) {
        return new ProductFormCenter(demand, 1, new double[] {1}, new double[] {1});
    }

    public static ProductFormCenter delay(double... demand) {
        return new ProductFormCenter(demand, 0, new double[] {1}, new double[] {0});
    }

    /** A center that counts as busy whenever it has a job. */
    public static ProductFormCenter loadDependent(double[] demand, double[] rates) {
        return new ProductFormCenter(
                demand, 1, rates, Arrays.stream(rates).map(rate -> 1 / rate).toArray());
    }

    /** Whether the stretch is linear in the jobs found, so that their mean is all that matters. */
    public boolean isLinear() {
        return rates.length == 1;
    }

    /** Whether it ever does less work with more jobs, by more than rounding. */
    public boolean slowsDown() {
        return IntStream.range(1, rates.length).anyMatch(j -> rates[j] < (1 - 1e-9) * rates[j - 1]);
    }

    /** Residence time per unit of demand: (j + 1) / μ(j + 1), with j jobs found. */
    public double stretch(int found) {
        return (1 + crowding * found) / rates[Math.min(found, rates.length - 1)];
    }

    public double busyPerWork(int found) {
        return busyPerWork[Math.min(found, busyPerWork.length - 1)];
    }

    /** The chain's residence time when it finds nobody. */
    public double alone(int chain) {
        return demand[chain] / rates[0];
    }
}
