package queuewright.solve.simulation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.Routing;
import queuewright.model.expr.Formula;
import queuewright.network.Arrivals;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.Route;
import queuewright.network.RouteBranch;
import queuewright.network.Time;

/**
 * Changes a network's times and routing chances so that jobs crowd into given centers, for {@link DeadlockSearch}.
 * Every time and branch that the changed network draws is one that the real network can draw too, so a deadlock found
 * in it is real.
 */
final class Steering {
    /** How many ways there are to steer. */
    static final int ATTEMPTS = 12;

    private static final int FAR = Integer.MAX_VALUE;

    /** Of the time at the crowded centers: for those from which no job gets there, so that they cost few events. */
    private static final double IDLE = 1000;

    /** One time in so many is long where jobs are to come in bursts. */
    private static final double BURST = 200;

    private final Network network;

    /** By node and class: the moves to the nearest target. */
    private final int[][] distance;

    private final double targetTime;
    private final double longestTime;

    /**
     * One way to steer.
     *
     * @param unit the time that a job spends at a target
     * @param speedup how much quicker all is on the way there
     * @param detourWeight the weight of a branch that leads further away
     * @param spread the most by which a center's time differs from the others', as a factor
     */
    private record Attempt(
            double unit, double speedup, double detourWeight, double spread, boolean bursts, SplittableRandom random) {}

    Steering(Network network, List<BlockingCycles.Stop> targets) {
        this.network = network;
        int classes = network.classes().size();
        distance = new int[network.nodes().size()][classes];
        Arrays.stream(distance).forEach(row -> Arrays.fill(row, FAR));
        List<List<int[]>> into = Stream.<List<int[]>>generate(ArrayList::new)
                .limit(distance.length)
                .toList();
        for (int k = 0; k < distance.length; k++) {
            for (CompiledClass each : network.classesAt(k)) {
                for (RouteBranch branch : network.route(k, each.index()).branches()) {
                    into.get(branch.to()).add(new int[] {k, each.index(), branch.jobClass()});
                }
            }
        }
        Deque<int[]> open = new ArrayDeque<>();
        for (BlockingCycles.Stop target : targets) {
            distance[target.node().index()][target.jobClass()] = 0;
            open.add(new int[] {target.node().index(), target.jobClass()});
        }
        while (!open.isEmpty()) {
            int[] at = open.remove();
            for (int[] move : into.get(at[0])) {
                if (move[2] == at[1] && distance[move[0]][move[1]] == FAR) {
                    distance[move[0]][move[1]] = distance[at[0]][at[1]] + 1;
                    open.add(move);
                }
            }
        }
        longestTime = DoubleStream.concat(
                        network.centers().stream()
                                .flatMapToDouble(center -> IntStream.range(0, classes)
                                        .mapToDouble(r -> center.time(r).mean() / speed(center))),
                        network.inflows().stream()
                                .mapToDouble(inflow -> inflow.arrivals().gap().mean()))
                .max()
                .orElse(1);
        targetTime = targets.stream()
                .mapToDouble(target -> target.node().time(target.jobClass()).mean() / speed(target.node()))
                .filter(time -> time > 0)
                .max()
                .orElse(longestTime);
    }

    /** The most moves that a job needs to get to a target. */
    int farthest() {
        return Arrays.stream(distance)
                .flatMapToInt(Arrays::stream)
                .filter(moves -> moves != FAR)
                .max()
                .orElse(0);
    }

    /** Constant times cannot be steered, so the attempts fit the other times to those at the targets, or to all. */
    Network network(int number) {
        Attempt attempt = new Attempt(
                number % 2 == 0 ? targetTime : 30 * longestTime,
                number % 4 < 2 ? 8 : 1000,
                number < 8 ? 0.001 : 0.3,
                number < 4 ? 1 : 30,
                number == 6 || number == 10,
                new SplittableRandom(number));
        Route[][] routes = new Route[distance.length][network.classes().size()];
        for (CompiledNode node : network.nodes()) {
            Arrays.setAll(routes[node.index()], r -> route(node, r, attempt));
        }
        return network.steered(
                network.nodes().stream().map(each -> node(each, attempt)).toList(),
                routes,
                network.classes().stream()
                        .map(each -> each.withInflows(inflow -> arrivals(inflow, attempt)))
                        .toList());
    }

