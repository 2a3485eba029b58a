package queuewright.solve.approximate.fluid;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.statistics.distribution.NormalDistribution;
import queuewright.model.NodeType;
import queuewright.model.expr.Formula;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.Time;
import queuewright.network.clock.Piece;
import queuewright.network.clock.Timetable;
import queuewright.network.compile.ClockedNetwork;
import queuewright.numerics.Vectors;

/**
 * The mean jobs of each class at each center as a fluid: dx/dt = inflow − completions − abandonments. A queue's busy
 * servers are those with which a steady queue would hold x jobs (Wang, Tipper and Banerjee's pointwise stationary fluid
 * flow), or where jobs give up, E min(X, servers) for a normal X with the variance x.
 */
final class FluidFlows {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    /** What is left of a flow in a loop of routers is dropped below this part. */
    private static final double NEGLIGIBLE = 1e-9;

    /** All at one time. Arrays go by cell, which is node × classes + class; {@code entered} and {@code speed} by node. */
    record Sample(
            double time,
            double[] jobs,
            double[] entered,
            double[] busy,
            double[] inflow,
            double[] served,
            double[] gaveUp,
            double[] speed,
            double[] arrivals) {}

    private final Network network;
    private final Timetable timetable;
    private final int classes;
    private final int cells;
    private final List<Inflow> inflows;
    private final int[][] visitors;
    private final int[] serversEntry;

    /** By node: (1 + cv²) / 2 where it counts, and less where few closed jobs cannot make a long line. */
    private final double[] variability;

    FluidFlows(ClockedNetwork clocked) {
        network = clocked.network();
        timetable = clocked.timetable();
        classes = network.classes().size();
        cells = network.nodes().size() * classes;
        inflows = network.inflows();
        visitors = network.nodes().stream()
                .map(node -> network.classesAt(node.index()).stream()
                        .mapToInt(CompiledClass::index)
                        .toArray())
                .toArray(int[][]::new);
        serversEntry = network.nodes().stream()
                .mapToInt(node -> timetable.serversEntry(node.index()))
                .toArray();
        variability = Vectors.of(
                network.nodes(),
                node -> (node.isSymmetric()
                                ? 1
                                : (1
                                                + network.timesAt(node)
                                                        .mapToDouble(Time::scv)
                                                        .average()
                                                        .orElse(1))
                                        / 2)
                        * (network.hasOpenJobs(node.index())
                                ? 1
                                : Math.max(0, 1 - node.serverCount() / network.population())));
    }

    /** The jobs by cell, and after them all that have entered each node so far. */
    double[] start() {
        double[] state = new double[cells + network.nodes().size()];
        for (CompiledClass each : network.classes()) {
            double left = each.arrivals() == null ? each.population() : Double.POSITIVE_INFINITY;
            for (Map.Entry<Integer, Integer> placed : each.placed().entrySet()) {
                state[placed.getKey() * classes + each.index()] += Math.min(left, placed.getValue());
                left = Math.max(0, left - placed.getValue());
            }
            if (each.population() > 0) {
                state[each.start() * classes + each.index()] += left;
            }
        }
        return state;
    }

    int cells() {
        return cells;
    }

    double[] change(Sample sample) {
        double[] change = new double[cells + network.nodes().size()];
        for (int cell = 0; cell < cells; cell++) {
            change[cell] = network.node(cell / classes).isCenter()
                    ? sample.inflow[cell] - sample.served[cell] - sample.gaveUp[cell]
                    : 0;
            change[cells + cell / classes] += sample.inflow[cell];
        }
        return change;
    }

    Sample at(Piece piece, double time, double[] state) {
        timetable.hold(piece, time);
        Sample sample = new Sample(
                time,
                Vectors.of(cells, cell -> Math.max(0, state[cell])),
                Arrays.copyOfRange(state, cells, state.length),
                new double[cells],
                new double[cells],
                new double[cells],
                new double[cells],
                new double[network.nodes().size()],
                new double[classes]);
        for (Inflow inflow : inflows) {
            double rate = inflow.arrivals().jobRate(0);
            sample.arrivals[inflow.jobClass()] += rate;
            pass(sample, inflow.source(), inflow.jobClass(), rate, rate);
        }
        network.centers().forEach(center -> serve(sample, center));
        return sample;
    }

    private void serve(Sample sample, CompiledNode center) {
        int k = center.index();
        double jobs = 0;
        double work = 0;
        for (int r : visitors[k]) {
            jobs += sample.jobs[k * classes + r];
            work += sample.jobs[k * classes + r] * center.time(r).mean();
        }
        double servers = serversEntry[k] < 0 ? center.servers() : timetable.held(serversEntry[k]);
        double each = jobs / center.replicas();
        double busy = center.isDelay()
                ? jobs
                : center.replicas()
                        * (network.givesUp(center)
                                ? busyWithPatience(each, servers)
                                : busy(each, servers, variability[k]));
        sample.speed[k] = servers == 0 ? 0 : center.speedOfServer(Math.max(1, jobs), Formula.NO_JOBS);
        for (int i = 0; i < visitors[k].length && jobs > 0; i++) {
            int r = visitors[k][i];
            int cell = k * classes + r;
            double mean = center.time(r).mean();
            Time patience = network.patience(center, r);
            // In a line, a class has the servers in proportion to its work.
            sample.busy[cell] = sample.speed[k] == 0
                    ? 0
                    : busy * sample.jobs[cell] * (center.isSymmetric() ? 1 / jobs : mean / work);
            sample.served[cell] = sample.busy[cell] * sample.speed[k] / mean;
            sample.gaveUp[cell] = patience == null ? 0 : (jobs - busy) * sample.jobs[cell] / jobs / patience.mean();
            pass(sample, k, r, sample.served[cell], sample.served[cell]);
        }
    }

    private void pass(Sample sample, int node, int jobClass, double flow, double whole) {
        Route route = network.route(node, jobClass);
        double[] chances = Vectors.of(route.branches().length, i -> route.branches()[i].probability());
        if (route.dependsOnState()) {
            route.probabilitiesAt(network.node(node), 0, Formula.NO_JOBS, chances);
        }
        for (int i = 0; i < chances.length; i++) {
            RouteBranch branch = route.branches()[i];
            if (network.node(branch.to()).type() != NodeType.ROUTER) {
                sample.inflow[branch.to() * classes + branch.jobClass()] += flow * chances[i];
            } else if (flow * chances[i] > NEGLIGIBLE * whole) {
                pass(sample, branch.to(), branch.jobClass(), flow * chances[i], whole);
            }
        }
    }

    /** Solves x = cρ + v ρ^√(2c + 2) / (1 − ρ), which is Sakasegawa's formula for the line. */
    private static double busy(double jobs, double servers, double variability) {
        double most = Math.min(1 - 1e-15, jobs / servers);
        double power = Math.sqrt(2 * servers + 2);
        DoubleUnaryOperator excess = load -> (servers * load - jobs) * (1 - load) + variability * Math.pow(load, power);
        return servers == 0 || jobs == 0
                ? 0
                : servers
                        * (excess.applyAsDouble(most) <= 0
                                ? most
                                : new BrentSolver(1e-10, 1e-300, 0).findRoot(excess, 0, most));
    }

    private static double busyWithPatience(double jobs, double servers) {
        double deviation = Math.sqrt(jobs);
        double above = (jobs - servers) / deviation;
        return jobs == 0
                ? 0
                : Math.max(
                        0,
                        Math.min(
                                servers,
                                jobs
                                        - deviation
                                                * (NORMAL.density(above)
                                                        + above * NORMAL.cumulativeProbability(above))));
    }
}
