package queuewright.teach.explain;

import java.util.List;
import queuewright.network.Chain;
import queuewright.network.CompiledNode;
import queuewright.network.Network;
import queuewright.solve.Notation;

/** A chain at a center that it visits. */
record Visit(CompiledNode center, Chain chain) {
    /** By chain, then center. */
    static List<Visit> all(Network network) {
        return network.chains().stream()
                .flatMap(chain -> network.centers().stream().map(center -> new Visit(center, chain)))
                .filter(visit -> network.visits(visit.center.index(), visit.chain) > 0)
                .toList();
    }

    /** The mean over the chain's classes, at the center's speed if that is fixed. */
    double serviceTime(Network network) {
        return new Notation(network).demand(center, chain).value() / network.visits(center.index(), chain);
    }
}
