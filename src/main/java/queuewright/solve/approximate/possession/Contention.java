package queuewright.solve.approximate.possession;

import java.util.ArrayList;
import java.util.List;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledNode;
import queuewright.numerics.Weights;
import queuewright.solve.approximate.parts.FiniteSources;

/**
 * How jobs delay each other at a server that holders of resources use. The units of those resources are finite
 * sources, since each has at most one job there. Free jobs queue in proportion to one plus the holders present, as open
 * jobs do in a mixed separable network.
 */
final class Contention {
    /** No source is taken to be away for less than this part of the time. */
    private static final double LEAST_AWAY = 1e-6;

    private static final double OVERLOAD_EXPONENT = 4;

    private Contention() {}

    /** For a holder, its wait. For a free job, what the holders add to its time: they are not in the outer network. */
    static double delay(ArrivalInstantJobs crowd, Call call) {
        // Where the estimate would leave a server more than fully busy, the delay grows until it is not.
        double time = crowd.times[call.index()];
        double load = crowd.load(call.server());
        double estimate = estimate(crowd, call);
        return load == 0
                ? estimate
                : Math.max(estimate, (time + crowd.delays[call.index()]) * Math.pow(load, OVERLOAD_EXPONENT) - time);
    }

    private static double estimate(ArrivalInstantJobs crowd, Call call) {
        CompiledNode server = crowd.calls.servers.get(call.server());
        double free = crowd.jobs(call.server(), true, call.chain());
        double holders = crowd.jobs(call.server(), false, call.chain());
        if (call.isFree()) {
            return holders == 0
                    ? 0
                    : crowd.times[call.index()]
                            * (stretch(crowd, server, holders, free) / stretch(crowd, server, 0, free) - 1);
        }
        double[] ratios = sources(crowd, call).ratios(crowd.mostOthers());
        double perHolder = free / (1 + holders);
        double[] found =
                Weights.of(ratios.length - 1, i -> ratios[i] * stretch(crowd, server, i - 1, i * perHolder) / i);
        double stretch = 0;
        double allBusy = 0;
        for (int i = 0; i < found.length; i++) {
            stretch += found[i] * stretch(crowd, server, i, (i + 1) * perHolder);
            allBusy += i >= server.servers() ? found[i] : 0;
        }
        return server.isSymmetric() || !server.hasFixedSpeed()
                ? (stretch - 1) * crowd.times[call.index()]
                : waitInLine(crowd, call, stretch - 1, allBusy / server.servers());
    }

    /** The wait behind so many whole services of the others, of which some are under way. */
    private static double waitInLine(ArrivalInstantJobs crowd, Call call, double services, double underWay) {
        double flow = 0;
        double work = 0;
        double square = 0;
        for (Call other : crowd.calls.at(call.server())) {
            double time = crowd.times[other.index()];
            double rate = crowd.flow(other, call.chain()) * othersShare(call, other);
            flow += rate;
            work += rate * time;
            square += rate * time * time * (1 + other.variation());
        }
        return work == 0 ? 0 : (services - underWay) * work / flow + underWay * square / (2 * work);
    }

    /** The part of another call's jobs that do not come from the very unit which an arrival holds. */
    static double othersShare(Call arrival, Call other) {
        return !other.isFree() && other.from().last().equals(arrival.from().last())
                ? 1 - 1.0 / arrival.from().holders()
                : 1;
    }

    /** The units that call a server, without the arrival's own. */
    private static FiniteSources sources(ArrivalInstantJobs crowd, Call call) {
        List<Call> calls = crowd.calls.at(call.server());
        List<Section.Hold> groups = new ArrayList<>(List.of(call.from().last()));
        int[] counts = new int[calls.size()];
        double[] loads = new double[calls.size()];
        double[] present = new double[calls.size()];
        for (Call other : calls) {
            if (!other.isFree()) {
                if (!groups.contains(other.from().last())) {
                    groups.add(other.from().last());
                }
                int g = groups.indexOf(other.from().last());
                counts[g] = Math.max(counts[g], other.from().holders());
                loads[g] += crowd.flow(other, call.chain()) * crowd.times[other.index()];
                present[g] += crowd.jobs(other, call.chain());
            }
        }
        for (int g = 0; g < groups.size(); g++) {
            loads[g] /= Math.max(LEAST_AWAY, counts[g] - present[g]);
        }
        return new FiniteSources(counts, loads).without(0);
    }

    /** How many times as long as alone a job takes beside {@code fixed} jobs and a random number with this mean. */
    private static double stretch(ArrivalInstantJobs crowd, CompiledNode server, double fixed, double random) {
        // Two values with the mean and the variance of a Poisson number.
        double spread = Math.sqrt(random);
        return random >= 1
                ? (stretch(crowd, server, fixed + random - spread) + stretch(crowd, server, fixed + random + spread))
                        / 2
                : (stretch(crowd, server, fixed) + random * stretch(crowd, server, fixed + 1 + random)) / (1 + random);
    }

    private static double stretch(ArrivalInstantJobs crowd, CompiledNode server, double others) {
        double speed = server.speedAt(1 + Math.min(others, crowd.mostOthers()), Formula.NO_JOBS);
        return Math.max(1, (1 + others) / server.servers()) * server.rateAt(1) / speed;
    }
}
