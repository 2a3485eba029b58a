package queuewright.solve.approximate.buffers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import queuewright.model.WhenFull;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.numerics.Vectors;
import queuewright.numerics.Weights;
import queuewright.solve.Obstacle;
import queuewright.solve.approximate.metamodel.Iteration;
import queuewright.solve.approximate.parts.FiniteSources;

/**
 * One round of the iteration of {@link OpenBuffers}. The unknowns are each node's chance of admitting a job, then
 * each feed's {@linkplain Feeders#speedup speedup}. A round sweeps against the flow, so that each queue is solved with
 * the holding times just found further down.
 */
final class OpenRounds implements Iteration.Mapping {
    private static final int LONGEST_LINE = 200_000;
    private static final double NEGLIGIBLE = 1e-18;
    /** An unlimited line is kept at this load while the iteration passes through values that overload it. */
    private static final double MOST_LOAD = 1 - 1e-6;

    final List<Obstacle> overloaded = new ArrayList<>();
    BufferOccupancy occupancy;
    final FlowVariability variability;

    private final BufferLayout layout;
    private final List<CompiledNode> sweep;
    private final int nodes;
    private Traffic traffic;

    OpenRounds(BufferLayout layout) {
        this.layout = layout;
        nodes = layout.network.nodes().size();
        sweep = layout.heldLast();
        traffic = Traffic.open(layout, new double[nodes]);
        variability = new FlowVariability(layout, traffic);
        occupancy = new BufferOccupancy(layout, traffic);
    }

    double[] start() {
        return Vectors.ones(nodes + layout.feeds.size());
    }

    @Override
    public double[] next(double[] unknowns) {
        if (layout.network.has(Feature.DROPPING)) {
            traffic = Traffic.open(layout, Vectors.of(nodes, k -> Math.max(0, 1 - unknowns[k])));
        }
        double[] speedup = Arrays.copyOfRange(unknowns, nodes, unknowns.length);
        double[] next = start();
        double[] held = new double[nodes];
        occupancy = new BufferOccupancy(layout, traffic);
        overloaded.clear();
        for (CompiledNode center : sweep) {
            int k = center.index();
            double entries = traffic.entries[k];
            if (entries > 0) {
                double time = Math.max(traffic.work[k], Server.INSTANT) / entries;
                solve(
                        new Server(center, time, held[k] / entries, variability.at(k)),
                        new Feeders(layout, k, traffic, speedup));
                next[k] = Math.max(1e-12, 1 - occupancy.loss[k]);
            }
            for (BufferLayout.Feed feed : layout.feedsInto(k)) {
                int f = feed.index();
                next[nodes + f] = Feeders.speedup(feed, occupancy.waiting[f]);
                if (feed.stalls() > 0) {
                    // By Little's law at the flow that the queue really took, which is the traffic's once they agree.
                    held[feed.from()] += occupancy.waiting[f] * next[nodes + f] / speedup[f];
                }
            }
        }
        return next;
    }

    private void solve(Server server, Feeders feeders) {
        int k = server.center().index();
        double rate = feeders.total();
        int top = lastState(server, rate);
        double load = rate * server.gap(top);
        boolean drops = layout.rule(k) == WhenFull.DROP;
        double steady = drops ? 0 : load * feeders.steadyShare();
        if (steady > MOST_LOAD) {
            overloaded.add(new Obstacle(
                    server.center().element(),
                    "With the time for which servers are held, it finds that the jobs at or before "
                            + server.center().name() + " pile up without end.",
                    "The simulation shows whether they do."));
        }
        double spare = 1 - Math.min(steady, MOST_LOAD);
        // Summed over the steady stream's jobs, i held servers weigh 1 / spare^(i + 1) times as much.
        FiniteSources servers = feeders.servers(load / spare);
        double[] ratios = servers.ratios(LONGEST_LINE);
        // The states from the top on are sums where a steady stream lines up, and general times leave those as they
        // are.
        IntToDoubleFunction arrivals = n ->
                n < top ? rate : steady > 0 || n - top + 1 >= ratios.length ? 0 : rate * ratios[n - top + 1] / load;
        double[] chances = Weights.of(
                top + ratios.length - 1,
                n -> (n > top ? ratios[n - top] : rate * server.gap(n) / (n == top ? spare : 1))
                        * (n > top && steady > 0 ? 1 : server.correction(n, top, arrivals)));
        double[] held = Arrays.copyOfRange(chances, top, chances.length);
        double full = Vectors.sum(held);
        double lined = (full + Weights.mean(held))
                * (1 - spare)
                / spare
                * (top < server.center().servers() ? 1 : server.variability());
        chances[top] = full;
        occupancy.add(server, rate, Arrays.copyOf(chances, top + 1));
        if (top == layout.room(k)) {
            feeders.share(servers.apportion(held), lined, occupancy.waiting);
            occupancy.loss[k] = drops ? full : 0;
        } else {
            occupancy.present[k] += lined;
        }
    }

    /** The room, or else the length from which the line is geometric or too rare to count. */
    private int lastState(Server server, double rate) {
        CompiledNode center = server.center();
        int room = layout.room(center.index());
        boolean unlimited = room == CompiledNode.UNLIMITED;
        int last = unlimited ? Math.max(1, Math.min(LONGEST_LINE, center.levelsOffAt())) : room;
        double weight = 1;
        for (int n = 1; n < last; n++) {
            weight = Math.min(1, weight * rate * server.gap(n) * server.correction(n, room, jobs -> rate));
            boolean settled = center.speed().isConstant()
                    || (unlimited && n > center.speed().levelsOffAt());
            if (weight < NEGLIGIBLE && (settled || (unlimited && rate * server.gap(last) < 1))) {
                return n;
            }
        }
        return last;
    }
}
