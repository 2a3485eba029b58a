package queuewright.solve.approximate.flows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Time;
import queuewright.numerics.Vectors;
import queuewright.solve.approximate.metamodel.BareCenter;
import queuewright.solve.approximate.metamodel.BareMeans;
import queuewright.solve.approximate.metamodel.BareNetwork;
import queuewright.solve.approximate.service.line.PriorityLevels;
import queuewright.solve.steps.Erlang;

/**
 * An open network whose departures are linear in the jobs of each stream. The work of a level of priority and those
 * above it drains with the time that such a queue takes to relax. The noise is that of Poisson flows, which leaves a
 * separable network as it is, plus an excess from general times, which builds up over about two residual times. The
 * covariances then tell how much more work than average an arrival finds. Arrays go by stream.
 */
final class LinearFlows {
    /** The residual times over which an excess builds up, if it is positive; fitted. */
    private static final double ERRATIC_LAG = 2;

    /** The same for regular times: a gamma renewal process gives a third. */
    private static final double REGULAR_LAG = 1.0 / 3;

    /** No wait falls below this part of that with Poisson arrivals. */
    private static final double LEAST_PART = 0.05;

    /** A time of zero becomes this part of the shortest mean gap between jobs. */
    private static final double INSTANT = 1e-6;

    private final Streams streams;
    private final int size;
    private final double[] flow;
    private final double[] service;
    private final double[] residual;
    private final double[] poissonWait;
    private final RealMatrix routes;

    /** How a departure of each stream, by column, changes the jobs. */
    private final RealMatrix jumps;

    private final List<Level> levels = new ArrayList<>();
    private final List<Excess> services = new ArrayList<>();
    private final List<Excess> sources = new ArrayList<>();

    /** {@code upTo} has its own streams and those of the levels above. */
    private record Level(int[] own, int[] upTo, int servers) {
        boolean isTop() {
            return own.length == upTo.length;
        }
    }

    /** By column, for some streams: their rate times how the jobs have changed just before one of their events. */
    private record Excess(int[] streams, RealMatrix kicks, double lag) {}

    /** {@code poisson} has each center's means with Poisson arrivals. */
    LinearFlows(Network network, Streams streams, BareMeans poisson) {
        this.streams = streams;
        size = streams.all.size();
        flow = Vectors.of(streams.all, each -> poisson.flow(each.load()));
        double instant = INSTANT / Vectors.sum(flow);
        service = Vectors.of(streams.all, each -> Math.max(instant, each.service()));
        residual = Vectors.of(streams.all, each -> Math.max(instant, each.residual()));
        poissonWait = Vectors.of(
                streams.all,
                each -> Math.max(
                        0, poisson.jobs()[each.center()][each.place()] / poisson.flow(each.load()) - each.service()));
        routes = MatrixUtils.createRealMatrix(size, size);
        for (int j = 0; j < size; j++) {
            int from = j;
            streams.after(j).forEach((to, chance) -> routes.setEntry(from, to, chance));
        }
        jumps = routes.transpose().subtract(MatrixUtils.createRealIdentityMatrix(size));
        IntStream.range(0, streams.at.size())
                .filter(k -> !streams.node(k).isDelay() && streams.at.get(k).length > 0)
                .forEach(this::addQueue);
        network.inflows().forEach(this::addSource);
    }

    /** Of one round. */
    static double cost(BareNetwork network) {
        return 1e5 + Math.pow(network.loadCount(), 3) * (60 + network.inseparable().length);
    }

    double[] poissonStays() {
        return Vectors.of(size, j -> service[j] + poissonWait[j]);
    }

    /** The stays that follow if the queues relax as they would with these. */
    double[] next(double[] stays) {
        RealMatrix found = found(departures(stays));
        double[] next = poissonStays();
        double above = 0;
        for (Level level : levels) {
            above = level.isTop() ? 0 : above;
            double[] extra = Vectors.of(size, j -> Vectors.sum(level.upTo, i -> service[i] * found.getEntry(i, j)));
            double work = extraWork(level, Vectors.sum(level.upTo, j -> extra[j] * service[j]));
            double poisson = byWork(level.own, j -> poissonWait[j]);
            double wait = Math.max(LEAST_PART * poisson, poisson + (work - above) / busy(level.own));
            above = work;
            // Within a level, a class waits longer if it finds more.
            double mean = byWork(level.own, j -> extra[j] / flow[j]);
            IntToDoubleFunction weight = j -> poissonWait[j]
                    * Math.exp(Math.max(-3, Math.min(3, (extra[j] / flow[j] - mean) / (level.servers * wait))));
            double scale = poisson > 0 ? wait / byWork(level.own, weight) : 0;
            for (int j : level.own) {
                next[j] = service[j] + (scale == 0 ? 0 : scale * weight.applyAsDouble(j));
            }
        }
        return next;
    }

    /** Moves the jobs from those with Poisson arrivals to those with these stays. */
    void correct(BareMeans poisson, double[] stays) {
        for (int j = 0; j < size; j++) {
            Streams.Visits visits = streams.all.get(j);
            poisson.jobs()[visits.center()][visits.place()] += flow[j] * (stays[j] - service[j] - poissonWait[j]);
        }
    }

    /**
     * For one server, Brumelle's formula makes this the covariance over 1 − ρ. Less work is drawn smoothly towards none
     * waiting.
     */
    private double extraWork(Level level, double covariance) {
        double busy = busy(level.upTo);
        double load = busy / level.servers;
        double work = covariance / (level.servers - busy) * Math.sqrt(Erlang.waiting(level.servers, busy) / load);
        double waiting = busy * byWork(level.upTo, j -> poissonWait[j]);
        return work >= 0 ? work : work / Math.pow(1 + Math.pow(work / waiting, 4), 0.25);
    }