    private CompiledNode node(CompiledNode node, Attempt attempt) {
        int[] moves = distance[node.index()];
        boolean idle = IntStream.of(moves).allMatch(each -> each == FAR);
        double unit = attempt.unit * speed(node);
        @Nullable Time[] times = node.service().clone();
        for (int r = 0; r < times.length; r++) {
            Time time = times[r];
            if (time != null && moves[r] == 0) {
                times[r] = near(time, unit * Math.pow(attempt.spread, attempt.random.nextInt(-1, 2)));
            } else if (time != null && attempt.bursts && !idle && takesAnyValue(time)) {
                times[r] =
                        new Time.Hyperexponential(1 / BURST, BURST * longestTime * speed(node), unit / attempt.speedup);
            } else if (time != null) {
                // The quickest is the way in, so that jobs do not pile up before it.
                times[r] = near(time, idle ? IDLE * unit : unit / (2 * attempt.speedup));
            }
        }
        @Nullable
        Time[] patience = node.patience() == null ? null : node.patience().clone();
        for (int r = 0; patience != null && r < patience.length; r++) {
            Time time = patience[r];
            patience[r] = time == null ? null : near(time, IDLE * attempt.unit);
        }
        return node.withService(times).withPatience(patience);
    }

    private Arrivals arrivals(Inflow inflow, Attempt attempt) {
        Arrivals arrivals = inflow.arrivals();
        double rate = arrivals.rate()
                .at(0, Formula.emptyNetwork(distance.length, network.classes().size()));
        double gap = attempt.unit * (distance[inflow.source()][inflow.jobClass()] == FAR ? IDLE : 1 / attempt.speedup);
        return new Arrivals(near(arrivals.gap(), gap * (rate > 0 ? rate : 1)), arrivals.rate(), arrivals.batch());
    }

    private Route route(CompiledNode node, int jobClass, Attempt attempt) {
        Route route = network.route(node.index(), jobClass);
        RouteBranch[] branches = route.branches();
        if (branches.length < 2
                || node.type() == NodeType.FORK
                || route.dependsOnState()
                || route.routing() != Routing.PROBABILITY) {
            return route;
        }
        int[] moves = Stream.of(branches)
                .mapToInt(branch -> distance[branch.to()][branch.jobClass()])
                .toArray();
        int fewest = IntStream.of(moves).min().orElseThrow();
        double[] weights = IntStream.of(moves)
                .mapToDouble(each -> each == fewest ? 1 : attempt.detourWeight / moves.length)
                .toArray();
        double sum = DoubleStream.of(weights).sum();
        RouteBranch[] steered = new RouteBranch[branches.length];
        Arrays.setAll(steered, i -> {
            RouteBranch real = branches[i];
            return new RouteBranch(real.to(), real.jobClass(), weights[i] / sum, real.rule(), real.tasks(), real.arc());
        });
        return new Route(steered, false, Routing.PROBABILITY, route.choices());
    }

    /** A time whose values the given one can take too, as near to {@code wanted} as that allows. */
    private static Time near(Time time, double wanted) {
        if (takesAnyValue(time)) {
            return new Time.Exponential(wanted);
        }
        if (time instanceof Time.Pareto pareto) {
            double least = Math.max(pareto.min(), wanted);
            return new Time.Uniform(least, 1.1 * least);
        }
        if (time instanceof Time.Triangular range) {
            return near(new Time.Uniform(range.min(), range.max()), wanted);
        }
        if (time instanceof Time.Uniform range) {
            double width = Math.min(wanted, (range.max() - range.min()) / 100);
            double least = Math.max(range.min(), Math.min(wanted, range.max() - width));
            return new Time.Uniform(least, least + width);
        }
        if (time instanceof Time.Empirical samples) {
            return new Time.Constant(DoubleStream.of(samples.values())
                    .reduce((a, b) -> Math.abs(a - wanted) <= Math.abs(b - wanted) ? a : b)
                    .orElseThrow());
        }
        return time;
    }

    private static boolean takesAnyValue(Time time) {
        return time.variance() > 0 && !(time.isBounded() || time instanceof Time.Pareto);
    }

    private static double speed(CompiledNode node) {
        double speed = node.speed().isJoint() ? 1 : node.speed().at(1, Formula.NO_JOBS);
        return speed > 0 && Double.isFinite(speed) ? speed : 1;
    }
}
