package queuewright.solve.approximate.service.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import queuewright.model.Discipline;
import queuewright.model.words.Words;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;

/** Replaces a network's inseparable centers by separable ones, at which each load's time is longer by a factor. */
public final class StandIns {
    /** Stands for a factor of zero. */
    public static final double LEAST_FACTOR = 1e-12;

    private final BareNetwork network;
    private final int[] replaced;
    private final List<Part> parts = new ArrayList<>();

    /** By center, where its loads' factors begin; then their number. */
    private final int[] offsets;

    /** A center of the simpler network, which serves some loads of center {@code k}. */
    private record Part(int k, int[] loads, BareCenter center) {}

    /** With {@code shadows}, each level of priority gets a center of its own; otherwise the closed and the open jobs do. */
    public StandIns(BareNetwork network, boolean shadows) {
        this.network = network;
        replaced = network.inseparable();
        offsets = new int[network.centers().size() + 1];
        for (int k = 0; k < network.centers().size(); k++) {
            BareCenter center = network.center(k);
            int[] all = IntStream.range(0, center.loads().size()).toArray();
            offsets[k + 1] = offsets[k] + (isReplaced(k) ? all.length : 0);
            if (!isReplaced(k)) {
                parts.add(new Part(k, all, center));
            } else {
                List<int[]> groups = shadows ? PriorityLevels.of(network, center) : closedAndOpen(center);
                for (int[] group : groups) {
                    String name = groups.size() == 1 ? center.name() : center.name() + " for " + chains(center, group);
                    parts.add(new Part(k, group, center.as(name, Discipline.PS)));
                }
            }
        }
    }

    /** The factors of all replaced centers in a row. */
    public double[] factors(IntFunction<double[]> byCenter) {
        return Arrays.stream(replaced)
                .boxed()
                .flatMapToDouble(k -> Arrays.stream(byCenter.apply(k)))
                .toArray();
    }

    /** Of one of the {@link #factors}: "CPU,batch". */
    public String name(int factor) {
        int k = 0;
        while (offsets[k + 1] <= factor) {
            k++;
        }
        return network.center(k).name() + "," + chains(network.center(k), new int[] {factor - offsets[k]});
    }

    /** One center's part of the factors. */
    public double[] at(int k, double[] factors) {
        return Arrays.copyOfRange(factors, offsets[k], offsets[k + 1]);
    }

    public double[] noFactors() {
        return Vectors.ones(offsets[offsets.length - 1]);
    }

    public BareNetwork simpler(double[] factors) {
        List<BareCenter> centers = new ArrayList<>();
        for (Part part : parts) {
            List<Load> loads = part.center.loads();
            centers.add(
                    !isReplaced(part.k)
                            ? part.center
                            : part.center.withLoads(Arrays.stream(part.loads)
                                    .mapToObj(
                                            i -> loads.get(i).withMean(base(part.k, i) * factors[offsets[part.k] + i]))
                                    .toList()));
        }
        return network.withCenters(centers);
    }

    /** Maps the means of {@link #simpler} back. A server is useful only for the time that a job really needs. */
    public BareMeans back(BareMeans simpler, double[] factors) {
        BareMeans means = BareMeans.of(network);
        System.arraycopy(simpler.throughput(), 0, means.throughput(), 0, means.throughput().length);
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            for (int j = 0; j < part.loads.length; j++) {
                int i = part.loads[j];
                double useful = isReplaced(part.k)
                        ? part.center.loads().get(i).time().mean() / (base(part.k, i) * factors[offsets[part.k] + i])
                        : 1;
                means.jobs()[part.k][i] = simpler.jobs()[p][j];
                means.utilization()[part.k][i] = simpler.utilization()[p][j] * useful;
            }
        }
        return means;
    }

    /** The time that a load's factor applies to. One of zero still has to queue, so it takes the longest. */
    static double base(BareCenter center, int i) {
        double mean = center.loads().get(i).time().mean();
        return mean > 0 ? mean : center.longestTime();
    }

    /** The factor that gives load {@code i} this response time at a separable queue with so many other jobs. */
    public static double factor(BareCenter center, ResponseFormulas queue, int i, double response, double others) {
        double longest = Arrays.stream(queue.service).max().orElseThrow();
        double service = center.loads().get(i).time().mean() > 0 ? queue.service[i] : longest;
        return Math.max(LEAST_FACTOR, response / (service * queue.separableStretch(others)));
    }

    private List<int[]> closedAndOpen(BareCenter center) {
        return Stream.of(false, true)
                .map(open -> IntStream.range(0, center.loads().size())
                        .filter(i ->
                                network.chain(center.loads().get(i).chain()).isOpen() == open)
                        .toArray())
                .filter(group -> group.length > 0)
                .toList();
    }

    private double base(int k, int i) {
        return base(network.center(k), i);
    }

    private boolean isReplaced(int k) {
        return Arrays.binarySearch(replaced, k) >= 0;
    }

    private String chains(BareCenter center, int[] level) {
        return Words.list(Arrays.stream(level)
                .mapToObj(i -> network.chain(center.loads().get(i).chain()).name())
                .distinct()
                .toList());
    }
}
