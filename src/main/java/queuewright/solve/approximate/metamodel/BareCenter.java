package queuewright.solve.approximate.metamodel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import queuewright.model.Discipline;
import queuewright.model.NodeType;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.network.StateFunction;
import queuewright.numerics.Vectors;

/**
 * A center of a {@link BareNetwork}.
 *
 * @param node gives the name, the discipline, the servers and the speed, but not the times
 */
public record BareCenter(CompiledNode node, List<Load> loads) {
    private static final double ROUNDING = 1e-12;

    public BareCenter {
        loads = List.copyOf(loads);
    }

    /** A center of the user's network with the visits of these chains, which become chains 0, 1, … */
    public static BareCenter of(Network network, CompiledNode center, List<Chain> chains) {
        List<Load> loads = new ArrayList<>();
        for (int c = 0; c < chains.size(); c++) {
            for (int r : chains.get(c).classes()) {
                if (network.visits(center.index(), r) > 0) {
                    loads.add(Load.of(network, center, r, c));
                }
            }
        }
        return new BareCenter(center, loads);
    }

    /** {@code demand} goes by chain. */
    public static BareCenter delay(String name, double... demand) {
        return new BareCenter(
                CompiledNode.standIn(
                        name, NodeType.DELAY, Discipline.FCFS, CompiledNode.UNLIMITED, 1, StateFunction.ONE),
                loads(demand));
    }

    /** A queue that does {@code rates} of work with 1, 2, … jobs; the last repeats. {@code demand} goes by chain. */
    public static BareCenter flowEquivalent(String name, double[] rates, double... demand) {
        return new BareCenter(
                CompiledNode.standIn(name, NodeType.QUEUE, Discipline.PS, 1, 1, StateFunction.table(rates.clone())),
                loads(demand));
    }

    public String name() {
        return node.name();
    }

    public BareCenter withLoads(List<Load> others) {
        return new BareCenter(node, others);
    }

    /** With exponential times of these means. */
    public BareCenter withMeans(ToDoubleFunction<Load> mean) {
        return withLoads(loads.stream()
                .map(load -> load.withMean(mean.applyAsDouble(load)))
                .toList());
    }

    /** The longest of the loads' mean times. */
    public double longestTime() {
        return Vectors.max(loads, load -> load.time().mean(), 0);
    }

    /** The same servers under another name and discipline. {@link BareMeans#addTo} passes over it. */
    public BareCenter as(String name, Discipline discipline) {
        return new BareCenter(
                CompiledNode.standIn(name, node.type(), discipline, node.servers(), node.replicas(), node.speed()),
                loads);
    }

    public double demand(int chain) {
        double demand = 0;
        for (Load load : loads) {
            demand += load.chain() == chain ? load.demand() : 0;
        }
        return demand;
    }

    /** The sum of a chain's values, which go by load. */
    public double sumOf(int chain, double[] values) {
        double sum = 0;
        for (int i = 0; i < loads.size(); i++) {
            sum += loads.get(i).chain() == chain ? values[i] : 0;
        }
        return sum;
    }

    /** Whether some of its jobs go before others. */
    public boolean hasPriorities() {
        return node.discipline().usesPriorities()
                && loads.stream()
                        .anyMatch(load -> load.priority() != loads.get(0).priority());
    }

    /** Whether the product form holds here. */
    public boolean isSeparable() {
        if (node.isSymmetric() || loads.isEmpty()) {
            return true;
        }
        double first = loads.get(0).time().mean();
        return !hasPriorities()
                && loads.stream()
                        .map(Load::time)
                        .allMatch(time -> time.isMemoryless() && Math.abs(time.mean() - first) <= ROUNDING * first);
    }

    private static List<Load> loads(double[] demand) {
        return IntStream.range(0, demand.length)
                .filter(c -> demand[c] > 0)
                .mapToObj(c -> Load.of(c, demand[c]))
                .toList();
    }
}
