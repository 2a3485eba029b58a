package queuewright.solve.simulation;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.Staff;
import queuewright.network.Time;
import queuewright.numerics.Matrices;
import queuewright.solve.simulation.replication.Counters;
import queuewright.solve.stability.RoutedFlows;
import queuewright.solve.stability.Saturation;

/**
 * Finds the times that a run has drawn too seldom. A rare, long time leaves no trace in the variance until it has
 * occurred, so the run looks precise; but the model says that it is there.
 */
record Undersampling(Network network, Counters counters, double[] counts) {
    /** A time is drawn at least this many times 1 + cv², which shows its rare part some tens of times. */
    private static final double DRAWS = 50;

    /** So many jobs show how a center treats them. */
    private static final double OFTEN = 100;

    /** A smaller part of a class's demand, and of its second moment, may go unseen. */
    private static final double NOTABLE = 0.002;

    /** Each replication goes through a trace this often, so that the part of a round that is left over weighs little. */
    private static final double ROUNDS = 10;

    /** The 1 + cv² that stands in for an infinite one. */
    private static final double HEAVY = 1000;

    /** In words for a warning: "the service time at Disk". */
    List<String> times() {
        return Stream.of(
                        centers().stream().map(center -> "the service time at " + center.name()),
                        network.centers(this::lacksRepairs).stream()
                                .map(center -> "the breakdowns of " + center.name()),
                        arrivals().stream().map(chain -> "the arrivals of " + chain.name()))
                .flatMap(names -> names)
                .toList();
    }

    /** A breakdown that comes once in a million services can still make most of the waiting. */
    private boolean lacksRepairs(CompiledNode center) {
        Staff staff = center.staff();
        Staff.Breakdown breakdown = staff == null ? null : staff.breakdown();
        if (breakdown == null || counters.atCenter(counts, center.index(), Counters.DEPARTURES) == 0) {
            return false;
        }
        double service = network.timesAt(center).mapToDouble(Time::mean).max().orElse(0);
        double added = (1 - breakdown.availability())
                * finiteSquare(breakdown.repair())
                / breakdown.repair().mean();
        return added > NOTABLE * service && counters.repairs(counts, center.index()) < needed(breakdown.repair());
    }

    List<CompiledNode> centers() {
        double[][] visits = visits();
        Set<CompiledNode> seldom = new LinkedHashSet<>();
        for (Chain chain : network.chains()) {
            double mean = weighted(visits, chain, Time::mean);
            double square = weighted(visits, chain, Undersampling::finiteSquare);
            for (int r : chain.classes()) {
                for (CompiledNode center : network.centers()) {
                    Time time = center.time(r);
                    double due = visits[center.index()][r];
                    if ((due * time.mean() > NOTABLE * mean || due * finiteSquare(time) > NOTABLE * square)
                            && count(center, r, Counters.DEPARTURES) < needed(time)) {
                        seldom.add(center);
                    }
                }
            }
        }
        return List.copyOf(seldom);
    }

    List<Chain> arrivals() {
        return network.chains().stream()
                .filter(chain -> cycles(chain) > 0
                        && network.inflows(chain)
                                .anyMatch(inflow ->
                                        cycles(chain) < needed(inflow.arrivals().gap())))
                .toList();
    }

    /**
     * The visits that were due in the run, by node and class. Where jobs are lost or the state decides their route, the
     * centers that were often visited tell how many jobs went on, and the routes tell how many of those the others get.
     */
    private double[][] visits() {
        double[][] routed = RoutedFlows.filled(network, 0);
        double[][] leaving = RoutedFlows.noneGiven(network);
        for (CompiledNode node : network.nodes()) {
            int k = node.index();
            for (CompiledClass each : network.classesAt(k)) {
                int r = each.index();
                Chain chain = network.chain(each.chain());
                routed[k][r] = cycles(chain) * network.visits(k, r);
                if (node.type() == NodeType.SOURCE || k == chain.reference()) {
                    leaving[k][r] = routed[k][r];
                } else if (node.isCenter()
                        && count(node, r, Counters.DEPARTURES)
                                        + count(node, r, Counters.TURNED_AWAY)
                                        + count(node, r, Counters.ABANDONED)
                                >= OFTEN) {
                    leaving[k][r] = count(node, r, Counters.DEPARTURES);
                }
            }
        }
        if (Saturation.flowsAreKnown(network)) {
            return routed;
        }
        double[][] due = new RoutedFlows(network, RoutedFlows.filled(network, 1)).arriving(leaving);
        for (CompiledNode center : network.centers()) {
            for (CompiledClass each : network.classesAt(center.index())) {
                int r = each.index();
                double begun =
                        Math.max(count(center, r, Counters.DEPARTURES), count(center, r, Counters.JOBS) > 0 ? 1 : 0);
                // Of so many that were due, chance cannot have kept all away: the center turns them away itself.
                due[center.index()][r] =
                        due[center.index()][r] >= 2 * OFTEN ? begun : Math.max(begun, due[center.index()][r]);
            }
        }
        return due;
    }

    /** The cycles of a closed chain or the arrivals of an open one; at least 1 if any are certain to come. */
    private double cycles(Chain chain) {
        return Math.max(
                chain.population() > 0 || chain.arrivalRate() > 0 ? 1 : 0,
                counters.completions(counts, chain) + counts[counters.chain(chain.index()) + Counters.DROPPED]);
    }

    private double count(CompiledNode center, int jobClass, int offset) {
        return counts[counters.cell(center.index(), jobClass) + offset];
    }

    private static double needed(Time time) {
        double forSpread = DRAWS * finiteSquare(time) / (time.mean() * time.mean());
        if (time instanceof Time.Trace trace) {
            return Math.max(
                    forSpread, ROUNDS * Experiment.REPLICATIONS * trace.single().values().length);
        }
        return time instanceof Time.Markovian bursty ? Math.max(forSpread, DRAWS / rarestChange(bursty)) : forSpread;
    }

    /** No run is long enough for an infinite variance; {@link HeavyTails} says so. */
    private static double finiteSquare(Time time) {
        return time.hasMoment(2) ? time.secondMoment() : HEAVY * time.mean() * time.mean();
    }

    /** How often, per time drawn, the rarest change occurs that is needed to get round all the phases. */
    private static double rarestChange(Time.Markovian time) {
        double[][] flows = time.form().generator();
        double[][] restarts = time.form().restarts();
        double[] stays = time.form().stays(0).solve(time.form().start());
        for (int i = 0; i < flows.length; i++) {
            for (int j = 0; j < flows.length; j++) {
                flows[i][j] = stays[i] * (flows[i][j] + restarts[i][j]);
            }
        }
        return Arrays.stream(Matrices.widestWays(flows))
                .flatMapToDouble(Arrays::stream)
                .filter(flow -> flow > 0)
                .min()
                .orElse(1);
    }

    private double weighted(double[][] visits, Chain chain, ToDoubleFunction<Time> moment) {
        return network.centers().stream()
                .flatMapToDouble(center -> Arrays.stream(chain.classes())
                        .mapToDouble(r -> visits[center.index()][r] * moment.applyAsDouble(center.time(r))))
                .sum();
    }
}
