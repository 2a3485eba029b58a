package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.service.line.ResponseFormulas;
import queuewright.solve.exact.separable.reduction.Meter;

/** The recursion of mean value analysis over all populations, with the response times of {@link ResponseFormulas}. */
final class PopulationWalk {
    private static final double MOST_NUMBERS = 4e6;
    private static final int STEPS_PER_LOAD = 60;

    private final BareNetwork network;
    private final boolean missesQueuedJobs;
    private final PopulationIndex all;
    private final List<ResponseFormulas> queues;
    private final int[] inseparable;

    /** By population, center and load. */
    private final double[][][] jobs;

    /** By population and chain. */
    private final double[][] throughput;

    /** With {@code missesQueuedJobs}, a chain overtakes at its throughput without its jobs at the queue. */
    PopulationWalk(BareNetwork network, boolean missesQueuedJobs) {
        this.network = network;
        this.missesQueuedJobs = missesQueuedJobs;
        all = new PopulationIndex(network);
        queues = network.centers().stream()
                .map(center -> new ResponseFormulas(network, center, 1))
                .toList();
        inseparable = network.inseparable();
        jobs = new double[all.size()][][];
        throughput = new double[all.size()][network.chains().size()];
    }

    /** Whether the network is closed and small enough, with plain centers, and with one priority for each chain. */
    static boolean fits(BareNetwork network) {
        return !network.hasOpenChain()
                && network.hasWholePopulation()
                && PopulationIndex.count(network)
                                * (network.loadCount() + 3 * network.centers().size())
                        <= MOST_NUMBERS
                && network.centers().stream()
                        .map(BareCenter::node)
                        .allMatch(node -> node.hasFixedSpeed() && (node.isDelay() || node.servers() == 1))
                && Arrays.stream(network.closedChains())
                        .allMatch(c -> network.priorities(c).distinct().count() <= 1);
    }

    static double cost(BareNetwork network) {
        return PopulationIndex.count(network) * network.loadCount() * STEPS_PER_LOAD;
    }

    int populations() {
        return all.size() - 1;
    }

    BareMeans solve(Meter meter) {
        // A chain needs the throughputs of those above it at the same population.
        int[] order = Arrays.stream(network.closedChains())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        c -> -network.priorities(c).findFirst().orElse(0)))
                .mapToInt(Integer::intValue)
                .toArray();
        long steps = STEPS_PER_LOAD * (long) network.loadCount();
        for (int at = 0; at < all.size(); at++) {
            jobs[at] = BareMeans.of(network).jobs();
            for (int chain : order) {
                if (all.jobs(at)[chain] > 0) {
                    add(at, chain);
                }
            }
            meter.spend(steps);
        }
        int full = populations();
        double[][] utilization = new double[queues.size()][];
        Arrays.setAll(
                utilization,
                k -> network.center(k).node().isDelay() ? new double[jobs[full][k].length] : busy(full, k));
        return new BareMeans(network, throughput[full], jobs[full], utilization, Account.NONE);
    }

    private void add(int at, int chain) {
        double cycle = 0;
        for (int k = 0; k < queues.size(); k++) {
            List<int[]> levels = queues.get(k).levels;
            for (int level = 0; level < levels.size(); level++) {
                for (int i : levels.get(level)) {
                    Load load = network.center(k).loads().get(i);
                    if (load.chain() == chain) {
                        jobs[at][k][i] = load.visits() * response(at, at - all.stride(chain), k, level, i);
                        cycle += jobs[at][k][i];
                    }
                }
            }
        }
        throughput[at][chain] = all.jobs(at)[chain] / cycle;
        for (int k = 0; k < queues.size(); k++) {
            for (int i = 0; i < jobs[at][k].length; i++) {
                jobs[at][k][i] *= network.center(k).loads().get(i).chain() == chain ? throughput[at][chain] : 1;
            }
        }
    }

    private double response(int at, int before, int k, int level, int i) {
        ResponseFormulas queue = queues.get(k);
        if (Arrays.binarySearch(inseparable, k) < 0) {
            return queue.service[i]
                    * (network.center(k).node().isDelay() ? 1 : 1 + queue.above(queue.levels.size(), jobs[before][k]));
        }
        double overtaking = 0;
        for (int higher = 0; higher < level; higher++) {
            for (int j : queue.levels.get(higher)) {
                Load load = network.center(k).loads().get(j);
                overtaking += later(at, k, load.chain()) * load.visits() * queue.service[j];
            }
        }
        return queue.response(
                level, i, new ResponseFormulas.Seen(jobs[before][k], busy(before, k), queue.residual), overtaking);
    }

    /** A chain's throughput without the jobs that are missed, between the two whole populations next to that. */
    private double later(int at, int k, int chain) {
        double here = network.center(k).sumOf(chain, jobs[at][k]);
        double gone = missesQueuedJobs ? Math.min(here, all.jobs(at)[chain]) : 0;
        double fewer = throughput[at - (int) Math.ceil(gone) * all.stride(chain)][chain];
        double more = throughput[at - ((int) gone) * all.stride(chain)][chain];
        return more + (gone - (int) gone) * (fewer - more);
    }

    private double[] busy(int at, int k) {
        List<Load> loads = network.center(k).loads();
        return Vectors.of(
                loads.size(),
                i -> throughput[at][loads.get(i).chain()] * loads.get(i).visits() * queues.get(k).service[i]);
    }
}
