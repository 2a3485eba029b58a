package queuewright.solve.approximate.buffers;

import java.util.List;
import queuewright.numerics.Weights;

/** Independent queues, given that their jobs add up to a population: the convolution of their weights. */
final class FixedPopulation {
    private static final int MOST_TRIALS = 200;

    private final int population;
    private final double[][] weights;
    /** The sums of the queues before each index, and from it on. */
    private final double[][] before;

    private final double[][] after;
    private double scale;

    /** {@code guess} is a first common factor of the arrival rates. No result depends on it. */
    FixedPopulation(List<ClosedQueue> queues, int population, double guess) {
        this.population = population;
        weights = new double[queues.size()][];
        scale = guess;
        center(queues);
        before = new double[weights.length + 1][];
        after = new double[weights.length + 1][];
        before[0] = new double[] {1};
        after[weights.length] = before[0];
        for (int k = 0, j = weights.length - 1; j >= 0; k++, j--) {
            before[k + 1] = convolve(before[k], weights[k]);
            after[j] = convolve(after[j + 1], weights[j]);
        }
    }

    double scale() {
        return scale;
    }

    /** The probabilities of 0, 1, … jobs at a queue. */
    double[] chances(int queue) {
        double[] chances = new double[weights[queue].length];
        for (int n = 0; n < chances.length; n++) {
            chances[n] = weights[queue][n] * others(queue, population - n) / after[0][population];
        }
        return chances;
    }

    /** The rate at which the other queues send jobs per unit of its relative rate, while they have so many; NaN if they never do. */
    double complementRate(int queue, int jobs) {
        double weight = others(queue, jobs);
        return weight > 1e-200 ? scale * others(queue, jobs - 1) / weight : Double.NaN;
    }

    private double others(int queue, int jobs) {
        double[] first = before[queue];
        double[] second = after[queue + 1];
        double sum = 0;
        for (int n = Math.max(0, jobs - second.length + 1); n <= Math.min(jobs, first.length - 1); n++) {
            sum += first[n] * second[jobs - n];
        }
        return sum;
    }

    /** Scales all arrival rates until the population is a likely sum, so that nothing that matters underflows. */
    private void center(List<ClosedQueue> queues) {
        double stride = 1 + 4.0 / Math.sqrt(population);
        double previous = 0;
        boolean bracketed = false;
        for (int trial = 0; trial < MOST_TRIALS; trial++) {
            double excess = -population;
            for (int k = 0; k < weights.length; k++) {
                weights[k] = queues.get(k).weights(scale);
                excess += Weights.mean(weights[k]);
            }
            if (Math.abs(excess) <= Math.sqrt(population) / 2 + 0.1) {
                return;
            }
            bracketed |= excess * previous < 0;
            stride = bracketed ? Math.sqrt(stride) : stride;
            scale = excess > 0 ? scale / stride : scale * stride;
            previous = excess;
        }
    }

    private double[] convolve(double[] first, double[] second) {
        double[] sum = new double[Math.min(population + 1, first.length + second.length - 1)];
        for (int j = 0; j < second.length; j++) {
            for (int i = 0, end = Math.min(first.length, sum.length - j); i < end; i++) {
                sum[i + j] += first[i] * second[j];
            }
        }
        return sum;
    }
}
