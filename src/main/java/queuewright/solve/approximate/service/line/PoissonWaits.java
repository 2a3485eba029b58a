package queuewright.solve.approximate.service.line;

import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.steps.Erlang;

/**
 * The waits at a queue of fixed speed with Poisson arrivals. For one server they are exact: Pollaczek and Khinchine's,
 * Cobham's, or those of preemptive resume. For several, those of one server that is as fast as all are scaled by the
 * chance of waiting and by {@link #firstToEnd}.
 */
public final class PoissonWaits {
    private PoissonWaits() {}

    /** Sets the means of center {@code k}, which its open chains must not overload. */
    public static void fill(BareMeans means, int k) {
        BareCenter center = means.network().center(k);
        ResponseFormulas queue = new ResponseFormulas(means.network(), center, 1);
        int servers = queue.servers;
        double[] flow = Vectors.of(center.loads(), means::flow);
        double[] busy = Vectors.of(flow.length, i -> flow[i] * queue.service[i]);
        double[] left = Vectors.of(flow.length, i -> busy[i] * queue.residual[i]);
        boolean preempts = PriorityLevels.preempts(center);
        for (int level = 0; level < queue.levels.size(); level++) {
            int met = preempts ? level + 1 : queue.levels.size();
            double above = queue.above(level, busy);
            double upTo = queue.above(level + 1, busy);
            double load = queue.above(met, busy);
            double wait = 0;
            double scale = 1;
            if (load > 0) {
                double residual = queue.above(met, left) / load;
                wait = load
                        * residual
                        / servers
                        / ((1 - above) * (1 - upTo))
                        * firstToEnd(servers, load / queue.above(met, flow), residual, upTo);
                scale = preempts && upTo - above > 1e-9
                        ? (line(servers, upTo) - line(servers, above)) / (line(1, upTo) - line(1, above))
                        : Erlang.waiting(servers, load * servers) / load;
            }
            for (int i : queue.levels.get(level)) {
                double preempted = preempts ? queue.service[i] / servers * above / (1 - above) : 0;
                means.utilization()[k][i] = busy[i] / servers;
                means.jobs()[k][i] = busy[i] + flow[i] * scale * (wait + preempted);
            }
        }
    }

    /**
     * The time until one of the busy servers is free, over what it would be if they were one fast server. At light load
     * that is the least of their residuals, which are taken to have a generalized Pareto distribution. It goes to 1
     * with the {@code load}, a part of all servers.
     */
    public static double firstToEnd(int servers, double service, double residual, double load) {
        double least = servers == 1 || residual == 0 ? 1 : servers * service / (residual * (servers - 1) + service);
        return least + load * (1 - least);
    }

    /** The jobs that wait in M/M/m. */
    private static double line(int servers, double load) {
        return Erlang.waiting(servers, load * servers) * load / (1 - load);
    }
}
