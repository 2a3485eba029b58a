package queuewright.solve.approximate.service;

import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.Behaviour;
import queuewright.solve.approximate.service.line.ResponseFormulas;
import queuewright.solve.approximate.service.line.StandIns;

/**
 * The method of Agrawal, Buzen and Shum: each level of priority gets a separable server that has the same response time
 * as the real queue, if both have Poisson arrivals at the network's throughputs.  At one server, a real response time R
 * at the rate λ gives the service time R / (1 + λR). Source: the survey in section 1.2 of Agrawal's Metamodeling.
 */
public final class ResponseTimePreservation extends StandInMethod {
    public ResponseTimePreservation() {
        super("response-time-preservation", "Response-time preservation", Behaviour.PRIORITIES, PRIORITIES, true);
    }

    @Override
    public double[] factors(BareMeans means, int k, double[] last) {
        BareCenter center = means.network().center(k);
        ResponseFormulas queue = new ResponseFormulas(means.network(), center, 1);
        double[] rates = Vectors.of(center.loads(), means::flow);
        double[] busy = new double[rates.length];
        for (int level = 0; level < queue.levels.size(); level++) {
            // A round may overshoot, and an open queue has no response time then.
            double load = Vectors.sum(queue.levels.get(level), i -> rates[i] * queue.service[i]);
            double fits = (1 - ResponseFormulas.LEAST_ROOM) * (1 - queue.above(level, busy)) * queue.servers;
            for (int i : queue.levels.get(level)) {
                rates[i] *= Math.min(1, fits / load);
                busy[i] = rates[i] * queue.service[i];
            }
        }
        ResponseFormulas.Seen seen = new ResponseFormulas.Seen(new double[rates.length], busy, queue.residual);
        double[] factors = Vectors.ones(rates.length);
        for (int level = 0; level < queue.levels.size(); level++) {
            queue.admit(level, rates, seen);
            for (int i : queue.levels.get(level)) {
                factors[i] =
                        StandIns.factor(center, queue, i, seen.jobs()[i] / rates[i], queue.sum(level, seen.jobs()));
            }
        }
        return factors;
    }
}
