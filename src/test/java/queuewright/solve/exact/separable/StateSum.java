package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.measure.Means;
import queuewright.solve.measure.Measures;
import queuewright.solve.stability.Saturation;

/** The product form summed state by state, straight from its definition. The open jobs are cut off where they are rare. */
final class StateSum {
    private static final int MOST_OPEN = 120;

    private final Network network;
    private final List<Chain> closed;
    private final Means means;
    private double total;

    /** Sums over the open jobs at a center: of the weight, and by chain of it times jobs, busy part and work done. */
    private record Local(double weight, double[] jobs, double[] busy, double[] work) {}

    private final Map<List<Object>, Local> known = new HashMap<>();

    private StateSum(Network network) {
        this.network = network;
        closed = network.chains().stream().filter(chain -> !chain.isOpen()).toList();
        means = new Means(network);
    }

    /** For a network without class switching and with at most one open chain. */
    static Measures of(Network network) {
        StateSum sum = new StateSum(network);
        int[] left =
                sum.closed.stream().mapToInt(chain -> (int) chain.population()).toArray();
        sum.place(0, 0, left, new int[left.length], new ArrayList<>());
        return sum.normalized();
    }

    private void place(int k, int c, int[] left, int[] here, List<Local> placed) {
        int last = network.centers().size() - 1;
        if (k > last) {
            count(placed);
        } else if (c == left.length) {
            placed.add(known.computeIfAbsent(List.of(k, Arrays.toString(here)), key -> local(network.node(k), here)));
            place(k + 1, 0, left, new int[left.length], placed);
            placed.remove(k);
        } else {
            int all = left[c];
            for (int n = k == last ? all : 0; n <= all; n++) {
                here[c] = n;
                left[c] = all - n;
                place(k, c + 1, left, here, placed);
            }
            left[c] = all;
        }
    }

    private Local local(CompiledNode center, int[] here) {
        int chains = network.chains().size();
        double[] count = new double[chains];
        double weight = 1;
        int n = 0;
        for (int c = 0; c < here.length; c++) {
            count[closed.get(c).index()] = here[c];
            for (int i = 1; i <= here[c]; i++) {
                n++;
                weight *= network.demand(center.index(), closed.get(c)) * n / i / center.rateAt(n);
            }
        }
        double sum = 0;
        double[] jobs = new double[chains];
        double[] busy = new double[chains];
        double[] work = new double[chains];
        for (int open = 0; open <= MOST_OPEN; open++) {
            if (closed.size() < chains) {
                count[chains - 1] = open;
            }
            sum += weight;
            for (int c = 0; c < chains && n > 0; c++) {
                jobs[c] += weight * count[c];
                busy[c] += weight * count[c] / n * center.busyAt(n);
                work[c] += weight * count[c] / n * center.rateAt(n);
            }
            n++;
            weight *= Saturation.openLoad(network, center) * n / (open + 1) / center.rateAt(n);
        }
        return new Local(sum, jobs, busy, work);
    }

    private void count(List<Local> state) {
        double weight = state.stream().mapToDouble(Local::weight).reduce(1, (a, b) -> a * b);
        total += weight;
        for (int k = 0; k < state.size() && weight > 0; k++) {
            Local local = state.get(k);
            for (int c = 0; c < local.jobs.length; c++) {
                means.jobs[k][c] += weight / local.weight * local.jobs[c];
                means.utilization[k][c] += weight / local.weight * local.busy[c];
                means.throughput[k][c] += weight / local.weight * local.work[c];
            }
        }
    }

    private Measures normalized() {
        for (Chain chain : network.chains()) {
            int c = chain.index();
            double work = network.centers().stream()
                    .mapToDouble(k -> means.throughput[k.index()][c])
                    .sum();
            double demand = network.centers().stream()
                    .mapToDouble(k -> network.demand(k.index(), chain))
                    .sum();
            means.chainThroughput[c] = work / total / demand;
            for (CompiledNode center : network.centers()) {
                means.jobs[center.index()][c] /= total;
                means.utilization[center.index()][c] /= total;
                means.throughput[center.index()][c] = means.chainThroughput[c] * network.visits(center.index(), c);
            }
        }
        means.sumOverCenters();
        return means.measures();
    }
}
