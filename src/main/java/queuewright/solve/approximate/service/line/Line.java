package queuewright.solve.approximate.service.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;

/**
 * The jobs of one chain and one priority at a center, which its Markov chain does not tell apart.
 *
 * @param level 0 for the highest priority
 * @param loads their indexes at the center
 * @param visits per cycle
 */
public record Line(int chain, int level, int[] loads, double visits, PhaseFit stages) {
    /** A time of zero still has to queue, so it becomes this part of the center's longest. */
    private static final double INSTANT = 1e-7;

    /** The lines of the chains that have jobs, by level; each time has at most {@code mostStages}, or two. */
    public static List<Line> at(BareNetwork network, BareCenter center, int mostStages) {
        List<Load> loads = center.loads();
        double longest = center.longestTime();
        List<Line> lines = new ArrayList<>();
        List<int[]> levels = PriorityLevels.of(network, center);
        for (int level = 0; level < levels.size(); level++) {
            for (int c = 0; c < network.chains().size(); c++) {
                int chain = c;
                int[] own = Arrays.stream(levels.get(level))
                        .filter(i -> loads.get(i).chain() == chain)
                        .toArray();
                if (own.length > 0) {
                    double[] visits = Arrays.stream(own)
                            .mapToDouble(i -> loads.get(i).visits())
                            .toArray();
                    List<PhaseFit> parts = Arrays.stream(own)
                            .mapToObj(i -> loads.get(i).time())
                            .map(time -> time.mean() > 0
                                    ? PhaseFit.of(time, mostStages)
                                    : PhaseFit.fit(INSTANT * longest, 1, 1))
                            .toList();
                    lines.add(new Line(c, level, own, Vectors.sum(visits), PhaseFit.mix(parts, visits)));
                }
            }
        }
        return lines;
    }

    /** Shares jobs among loads of one chain, which keep the servers busy by their demands, and in a line wait alike. */
    public static void share(BareMeans means, int k, int[] loads, double jobs, double utilization) {
        BareCenter center = means.network().center(k);
        double demand = Vectors.sum(loads, i -> center.loads().get(i).demand());
        double visits = Vectors.sum(loads, i -> center.loads().get(i).visits());
        double served =
                center.node().isSymmetric() ? jobs : utilization * center.node().serverCount();
        for (int i : loads) {
            Load load = center.loads().get(i);
            double part = demand > 0 ? load.demand() / demand : 0;
            means.utilization()[k][i] = part * utilization;
            means.jobs()[k][i] = part * served + (jobs - served) * load.visits() / visits;
        }
    }
}
