package queuewright.solve.auto;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.NodeType;
import queuewright.model.WhenFull;
import queuewright.network.CompiledClass;
import queuewright.network.CompiledNode;
import queuewright.network.Inflow;
import queuewright.network.Network;
import queuewright.network.StateFunction;
import queuewright.network.Trait;
import queuewright.numerics.Walk;

/** Which nodes can make a difference to what happens at which. In doubt, one does. */
final class Influences {
    private final Network network;

    /** By node, those that jobs may come to next, also by a loss arc. */
    private final BitSet[] next;

    /** By node, those that affect it directly. */
    private final BitSet[] direct;

    Influences(Network network) {
        this.network = network;
        int count = network.nodes().size();
        next = new BitSet[count];
        direct = new BitSet[count];
        Arrays.setAll(next, k -> new BitSet());
        Arrays.setAll(direct, k -> new BitSet());
        for (CompiledNode node : network.nodes()) {
            int k = node.index();
            for (CompiledClass each : network.classesAt(k)) {
                Stream.concat(network.branches(k, each.index()), network.lossBranches(k, each.index()))
                        .forEach(branch -> {
                            next[k].set(branch.to());
                            direct[branch.to()].set(k);
                            reads(k, branch.rule());
                        });
                reads(k, node.balkingOf(each.index()));
            }
            reads(k, node.speed());
        }
        for (Inflow inflow : network.inflows()) {
            reads(inflow.source(), inflow.arrivals().rate());
            if (inflow.arrivals().rate().usesOwn()) {
                // Its n counts the class's jobs everywhere.
                direct[inflow.source()].set(0, count);
            }
        }
        network.resources().forEach(resource -> join(resource.centers()));
        network.timeouts().forEach(timeout -> join(timeout.centers()));
        network.nodes().forEach(this::lookAhead);
    }

    /** A node with all that affect it, however indirectly; empty if they are more than {@code most}. */
    BitSet on(int node, int most) {
        BitSet found = new BitSet();
        BitSet fresh = new BitSet();
        for (int k = node; k >= 0; k = fresh.nextSetBit(0)) {
            found.set(k);
            fresh.or(direct[k]);
            fresh.andNot(found);
            if (found.cardinality() > most) {
                return new BitSet();
            }
        }
        return found;
    }

    private void reads(int node, @Nullable StateFunction function) {
        if (function != null) {
            Arrays.stream(function.reads()).forEach(direct[node]::set);
        }
    }

    private void join(int[] nodes) {
        for (int k : nodes) {
            direct[k].set(nodes[0]);
            direct[nodes[0]].set(k);
        }
    }

    /** A node depends on the centers that it compares, on those that can keep its jobs back, and if it forks on all after it. */
    private void lookAhead(CompiledNode node) {
        int k = node.index();
        if (node.type() == NodeType.FORK) {
            Walk.reach(after(k), this::after).forEach(direct[k]::set);
        }
        if (network.classesAt(k).stream()
                .anyMatch(each -> network.route(k, each.index()).routing().compares())) {
            Walk.reach(after(k), j -> network.node(j).isCenter() ? Stream.empty() : after(j))
                    .forEach(direct[k]::set);
        }
        if (network.has(Trait.BLOCKS_SERVERS) && (node.isCenter() || node.stalls())) {
            Walk.reach(after(k), j -> mayBePassed(network.node(j)) ? after(j) : Stream.empty()).stream()
                    .filter(j -> hasRule(j, WhenFull.HOLD) || hasRule(j, WhenFull.REPEAT))
                    .forEach(direct[k]::set);
        }
    }

    private Stream<Integer> after(int node) {
        return next[node].stream().boxed();
    }

    /** Whether a job may go on from here while it still has its place at the center that it comes from. */
    private boolean mayBePassed(CompiledNode node) {
        return !node.isCenter() || node.onLoss() >= 0 || hasRule(node.index(), WhenFull.SKIP);
    }

    private boolean hasRule(int node, WhenFull rule) {
        return network.resources().stream()
                .anyMatch(resource -> resource.covers(node)
                        && Arrays.asList(resource.whenFull()).contains(rule));
    }
}
