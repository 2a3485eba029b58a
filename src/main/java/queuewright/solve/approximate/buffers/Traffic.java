package queuewright.solve.approximate.buffers;

import java.util.LinkedHashMap;
import java.util.Map;
import queuewright.numerics.Walk;
import queuewright.solve.exact.separable.reduction.ClassAtNode;

/** The flows through a {@link BufferLayout}: per unit of time in an open network, per cycle in a closed one. */
final class Traffic {
    /** Of the jobs that are served. */
    final Map<ClassAtNode, Double> served = new LinkedHashMap<>();
    /** By feed: the jobs that ask for a place, whether or not they get one. */
    final double[] offered;
    /** By node: the jobs that come in, not counting those that come straight back. */
    final double[] entries;
    /** By node: the service time of those jobs together. */
    final double[] work;

    private Traffic(BufferLayout layout, Map<ClassAtNode, Double> flows, double[] loss) {
        served.putAll(flows);
        offered = new double[layout.feeds.size()];
        entries = new double[loss.length];
        work = new double[loss.length];
        layout.routes
                .arrivals()
                .forEach((stop, rate) ->
                        offered[layout.feed(BufferLayout.OUTSIDE, stop.node()).index()] += rate);
        flows.forEach((from, flow) -> {
            work[from.node()] += flow
                    * layout.network.node(from.node()).time(from.jobClass()).mean();
            layout.routes.next(from).forEach((to, chance) -> {
                if (to.node() != from.node()) {
                    offered[layout.feed(from.node(), to.node()).index()] += flow * chance;
                }
            });
        });
        layout.feeds.forEach(feed -> entries[feed.to()] += offered[feed.index()] * (1 - loss[feed.to()]));
    }

    /** {@code mix} is each chain's cycles per cycle of the whole. */
    static Traffic closed(BufferLayout layout, double[] mix) {
        Map<ClassAtNode, Double> visits = new LinkedHashMap<>();
        layout.routes
                .stops()
                .forEach(stop -> visits.put(
                        stop,
                        mix[layout.network.chainOf(stop.jobClass())]
                                * layout.network.visits(stop.node(), stop.jobClass())));
        return new Traffic(layout, visits, new double[layout.network.nodes().size()]);
    }

    /** {@code loss} is the chance that each node turns a job away. */
    static Traffic open(BufferLayout layout, double[] loss) {
        return new Traffic(layout, walk(layout, loss).visits(), loss);
    }

    /** The ways of the open jobs, which end at a sink or where they are turned away. */
    static Walk<ClassAtNode> walk(BufferLayout layout, double[] loss) {
        return new Walk<>(
                admitted(layout.routes.arrivals(), BufferLayout.OUTSIDE, loss),
                from -> admitted(layout.routes.next(from), from.node(), loss));
    }

    private static Map<ClassAtNode, Double> admitted(Map<ClassAtNode, Double> flows, int from, double[] loss) {
        Map<ClassAtNode, Double> thinned = new LinkedHashMap<>(flows);
        thinned.replaceAll((to, flow) -> to.node() == from ? flow : flow * (1 - loss[to.node()]));
        return thinned;
    }
}
