package queuewright.solve.approximate.service;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import queuewright.network.Feature;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.approximate.service.line.ResponseFormulas;
import queuewright.solve.approximate.service.line.StandIns;

/**
 * Mean value analysis with the response times of {@link ResponseFormulas} at the inseparable queues. What an arrival finds
 * there is estimated in Schweitzer's way, and the separable stand-ins carry the result into the rest of the network.
 */
public abstract class ModifiedMva extends StandInMethod {
    /** The formulas can overfill a queue. A level's factors then rise by this many percent for each percent too much. */
    private static final int OVERLOAD_EXPONENT = 4;

    private static final double MOST_PENALTY = 2;

    ModifiedMva(String id, String title, Behaviour behaviour, Set<Feature> accepted) {
        super(id, title, behaviour, accepted, false);
    }

    /**
     * The part of a closed chain's jobs at a queue that are missed when its later arrivals are reckoned.
     *
     * @param taken the part of the servers that the levels above the arrival's keep busy
     */
    abstract double missed(double taken);

    /** What a closed job finds left of a service, if it has been {@code away} from the queue for so long. */
    double left(double service, double residual, double away) {
        return residual;
    }

    @Override
    public final double[] factors(BareMeans means, int k, double[] last) {
        BareNetwork network = means.network();
        BareCenter center = network.center(k);
        List<Load> loads = center.loads();
        ResponseFormulas queue = new ResponseFormulas(network, center, Vectors.sum(means.jobs()[k]));
        double[] busy = Arrays.stream(means.utilization()[k])
                .map(part -> part * queue.servers)
                .toArray();
        double[] open = Vectors.of(loads, load -> network.chain(load.chain()).arrivalRate() * load.visits());
        ResponseFormulas.Seen all = new ResponseFormulas.Seen(means.jobs()[k].clone(), busy, queue.residual);
        for (int level = 0; level < queue.levels.size(); level++) {
            queue.admit(level, open, all);
        }
        double[] factors = Vectors.ones(loads.size());
        for (int level = 0; level < queue.levels.size(); level++) {
            double jobs = 0;
            double logGrowth = 0;
            double closedBusy = 0;
            double overtaking = overtaking(means, k, queue, level, busy);
            for (int i : queue.levels.get(level)) {
                ResponseFormulas.Seen seen =
                        open[i] > 0 ? all : seenBy(loads.get(i).chain(), means, k, queue, all);
                double response = open[i] > 0 ? all.jobs()[i] / open[i] : queue.response(level, i, seen, overtaking);
                double alike = IntStream.range(0, open.length)
                        .filter(j -> (open[j] > 0) == (open[i] > 0))
                        .mapToDouble(j -> seen.jobs()[j])
                        .sum();
                factors[i] = StandIns.factor(center, queue, i, response, alike);
                if (open[i] == 0) {
                    // The stand-in's stretch is only estimated, and no job may beat its own service time.
                    factors[i] = Math.max(factors[i], last[i] * busy[i] / means.jobs()[k][i]);
                    jobs += means.jobs()[k][i];
                    logGrowth += means.jobs()[k][i] * Math.log(last[i] / factors[i]);
                    closedBusy += busy[i];
                }
            }
            double room = ResponseFormulas.room(queue.above(level + 1, busy) - closedBusy / queue.servers);
            double penalty = Math.exp(logGrowth / jobs)
                    * Math.min(MOST_PENALTY, Math.pow(closedBusy / queue.servers / room, OVERLOAD_EXPONENT));
            for (int i : queue.levels.get(level)) {
                factors[i] *= open[i] == 0 && penalty > 1 ? penalty : 1;
            }
        }
        return factors;
    }

    private double overtaking(BareMeans means, int k, ResponseFormulas queue, int level, double[] busy) {
        double[] later = busy.clone();
        for (int i = 0; i < later.length; i++) {
            int chain = means.network().center(k).loads().get(i).chain();
            double population = means.network().chain(chain).population();
            later[i] *= population > 0
                    ? Math.max(0, 1 - missed(queue.above(level, busy)) * means.jobsOf(k, chain) / population)
                    : 1;
        }
        return queue.above(level, later);
    }

    private ResponseFormulas.Seen seenBy(
            int chain, BareMeans means, int k, ResponseFormulas queue, ResponseFormulas.Seen all) {
        List<Load> loads = means.network().center(k).loads();
        double population = means.network().chain(chain).population();
        double others = Math.max(0, 1 - 1 / population);
        double flow = loads.stream()
                .filter(load -> load.chain() == chain)
                .mapToDouble(means::flow)
                .sum();
        double away = Math.max(0, population - means.jobsOf(k, chain)) / flow;
        ResponseFormulas.Seen seen =
                new ResponseFormulas.Seen(all.jobs().clone(), all.busy().clone(), new double[loads.size()]);
        for (int i = 0; i < loads.size(); i++) {
            if (loads.get(i).chain() == chain) {
                seen.jobs()[i] *= others;
                seen.busy()[i] *= others;
            }
            seen.left()[i] = left(queue.service[i], queue.residual[i], away);
        }
        return seen;
    }
}
