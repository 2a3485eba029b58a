package queuewright.solve.auto;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import queuewright.model.Model;
import queuewright.model.Node;
import queuewright.model.NodeType;
import queuewright.network.CompiledNode;
import queuewright.network.Feature;
import queuewright.network.Network;
import queuewright.network.compile.Compilation;

/**
 * An open network in three layers. The <em>front</em> is separable, so its jobs leave in independent Poisson streams, and what follows
 * sees only routers in its place. No <em>core</em> affects another. The centers that remain are delays which affect nothing.
 *
 * @param front null if there is none
 */
record Partition(@Nullable Network front, List<Network> cores) {
    private static final int MOST_NODES = 200;
    private static final int MOST_CORES = 24;

    /** Empty unless the network falls into several such pieces. Its centers must not read each other's jobs. */
    static Optional<Partition> of(Network network) {
        if (network.model().isDemandForm() || network.nodes().size() > MOST_NODES) {
            return Optional.empty();
        }
        Influences influences = new Influences(network);
        List<CompiledNode> centers = network.visitedCenters();
        BitSet found = upstream(network, influences, center -> isSeparable(network, center));
        if (centers.stream().map(CompiledNode::index).allMatch(found::get)) {
            // Its means are known, but the queues without the delays may have percentiles too.
            found = upstream(network, influences, CompiledNode::isDelay);
        }
        Network front = found.isEmpty()
                ? null
                : Compilation.of(IndependentParts.alone(network, found)).network();
        front = front != null && Methods.MVA.obstacles(front).isEmpty() ? front : null;
        BitSet passed = front == null ? new BitSet() : found;

        List<BitSet> cores = new ArrayList<>();
        for (CompiledNode center : centers) {
            int k = center.index();
            boolean plain = center.isDelay() && center.hasFixedSpeed() && !isCovered(network, center);
            if (!plain && !passed.get(k) && cores.stream().noneMatch(core -> core.get(k))) {
                BitSet core = influences.on(k, MOST_NODES);
                cores.removeIf(other -> other.stream().allMatch(core::get));
                cores.add(core);
            }
        }
        boolean overlap = centers.stream()
                .anyMatch(center -> !passed.get(center.index())
                        && cores.stream()
                                        .filter(core -> core.get(center.index()))
                                        .count()
                                > 1);
        boolean whole = cores.stream()
                .anyMatch(core ->
                        centers.stream().allMatch(center -> core.get(center.index()) && !passed.get(center.index())));
        if (overlap || whole || cores.size() > MOST_CORES) {
            return Optional.empty();
        }
        List<Network> compiled = new ArrayList<>();
        for (BitSet core : cores) {
            Network part = Compilation.of(passing(IndependentParts.alone(network, core), passed))
                    .network();
            if (part == null) {
                return Optional.empty();
            }
            compiled.add(part);
        }
        return front == null && cores.isEmpty() ? Optional.empty() : Optional.of(new Partition(front, compiled));
    }

    /** The front and the cores. Their nodes have the indexes of the whole network's. */
    List<Network> pieces() {
        return Stream.concat(Stream.ofNullable(front), cores.stream()).toList();
    }

    boolean inFront(CompiledNode center) {
        return front != null && front.node(center.index()).isCenter();
    }

    boolean inCore(CompiledNode center) {
        return cores.stream().anyMatch(core -> core.node(center.index()).isCenter());
    }

    /** The centers of a kind that only such centers affect, with the nodes before them. */
    private static BitSet upstream(Network network, Influences influences, Predicate<CompiledNode> kind) {
        BitSet others = new BitSet();
        network.centers(kind.negate()).forEach(center -> others.set(center.index()));
        BitSet nodes = new BitSet();
        network.visitedCenters().stream()
                .map(center -> influences.on(center.index(), MOST_NODES))
                .filter(before -> !before.intersects(others))
                .forEach(nodes::or);
        return nodes;
    }

    private static boolean isSeparable(Network network, CompiledNode center) {
        return !isCovered(network, center)
                && network.uses().stream()
                        .filter(use -> use.element().equals(center.element()))
                        .map(Feature.Use::feature)
                        .allMatch(Methods.MVA.acceptedFeatures()::contains);
    }

    private static boolean isCovered(Network network, CompiledNode center) {
        return network.resources().stream().anyMatch(resource -> resource.covers(center.index()));
    }

    /** With routers in place of these centers. */
    private static Model passing(Model model, BitSet centers) {
        List<Node> nodes = new ArrayList<>(model.nodes());
        centers.stream()
                .filter(k -> nodes.get(k).type().isCenter())
                .forEach(k -> nodes.set(k, Node.of(nodes.get(k).name(), NodeType.ROUTER)));
        return model.withNodes(nodes);
    }
}
