package queuewright.solve.approximate.service.line;

import java.util.Arrays;
import java.util.List;
import queuewright.model.expr.Formula;
import queuewright.numerics.Roots;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.metamodel.Load;
import queuewright.solve.steps.Erlang;

/**
 * The response time at a queue from the jobs that an arrival finds there. With Poisson arrivals and one server these
 * are the formulas of Pollaczek and Khinchine and of Cobham, and that of preemptive resume. Arrays go by load.
 */
public final class ResponseFormulas {
    /** The least part of the servers that a level is taken to be left with. */
    public static final double LEAST_ROOM = 1e-4;

    public final List<int[]> levels;
    public final int servers;

    /** Mean service times. */
    public final double[] service;

    /** What is left of a service at a random instant. */
    public final double[] residual;

    private final boolean preempts;

    /**
     * What an arrival finds.
     *
     * @param busy servers
     * @param left of a service that has begun
     */
    public record Seen(double[] jobs, double[] busy, double[] left) {}

    /** The speed is that with {@code jobs} here. */
    public ResponseFormulas(BareNetwork network, BareCenter center, double jobs) {
        levels = PriorityLevels.of(network, center);
        servers = center.node().servers();
        preempts = PriorityLevels.preempts(center);
        double speed = center.node().speedAt(Math.max(1, jobs), Formula.NO_JOBS);
        service = Vectors.of(center.loads(), load -> load.time().mean() / speed);
        residual = center.loads().stream()
                .map(Load::time)
                .mapToDouble(time -> time.mean() == 0 ? 0 : time.secondMoment() / (2 * time.mean() * speed))
                .toArray();
    }

    /** The part of the servers that the levels above this one keep busy. */
    public double above(int level, double[] busy) {
        double sum = 0;
        for (int higher = 0; higher < level; higher++) {
            sum += sum(higher, busy);
        }
        return sum / servers;
    }

    public double sum(int level, double[] values) {
        double sum = 0;
        for (int i : levels.get(level)) {
            sum += values[i];
        }
        return sum;
    }

    /** Of a job of load {@code i}, while those that come later and go first take {@code overtaking} of the servers. */
    public double response(int level, int i, Seen seen, double overtaking) {
        return service[i] * stretch(level, seen.busy, overtaking) + ahead(level, seen) / room(overtaking);
    }

    /**
     * Sets the jobs of those loads of a level that have Poisson arrivals; the levels above must be set.
     *
     * @param rates of those arrivals; 0 for the other loads
     * @return whether the level has room for them
     */
    public boolean admit(int level, double[] rates, Seen seen) {
        double overtaking = above(level, seen.busy);
        double stretch = stretch(level, seen.busy, overtaking);
        int[] open = Arrays.stream(levels.get(level)).filter(i -> rates[i] > 0).toArray();
        double load = 0;
        for (int i : open) {
            seen.jobs[i] = rates[i] * service[i] * stretch;
            load += rates[i] * service[i] / servers;
        }
        double spare = 1 - overtaking - load;
        double wait = ahead(level, seen) / (spare > 0 ? spare : LEAST_ROOM);
        for (int i : open) {
            seen.jobs[i] += rates[i] * wait;
        }
        return spare > 0 || open.length == 0;
    }

    /** The response time per unit of service at a separable queue with these servers and so many jobs on average. */
    double separableStretch(double jobs) {
        if (servers == 1 || jobs <= 0) {
            return 1 + jobs;
        }
        // The busy servers b of M/M/m solve jobs = b + b · C(b) / (m − b).
        return jobs
                / Roots.between(b -> (b - jobs) * (servers - b) + b * allBusy(b), 0, Math.min(jobs, servers), 1e-15);
    }

    /** The time that the jobs found keep an arrival from a server, if nobody overtakes it. */
    private double ahead(int level, Seen seen) {
        double work = 0;
        double busy = 0;
        double left = 0;
        for (int other = 0; other < (preempts ? level + 1 : levels.size()); other++) {
            double stretch = preempts ? stretch(other, seen.busy, above(other, seen.busy)) : 1;
            for (int i : levels.get(other)) {
                busy += seen.busy[i];
                left += seen.busy[i] * seen.left[i];
                if (other <= level) {
                    double started = Math.min(seen.jobs[i], seen.busy[i] * stretch);
                    work += (seen.jobs[i] - started) * service[i] + Math.max(0, started - seen.busy[i]) * seen.left[i];
                }
            }
        }
        return (work + (busy > 0 ? allBusy(busy) * left / busy : 0)) / servers;
    }

    /** How much preemption lengthens a service: a later job takes the server only if the others are busy. */
    private double stretch(int level, double[] busy, double overtaking) {
        if (!preempts || overtaking == 0) {
            return 1;
        }
        double taken = above(level + 1, busy);
        double othersBusy = servers == 1 ? 1 : taken > 0 ? allBusy(taken * servers) / Math.min(1, taken) : 0;
        return 1 + othersBusy * overtaking / (servers * room(overtaking));
    }

    private double allBusy(double busy) {
        return Erlang.waiting(servers, busy);
    }

    public static double room(double taken) {
        return Math.max(LEAST_ROOM, 1 - taken);
    }
}
