package queuewright.benchmark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A closed ring of Erlang-2 queues, by a generator written for it alone and Gauss-Seidel sweeps. A state is the jobs
 * at each queue, and a bit for each busy queue that is in its second phase.
 */
final class TightRing {
    private static final double TOLERANCE = 1e-10;

    private final double[] rate;
    private final int queues;
    private final int[] stride;
    /** By the jobs at all queues but the first, as digits: the number of its first state. */
    private final int[] offset;

    private final List<int[]> placings = new ArrayList<>();
    private int states;

    private TightRing(int jobs, double[] mean) {
        queues = mean.length;
        rate = Arrays.stream(mean).map(each -> 2 / each).toArray();
        stride = new int[queues];
        int size = 1;
        for (int k = 1; k < queues; k++) {
            stride[k] = size;
            size *= jobs + 1;
        }
        offset = new int[size];
        place(new int[queues], 0, jobs);
    }

    /** The throughput. */
    static double solve(FlatNetwork network) {
        return new TightRing(network.population()[0], network.demand()).solve();
    }

    /** In the order in which jobs move, which a sweep then follows. */
    private void place(int[] n, int k, int left) {
        if (k == queues - 1) {
            n[k] = left;
            placings.add(n.clone());
            offset[digits(n)] = states;
            states += 1 << Integer.bitCount(busy(n));
            return;
        }
        for (n[k] = left; n[k] >= 0; n[k]--) {
            place(n, k + 1, left - n[k]);
        }
    }

    private double solve() {
        int[] starts = new int[states + 1];
        int[] sources = new int[states * queues * 2];
        double[] rates = new double[sources.length];
        double[] stay = new double[states];
        double[] completing = new double[states];
        int state = 0;
        int edge = 0;
        for (int[] n : placings) {
            int busy = busy(n);
            int digits = digits(n);
            for (int phases = 0; phases <= busy; phases++) {
                if ((phases & ~busy) != 0) {
                    continue;
                }
                double out = 0;
                for (int k = 0; k < queues; k++) {
                    int next = k + 1 == queues ? 0 : k + 1;
                    boolean second = (phases >> k & 1) == 1;
                    out += n[k] > 0 ? rate[k] : 0;
                    if (second) {
                        sources[edge] = number(digits, busy, phases ^ (1 << k));
                        rates[edge++] = rate[k];
                    } else if (n[next] > 1 || (n[next] == 1 && (phases >> next & 1) == 0)) {
                        int before = (busy | (1 << k)) & ~(n[next] == 1 ? 1 << next : 0);
                        sources[edge] = number(digits + stride[k] - stride[next], before, phases | (1 << k));
                        rates[edge++] = rate[k];
                    }
                }
                stay[state] = 1 / out;
                completing[state] = (phases & 1) * rate[0];
                starts[++state] = edge;
            }
        }
        double[] x = sweep(starts, sources, rates, stay);
        return IntStream.range(0, states).mapToDouble(i -> x[i] * completing[i]).sum()
                / Arrays.stream(x).sum();
    }

    private double[] sweep(int[] starts, int[] sources, double[] rates, double[] stay) {
        double[] x = new double[states];
        Arrays.fill(x, 1.0 / states);
        for (double change = 1, mass = 1; change > TOLERANCE * mass; ) {
            change = 0;
            mass = 0;
            for (int state = 0; state < states; state++) {
                double flow = 0;
                for (int edge = starts[state]; edge < starts[state + 1]; edge++) {
                    flow += x[sources[edge]] * rates[edge];
                }
                double value = flow * stay[state];
                change += Math.abs(value - x[state]);
                mass += value;
                x[state] = value;
            }
        }
        return x;
    }

    private int number(int digits, int busy, int phases) {
        int packed = 0;
        for (int k = queues - 1; k >= 0; k--) {
            packed = (busy >> k & 1) == 1 ? 2 * packed + (phases >> k & 1) : packed;
        }
        return offset[digits] + packed;
    }

    private int digits(int[] n) {
        int digits = 0;
        for (int k = 0; k < queues; k++) {
            digits += n[k] * stride[k];
        }
        return digits;
    }

    private int busy(int[] n) {
        int busy = 0;
        for (int k = 0; k < queues; k++) {
            busy |= n[k] > 0 ? 1 << k : 0;
        }
        return busy;
    }
}