    /** At (i, j), the rate of stream j times the jobs of stream i beyond their mean that its arrivals find. */
    private RealMatrix found(RealMatrix departures) {
        RealMatrix drift = jumps.multiply(departures);
        RealMatrix served = lagged(services, drift);
        RealMatrix born = lagged(sources, drift);
        RealMatrix rates = MatrixUtils.createRealDiagonalMatrix(flow);
        RealMatrix half = rates.subtract(rates.multiply(routes))
                .add(served.multiplyTransposed(jumps))
                .add(born);
        RealMatrix covariance = Lyapunov.solve(drift, half.add(half.transpose()));
        return covariance
                .multiplyTransposed(departures)
                .add(served)
                .subtract(rates)
                .multiply(routes)
                .add(born);
    }

    private RealMatrix lagged(List<Excess> excesses, RealMatrix drift) {
        RealMatrix sum = MatrixUtils.createRealMatrix(size, size);
        for (Excess excess : excesses) {
            RealMatrix left = Lyapunov.lagged(drift, excess.lag, excess.kicks);
            for (int c = 0; c < excess.streams.length; c++) {
                sum.setColumn(excess.streams[c], Vectors.add(sum.getColumn(excess.streams[c]), left.getColumn(c), 1));
            }
        }
        return sum;
    }

    /** At (j, i), how the departures of stream j grow with the jobs of stream i. */
    private RealMatrix departures(double[] stays) {
        RealMatrix departures = MatrixUtils.createRealDiagonalMatrix(Vectors.of(size, j -> 1 / service[j]));
        double drainAbove = 0;
        for (Level level : levels) {
            double load = busy(level.upTo) / level.servers;
            // For M/M/1 this is the variance of the jobs over their rate, S / (1 − ρ)².
            double drain = 1
                    / (byWork(level.upTo, j -> residual[j])
                            + byWork(level.upTo, j -> stays[j] - service[j])
                                    * (Math.sqrt(2.0 * level.servers + 2) + load / (1 - load)));
            double mixing = 1 / byWork(level.own, j -> stays[j]);
            for (int j : level.own) {
                double share = flow[j] / busy(level.own);
                for (int i : level.upTo) {
                    departures.setEntry(j, i, share * service[i] * (drain - drainAbove));
                }
                for (int i : level.own) {
                    departures.setEntry(j, i, share * service[i] * (drain - mixing) + (i == j ? mixing : 0));
                }
            }
            drainAbove = drain;
        }
        return departures;
    }

    private void addQueue(int k) {
        BareCenter center = streams.bare.center(k);
        int[] all = streams.at.get(k);
        int servers = center.node().servers();
        boolean separable = streams.bare.isSeparable(center);
        if (separable) {
            // Its departures are those of equal exponential times.
            double mean = busy(all) / Vectors.sum(all, j -> flow[j]);
            for (int j : all) {
                service[j] = mean;
                residual[j] = mean;
            }
        }
        int[] upTo = {};
        for (int[] loads : separable ? List.of(new int[0]) : PriorityLevels.of(streams.bare, center)) {
            int[] own = Arrays.stream(all)
                    .filter(j -> separable
                            || ArrayUtils.contains(loads, streams.all.get(j).place()))
                    .toArray();
            upTo = ArrayUtils.addAll(upTo, own);
            levels.add(new Level(own, upTo, servers));
            if (!separable && PriorityLevels.preempts(center)) {
                addService(own, Erlang.waiting(servers, busy(all)));
            }
        }
        if (!separable && !PriorityLevels.preempts(center)) {
            addService(all, Erlang.waiting(servers, busy(all)));
        }
    }

    /** Streams that wait for each other's services: before one of them departs, all have stood still for its time. */
    private void addService(int[] group, double allBusy) {
        double left = byWork(group, j -> residual[j]);
        RealMatrix before = MatrixUtils.createRealMatrix(size, group.length);
        for (int c = 0; c < group.length; c++) {
            for (int i : group) {
                before.setEntry(i, c, allBusy * flow[i] / busy(group) * flow[group[c]] * (left - service[group[c]]));
            }
        }
        services.add(new Excess(
                group, jumps.multiply(before), lag(left, busy(group) / Vectors.sum(group, j -> flow[j]))));
    }

    private void addSource(Inflow inflow) {
        Time gap = inflow.arrivals().gap();
        double rate = inflow.arrivals().jobRate(0);
        Map<Integer, Double> firsts = streams.after(inflow.source(), inflow.jobClass());
        if (rate == 0 || gap.isMemoryless() || firsts.isEmpty()) {
            return;
        }
        int[] group = firsts.keySet().stream().mapToInt(Integer::intValue).toArray();
        double[] chances = Vectors.of(firsts.values(), Double::doubleValue);
        RealMatrix kicks = MatrixUtils.createRealMatrix(size, group.length);
        for (int c = 0; c < group.length; c++) {
            for (int i = 0; i < group.length; i++) {
                kicks.setEntry(group[i], c, rate * chances[i] * chances[c] * (gap.scv() - 1) / 2);
            }
        }
        sources.add(new Excess(group, kicks, lag((1 + gap.scv()) / (2 * rate), 1 / rate)));
    }

    private static double lag(double residual, double mean) {
        return residual * (residual > mean ? ERRATIC_LAG : REGULAR_LAG);
    }

    private double busy(int[] some) {
        return Vectors.sum(some, j -> flow[j] * service[j]);
    }

    /** The mean of a value, with each stream weighted by its load. */
    private double byWork(int[] some, IntToDoubleFunction value) {
        return Vectors.sum(some, j -> flow[j] * service[j] * value.applyAsDouble(j)) / busy(some);
    }
}
