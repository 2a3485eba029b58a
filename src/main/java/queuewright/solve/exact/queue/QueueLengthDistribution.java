package queuewright.solve.exact.queue;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The distribution of the jobs at a queue.
 *
 * @param listed the probabilities of 0, 1, 2, … jobs
 * @param ratio each further probability is this part of the one before; 0 if there are no more
 */
record QueueLengthDistribution(double[] listed, double ratio) {
    int last() {
        return listed.length - 1;
    }

    /** The mean of a function that is a polynomial of at most this degree, up to 2, from the last listed state on. */
    double mean(IntToDoubleFunction function, int degree) {
        double sum = 0;
        for (int n = 0; n < last(); n++) {
            sum += listed[n] * function.applyAsDouble(n);
        }
        // Σ ratio^j f(last + j), by Newton's forward differences.
        double[] differences = IntStream.rangeClosed(0, ratio == 0 ? 0 : degree)
                .mapToDouble(j -> function.applyAsDouble(last() + j))
                .toArray();
        double weight = listed[last()] / (1 - ratio);
        for (int order = 0; order < differences.length; order++) {
            sum += weight * differences[0];
            weight *= ratio / (1 - ratio);
            for (int j = 0; j + 1 < differences.length; j++) {
                differences[j] = differences[j + 1] - differences[j];
            }
        }
        return sum;
    }

    double mean() {
        return mean(n -> n, 1);
    }

    double variance() {
        double mean = mean();
        if (ratio == 0) {
            return mean(n -> (n - mean) * (n - mean), 2);
        }
        // The tail in closed form: second differences of a square lose their digits when the mean is large.
        double offset = last() + ratio / (1 - ratio) - mean;
        double tail = listed[last()] / (1 - ratio) * (ratio / Math.pow(1 - ratio, 2) + offset * offset);
        return tail + mean(n -> n < last() ? (n - mean) * (n - mean) : 0, 0);
    }

    double[] probabilities() {
        double left = listed[last()] * ratio / (1 - ratio);
        int more = left <= QueueMeasures.LEFT_OUT
                ? 0
                : (int) Math.min(
                        QueueMeasures.MOST_ENTRIES,
                        Math.ceil(Math.log(QueueMeasures.LEFT_OUT / left) / Math.log(ratio)));
        double[] all = Arrays.copyOf(listed, listed.length + more);
        for (int n = listed.length; n < all.length; n++) {
            all[n] = all[n - 1] * ratio;
        }
        return all;
    }
}
