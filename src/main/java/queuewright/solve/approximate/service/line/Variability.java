package queuewright.solve.approximate.service.line;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import queuewright.network.Arrivals;
import queuewright.network.CompiledNode;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.numerics.Vectors;
import queuewright.solve.Progress;
import queuewright.solve.Refusal;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.Convergence;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * The squared coefficients of variation of the flows in an open network, with all classes as one. A job that comes
 * straight back to a queue counts as a part of one longer service. Arrays go by center.
 */
public final class Variability {
    /** Very regular service passes on less regularity than its own. */
    static final double LEAST_PASSED_ON = 0.2;

    /** Of the arrivals from elsewhere. */
    public final double[] arrivals;

    private final BareMeans means;

    /** Of one service, and of all that a job has in a row. */
    final double[] service;

    final double[] stay;

    /** Jobs per unit of time that come from elsewhere, and so leave for elsewhere. */
    final double[] flow;

    final double[] utilization;
    final List<List<Feed>> feeds = new ArrayList<>();

    /** A flow into a center from center {@code from}; from a source if that is -1, and then with its own {@code scv}. */
    record Feed(int from, double rate, double scv) {}

    /** {@code means} has the throughputs and utilizations of the network's centers. */
    public Variability(Network network, BareMeans means) {
        this.means = means;
        int count = network.centers().size();
        arrivals = Vectors.ones(count);
        service = new double[count];
        stay = new double[count];
        flow = new double[count];
        utilization = new double[count];
        network.centers().forEach(center -> feeds.add(new ArrayList<>()));
        for (Inflow each : network.inflows()) {
            Arrivals source = each.arrivals();
            if (source.jobRate(0) > 0) {
                double[] into =
                        spread(network, Map.of(new ClassAtNode(each.source(), each.jobClass()), source.jobRate(0)));
                for (int k = 0; k < count; k++) {
                    feed(k, new Feed(-1, into[k], thinned(source.gap().scv(), into[k] / source.jobRate(0))));
                }
            }
        }
        for (int k = 0; k < count; k++) {
            CompiledNode center = network.centers().get(k);
            double[] into = spread(
                    network,
                    means.network().center(k).loads().stream()
                            .collect(Collectors.toMap(
                                    load -> new ClassAtNode(center.index(), load.jobClass()),
                                    means::flow,
                                    Double::sum,
                                    LinkedHashMap::new)));
            Load all = flowAt(means, k);
            double again = all.visits() > 0 ? into[k] / all.visits() : 0;
            service[k] = center.isSymmetric() ? 1 : all.time().scv();
            stay[k] = again + (1 - again) * service[k];
            flow[k] = all.visits() - into[k];
            utilization[k] = Vectors.sum(means.utilization()[k]);
            for (int next = 0; next < count; next++) {
                feed(next, new Feed(k, next == k ? 0 : into[next], 0));
            }
        }
    }

    /** All visits to a center per unit of time, as one load. */
    public static Load flowAt(BareMeans means, int k) {
        return Load.merged(means.network().center(k).loads().stream()
                .map(load -> load.withVisits(means.flow(load)))
                .toList());
    }

    public Convergence settle(String method, Progress progress) throws Refusal {
        return new Iteration(method, "variabilities of the flows", 1e-9, 100_000)
                .naming(k -> means.network().center(k).name())
                .settle(arrivals, progress, now -> Vectors.of(now.length, k -> merged(k, now)));
    }

    /** The waiting at a queue over that with Poisson arrivals; below 1 with Krämer and Langenbach-Belz's correction. */
    public double waitingFactor(int k) {
        double both = arrivals[k] + stay[k];
        if (both == 0 || utilization[k] == 0) {
            return 0;
        }
        double regular = Math.max(0, 1 - arrivals[k]);
        double lulls = (1 - utilization[k]) / (utilization[k] * Math.sqrt(servers(k)));
        return both / (1 + service[k]) * Math.exp(-2 * lulls * regular * regular / (3 * both));
    }

    /** Many flows together look like a Poisson flow, except to a queue that is so busy that it sums over long times. */
    private double merged(int k, double[] now) {
        double total = Vectors.sum(feeds.get(k), Feed::rate);
        double sum = 0;
        double squares = 0;
        for (Feed feed : feeds.get(k)) {
            double share = feed.rate / total;
            sum += share
                    * (feed.from < 0 ? feed.scv : thinned(departures(feed.from, now), feed.rate / flow[feed.from]));
            squares += share * share;
        }
        double idle = 1 - utilization[k];
        return total == 0 ? 1 : 1 + (sum - 1) / (1 + 4 * idle * idle * (1 / squares - 1));
    }

    /** cd² = 1 + (1 − ρ²)(ca² − 1) + ρ² (cs² − 1) / √m. */
    double departures(int k, double[] now) {
        double busy = utilization[k] * utilization[k];
        return 1 + (1 - busy) * (now[k] - 1) + busy * (Math.max(stay[k], LEAST_PASSED_ON) - 1) / Math.sqrt(servers(k));
    }

    private int servers(int k) {
        return means.network().center(k).node().serverCount();
    }

    private void feed(int k, Feed feed) {
        if (feed.rate > 0) {
            feeds.get(k).add(feed);
        }
    }

    /** By center, the part of these flows that comes to it next. */
    private static double[] spread(Network network, Map<ClassAtNode, Double> leaving) {
        double[] byNode = new double[network.nodes().size()];
        ClassAtNode.nextCenters(network, leaving).forEach((stop, rate) -> byNode[stop.node()] += rate);
        return Vectors.of(network.centers(), center -> byNode[center.index()]);
    }

    /** The squared coefficient of variation of a flow that is picked from another with this chance. */
    public static double thinned(double scv, double chance) {
        return chance * scv + 1 - chance;
    }
}
