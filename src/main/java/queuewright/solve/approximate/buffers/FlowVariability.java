package queuewright.solve.approximate.buffers;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import queuewright.model.WhenFull;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.Account;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/**
 * How variable the flows through each buffer are: the mean of the squared coefficients of variation of its arrivals and
 * of its service, which is 1 where all times are exponential. Arrays go by node.
 */
final class FlowVariability {
    /** A constant time counts as this variable, since a queue with none would never change. */
    private static final double LEAST_SCV = 0.02;

    /** Times outside these limits are worth a warning. */
    private static final double REGULAR = 0.15;

    private static final double ERRATIC = 2;

    /** Enough for the variability to go round a loop. */
    private static final int SWEEPS = 10;

    private final BufferLayout layout;
    /** Of all the service that a job has in a row. */
    private final double[] service;

    private final double[] arrivals;

    FlowVariability(BufferLayout layout, Traffic traffic) {
        this.layout = layout;
        service = Vectors.ones(traffic.work.length);
        arrivals = service.clone();
        if (layout.network.has(Feature.GENERAL_SERVICE)) {
            List<CompiledNode> centers = layout.visited().stream()
                    .filter(center -> traffic.entries[center.index()] > 0)
                    .toList();
            centers.forEach(center -> service[center.index()] = ofStay(center, traffic));
            double[] busy = utilizations(centers, traffic);
            for (int sweep = 0; sweep < SWEEPS; sweep++) {
                centers.forEach(center -> arrivals[center.index()] = merged(center.index(), traffic, busy));
            }
        }
    }

    /**
     * A short buffer fills within a few services, too soon for their variance to tell in full. The exponents are fitted
     * to two servers with no room between them, which pass a job in the longer of two services.
     */
    double at(int k) {
        double both = (arrivals[k] + service[k]) / 2;
        List<BufferLayout.Feed> feeds = layout.feedsInto(k);
        double places = layout.room(k);
        for (BufferLayout.Feed feed : feeds) {
            boolean endless = feed.stalls() == 0 && layout.rule(k) != WhenFull.DROP;
            places += endless ? CompiledNode.UNLIMITED : feed.stalls();
        }
        if (!layout.network.has(Feature.OPEN_CLASS)) {
            places = Math.min(places, layout.network.population());
        }
        double spare = Math.max(1, places - layout.network.node(k).servers());
        return Math.pow(both, both < 1 ? 1 - 0.3 / spare : 1 - 0.6 / Math.sqrt(spare));
    }

    List<String> warnings() {
        Stream<String> extreme = layout.visited().stream()
                .filter(center -> service[center.index()] < REGULAR || service[center.index()] > ERRATIC)
                .map(CompiledNode::name);
        return Account.naming(
                "The times at ",
                extreme,
                " are far from exponential. Two moments describe their blocking poorly, so throughputs can be"
                        + " off by 10% and response times by more.");
    }

    private static double ofStay(CompiledNode center, Traffic traffic) {
        int k = center.index();
        if (center.isSymmetric() || traffic.work[k] == 0) {
            return 1;
        }
        double visits = 0;
        double squares = 0;
        for (Map.Entry<ClassAtNode, Double> flow : traffic.served.entrySet()) {
            if (flow.getKey().node() == k) {
                visits += flow.getValue();
                squares +=
                        flow.getValue() * center.time(flow.getKey().jobClass()).secondMoment();
            }
        }
        double scv = squares * visits / (traffic.work[k] * traffic.work[k]) - 1;
        return Math.max(LEAST_SCV, 1 + (scv - 1) * traffic.entries[k] / visits);
    }

    /** At the asymptotic bound on the throughput. */
    private double[] utilizations(List<CompiledNode> centers, Traffic traffic) {
        double[] busy = new double[service.length];
        centers.forEach(center -> busy[center.index()] = traffic.work[center.index()] / center.servers());
        double gap = Math.max(
                Arrays.stream(busy).max().orElse(0),
                layout.network.has(Feature.OPEN_CLASS) ? 1 : Vectors.sum(traffic.work) / layout.network.population());
        return Arrays.stream(busy).map(load -> load > 0 ? load / gap : 0).toArray();
    }

    /** Departures, splitting and merging as in Whitt's QNA. */
    private double merged(int k, Traffic traffic, double[] busy) {
        double total = 0;
        double excess = 0;
        for (BufferLayout.Feed feed : layout.feedsInto(k)) {
            int from = feed.from();
            double flow = traffic.offered[feed.index()];
            total += flow;
            if (from != BufferLayout.OUTSIDE && flow > 0) {
                CompiledNode feeder = layout.network.node(from);
                double weight = busy[from] * busy[from];
                double departures = (1 - weight) * (arrivals[from] - 1)
                        + weight * (service[from] - 1) / Math.sqrt(feeder.servers());
                excess += feeder.isDelay() ? 0 : flow * departures * flow / traffic.entries[from];
            }
        }
        return 1 + excess / total;
    }
}
